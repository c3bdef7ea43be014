"""Fuzzes the image parser briefly, from a fixed seed. FUZZ_SECONDS sets a long one."""
import os
import shutil
import struct
import subprocess
from pathlib import Path

from firmware import ROOT
from images import ECDSA, KEY, KEY_HASH, SHA256, area, counter, record

BUILD = Path(os.environ["MOTTE_TEST_BUILD"])
shutil.rmtree(BUILD / "corpus", ignore_errors=True)
(BUILD / "corpus").mkdir(parents=True)

for name, key in (("hash", record(KEY_HASH, bytes(32))), ("whole", record(KEY, bytes(8)))):
    protected = area(0x6908, counter(7), record(0xA0, b"x"))
    header = struct.pack("<IIHHII12x", 0x96F3B83D, 0, 40, len(protected), 9, 0)
    signature = record(ECDSA, bytes.fromhex("300702020080020101"
                                            "0000"))
    (BUILD / "corpus" / name).write_bytes(header + bytes(8 + 9) + protected +
                                          area(0x6907, record(SHA256, bytes(32)), key, signature))

sources = [
    "tests/secure_boot/fuzz.c", "secure/verify/verify.c", "secure/verify/der.c",
    "secure/crypto/secrets.c", "secure/crypto/sha256.c", "secure/crypto/p256.c"
]
subprocess.run([
    "clang", "-g", "-O1", "-fsanitize=address,undefined,fuzzer", "-fno-sanitize-recover=all", "-I.",
    "-Iinclude", *sources, "-o", BUILD / "fuzz"
], cwd=ROOT, check=True)
seconds = os.environ.get("FUZZ_SECONDS")
length = [f"-max_total_time={seconds}"] if seconds else ["-seed=1", "-runs=300000"]
subprocess.run([BUILD / "fuzz", "corpus", "-max_len=512", *length], cwd=BUILD, check=True)

"""Signed images made without Motte's code, so that they can also be wrong in chosen ways."""
import hashlib
import struct
import subprocess

KEY_HASH, KEY, SHA256, ECDSA, ED25519 = 0x01, 0x02, 0x10, 0x22, 0x24
DEPENDENCY, COUNTER = 0x40, 0x50


def openssl(*arguments, data=None):
    return subprocess.run(["openssl", *arguments], input=data, stdout=subprocess.PIPE,
                          check=True).stdout


def new_key(path, curve="P-256"):
    path.write_bytes(
        openssl("genpkey", "-algorithm", "EC", "-pkeyopt", f"ec_paramgen_curve:{curve}"))
    return path


def public_der(key):
    return openssl("pkey", "-in", key, "-pubout", "-outform", "DER")


def record(kind, value, size=None):
    return struct.pack("<HH", kind, len(value) if size is None else size) + value


def counter(value):
    return record(COUNTER, struct.pack("<I", value))


def area(magic, *records):
    return struct.pack("<HH", magic, 4 + sum(map(len, records))) + b"".join(records)


class Image:
    """`signed` is what the signature covers, and the other three are the usual records."""
    def __init__(self, body, key, protected=(counter(7), ), header_size=1024, flags=0,
                 version=(1, 2, 3, 0)):
        trailer = area(0x6908, *protected) if protected else b""
        header = struct.pack("<IIHHIIBBHII", 0x96F3B83D, 0, header_size, len(trailer), len(body),
                             flags, *version, 0)
        self.signed = header.ljust(header_size, b"\xff") + body + trailer
        self.digest = record(SHA256, hashlib.sha256(self.signed).digest())
        self.key_hash = record(KEY_HASH, hashlib.sha256(public_der(key)).digest())
        self.signature = record(ECDSA, openssl("dgst", "-sha256", "-sign", key, data=self.signed))

    def with_records(self, *records):
        return self.signed + area(0x6907, *records)

    def __bytes__(self):
        return self.with_records(self.digest, self.key_hash, self.signature)


def patched(data, offset, new):
    return data[:offset] + new + data[offset + len(new):]


def flipped(data, offset, bits=1):
    offset %= len(data)
    return patched(data, offset, bytes([data[offset] ^ bits]))

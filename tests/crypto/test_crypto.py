"""test_crypto.py HOST_PROGRAM [CLASS...]: the cryptography against OpenSSL and Wycheproof.

CRYPTO_CASES sets how many random signatures there are. CRYPTO_ON_TARGET=1 also runs those, and all
of Wycheproof, on QEMU. The Target cases print the cost in instructions."""
import ctypes
import ctypes.util
import hashlib
import hmac
import json
import lzma
import os
import random
import struct
import subprocess
import sys
import unittest
from pathlib import Path

import firmware

HOST_PROGRAM = sys.argv.pop(1)
BUILD = Path(os.environ["MOTTE_TEST_BUILD"])
VECTORS = firmware.ROOT.parent / "shared/vectors"
SHA256, HMAC, ECDSA, EQUAL = 1, 2, 3, 4
YES, NO = b"\1", b"\0"
PRIME = 2**256 - 2**224 + 2**192 + 2**96 - 1
ORDER = 0xFFFFFFFF00000000FFFFFFFFFFFFFFFFBCE6FAADA7179E84F3B9CAC2FC632551
CURVE_B = 0x5AC635D8AA3A93E7B3EBBD55769886BC651D06B0CC53B0F63BCE3C3E27D2604B
BASE = (0x6B17D1F2E12C4247F8BCE6E563A440F277037D812DEB33A0F4A13945D898C296,
        0x4FE342E2FE1A7F9B8EE7EB4A7C0F9E162BCE33576B315ECECBB6406837BF51F5)


def batch(cases):
    return b"".join(
        struct.pack("<I", kind) +
        b"".join(struct.pack("<I", len(field)) + field for field in (*fields, b"")[:3])
        for kind, *fields in cases) + bytes(4)


def answers(output):
    return [(bytes.fromhex(answer), int(cost))
            for answer, cost in map(str.split, output.splitlines())]


def on_host(cases):
    return answers(subprocess.check_output([HOST_PROGRAM], input=batch(cases)).decode())


def on_target(cases):
    script = firmware.build(Path(__file__).parent, BUILD)
    (BUILD / "batch").write_bytes(batch(cases))
    status, output = firmware.run(script, "-device",
                                  f"loader,file={BUILD}/batch,addr=0x80000000,force-raw=on",
                                  icount=0, timeout=800)
    assert status == 0, output
    return answers(output)


class OpenSSLKey:
    """A fresh key in libcrypto itself."""
    library = ctypes.CDLL(ctypes.util.find_library("crypto"))
    library.EC_KEY_new_by_curve_name.restype = ctypes.c_void_p

    def __init__(self):
        self.key = ctypes.c_void_p(self.library.EC_KEY_new_by_curve_name(415))  # prime256v1
        point = ctypes.create_string_buffer(65)
        assert self.library.EC_KEY_generate_key(self.key) == 1
        assert self.library.i2o_ECPublicKey(self.key,
                                            ctypes.byref(ctypes.c_void_p(
                                                ctypes.addressof(point)))) == 65
        self.point = point.raw[1:]

    def sign(self, digest):
        der, size = ctypes.create_string_buffer(72), ctypes.c_uint()
        assert self.library.ECDSA_sign(0, digest, 32, der, ctypes.byref(size), self.key) == 1
        return der.raw[:size.value]

    def verdict(self, digest, der):
        return YES if self.library.ECDSA_verify(0, digest, 32, der, len(der), self.key) == 1 else NO


def flipped(data, bit):
    return (int.from_bytes(data, "big") ^ 1 << bit).to_bytes(len(data), "big")


def random_signatures(count):
    """Pairs of a case and OpenSSL's answer. Half of them are spoilt by a bit."""
    for number in range(count):
        key = OpenSSLKey()
        digest = {0: bytes(32), 1: b"\xff" * 32, 2:
                  ORDER.to_bytes(32, "big")}.get(number, os.urandom(32))
        der = key.sign(digest)
        yield (ECDSA, key.point, digest, der), YES
        if number % 2:
            digest = flipped(digest, random.randrange(256))
        else:
            der = flipped(der, random.randrange(8 * len(der)))
        yield (ECDSA, key.point, digest, der), key.verdict(digest, der)


def random_hashes():
    for size in [*range(260), 100_000]:
        message = os.urandom(size)
        first, second = sorted(random.randint(0, size) for _ in range(2))
        yield (SHA256, message[:first], message[first:second],
               message[second:]), hashlib.sha256(message).digest()
        key = os.urandom(size % 200)
        yield (HMAC, key, message), hmac.digest(key, message, "sha256")


def der_of(*numbers):
    values = [number.to_bytes(number.bit_length() // 8 + 1, "big") for number in numbers]
    body = b"".join(bytes([2, len(value)]) + value for value in values)
    return bytes([0x30, len(body)]) + body


def own_signature(x, y):
    """With a digest of 0 and r = s = x, the point to be checked is the key itself."""
    return ECDSA, x.to_bytes(32, "big") + y.to_bytes(32, "big"), bytes(32), der_of(
        x % PRIME, x % PRIME)


class Case(unittest.TestCase):
    def check(self, pairs, machines=None):
        """An expected answer may be a function that judges the real one."""
        cases, expected = zip(*pairs)
        for machine in machines or [on_host] + [on_target] * ("CRYPTO_ON_TARGET" in os.environ):
            results = machine(cases)
            self.assertEqual(len(results), len(cases))
            for case, wanted, (answer, _) in zip(cases, expected, results):
                self.assertTrue(
                    wanted(answer) if callable(wanted) else answer == wanted,
                    f"{machine.__name__}: {answer.hex()} for {[part.hex() for part in case[1:]]}")
        return [cost for _, cost in results]


class Host(Case):
    def test_hashes_of_every_length_agree_with_openssl(self):
        self.check(random_hashes())

    def test_signatures_agree_with_openssl(self):
        self.check(random_signatures(int(os.environ.get("CRYPTO_CASES", 60))))

    def test_a_key_must_be_on_the_curve_and_reduced(self):
        x, y = next((x, y) for x in range(1, 99)
                    for y in [pow(x**3 - 3 * x + CURVE_B, (PRIME + 1) // 4, PRIME)]
                    if (y * y - x**3 + 3 * x - CURVE_B) % PRIME == 0)
        self.check([(own_signature(x, y), YES), (own_signature(*BASE), YES),
                    (own_signature(BASE[0], PRIME - BASE[1]), YES), (own_signature(x, y + 1), NO),
                    (own_signature(x + PRIME, y), NO),
                    ((ECDSA, bytes(64), bytes(32), der_of(1, 1)), NO)])

    def test_b9_every_bit_of_a_secret_is_compared(self):
        secret = os.urandom(32)
        self.check([((EQUAL, secret, secret), YES),
                    *(((EQUAL, secret, flipped(secret, bit)), NO) for bit in range(256))])


class Target(Case):
    def test_hashes_agree_with_openssl(self):
        costs = self.check(random_hashes(), [on_target])
        print(f"SHA-256: {costs[-2] / 100_000:.1f} instructions a byte")

    def test_a_signature_takes_under_15_million_instructions(self):
        costs = self.check(random_signatures(8), [on_target])[::2]
        print(f"P-256: {min(costs)} to {max(costs)} instructions")
        if "MOTTE_TEST_CFLAGS" not in os.environ:
            self.assertLess(max(costs), 15_000_000)

    def test_a_comparison_takes_as_long_wherever_it_differs(self):
        secret = os.urandom(4096)
        costs = self.check([((EQUAL, secret, secret), YES),
                            ((EQUAL, secret, flipped(secret, 0)), NO),
                            ((EQUAL, secret, flipped(secret, 8 * 4096 - 1)), NO)], [on_target])
        self.assertGreater(min(costs), 4096)
        self.assertLessEqual(max(costs) - min(costs), 50)  # one count of the clock


@unittest.skipUnless(VECTORS.is_dir(), "Wycheproof's vectors are not here")
class Wycheproof(Case):
    def vectors(self, name, count):
        groups = json.loads(lzma.decompress(
            (VECTORS / f"{name}_test.json.xz").read_bytes()))["testGroups"]
        found = [(group, test) for group in groups for test in group["tests"]]
        self.assertEqual(len(found), count)
        return found

    def test_ecdsa(self):
        self.check(((ECDSA, bytes.fromhex(group["publicKey"]["uncompressed"])[1:],
                     hashlib.sha256(bytes.fromhex(test["msg"])).digest(),
                     bytes.fromhex(test["sig"])), {"valid": YES, "invalid": NO}[test["result"]])
                   for group, test in self.vectors("ecdsa_secp256r1_sha256", 484))

    def test_hmac(self):
        def judge(group, test):
            return lambda tag: (tag[:group["tagSize"] // 8].hex() == test["tag"]) == (test["result"]
                                                                                      == "valid")

        self.check(
            ((HMAC, bytes.fromhex(test["key"]), bytes.fromhex(test["msg"])), judge(group, test))
            for group, test in self.vectors("hmac_sha256", 174))


if __name__ == "__main__":
    result = unittest.main(exit=False).result
    sys.exit(1 if not result.wasSuccessful() else 77 if len(result.skipped) ==
             result.testsRun else 0)

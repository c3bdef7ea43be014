"""motte keygen, sign and verify. Since verify runs the target's verifier, this tests that too."""
import hashlib
import os
import struct
import sys
from pathlib import Path

from images import (COUNTER, DEPENDENCY, ECDSA, ED25519, KEY, KEY_HASH, SHA256, Image, counter,
                    flipped, new_key, openssl, patched, public_der, record)

os.environ["MOTTE"] = os.environ["MOTTE_TOOL"]
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tool"))
from harness import AN505, ERRORS, INPUT, OK, OUTPUT, USAGE, Case, main  # noqa: E402

BODY = bytes(range(24))


class Keyed(Case):
    def setUp(self):
        super().setUp()
        self.motte("keygen", "-o", "key.pem", "--public", "public.pem")
        self.key = self.dir / "key.pem"
        self.write(BODY, "in.bin")

    def sign(self, *options, body="in.bin", key="key.pem", version="1.2.3", out="out", status=OK):
        return self.motte("sign", body, "--key", key, "--version", version, "-o", out, *options,
                          status=status).stderr

    def verdict(self, image, *options):
        document = self.json("verify", self.write(bytes(image), "image"), "--key", "public.pem",
                             *options, status=None)
        return document["problems"][0]["code"] if document["problems"] else "good"


class Keys(Keyed):
    def test_a_key_is_private_fresh_and_openssls(self):
        self.assertEqual(self.key.stat().st_mode & 0o077, 0)
        self.assertEqual(
            openssl("pkey", "-in", self.key, "-pubout").decode(), self.read("public.pem"))
        self.motte("keygen", "-o", "second.pem")
        self.assertNotEqual(self.read("second.pem"), self.read("key.pem"))

    def test_no_command_overwrites_a_key(self):
        before = self.read("key.pem"), self.read("public.pem")
        (self.dir / "link").symlink_to("key.pem")
        for name in ("key.pem", "public.pem", "link"):
            for command in (["keygen", "-o", name], ["keygen", "-o", "new.pem", "--public", name], [
                    "sign", "in.bin", "--key", "key.pem", "--version", "1.0.0", "-o", name
            ], ["map", self.write(AN505), "--html", name]):
                self.assertIn("never overwritten", self.motte(*command, status=OUTPUT).stderr)
        self.assertEqual((self.read("key.pem"), self.read("public.pem")), before)
        self.assertFalse((self.dir / "new.pem").exists())

    def test_a_key_that_cannot_sign_is_explained(self):
        new_key(self.dir / "p384.pem", "P-384")
        new_key(self.dir / "k256.pem", "secp256k1")
        self.write(openssl("genpkey", "-algorithm", "ed25519"), "ed.pem")
        self.write(openssl("pkey", "-in", self.key, "-aes128", "-passout", "pass:word"),
                   "locked.pem")
        self.write(self.read("key.pem")[:120], "cut.pem")
        self.write(b"key\0\0\0 and more", "zero.bin")
        for key, complaint in (("p384.pem", "secp384r1, not"), ("k256.pem", "secp256k1, not"),
                               ("ed.pem", "ED25519"), ("locked.pem", "passphrase"),
                               ("cut.pem", "not a key"), ("zero.bin", "not a text file"),
                               ("public.pem", "cannot sign"), ("none.pem", "cannot read")):
            self.assertIn(complaint, self.sign(key=key, status=INPUT))
        self.assertFalse((self.dir / "out").exists())

    def test_other_spellings_of_a_key_are_the_same_key(self):
        for spelling in (openssl("pkey", "-in", self.key, "-traditional"),
                         openssl("pkey", "-in", self.key, "-ec_conv_form", "compressed"),
                         self.key.read_bytes().replace(b"\n", b"\r\n"),
                         self.key.read_text().encode("utf-16")):
            self.sign(key=self.write(spelling, "other.pem"))
            self.motte("verify", "out", "--key", "public.pem")


class Sign(Keyed):
    def test_the_image_is_as_the_format_says_and_openssl_accepts_its_signature(self):
        self.sign("--security-counter", "7")
        made, expected = (self.dir / "out").read_bytes(), Image(BODY, self.key)
        signature = made[len(expected.signed) + 4 + 36 + 36 + 4:]
        self.assertEqual(
            made, expected.with_records(expected.digest, expected.key_hash,
                                        record(ECDSA, signature)))
        openssl("dgst", "-sha256", "-verify", self.dir / "public.pem", "-signature",
                self.dir / self.write(signature, "sig"), data=expected.signed)

    def test_the_counter_follows_the_version(self):
        self.sign("--header-size", "0x200", version="255.2.65535+9")
        self.assertEqual(
            self.json("verify", "out", "--key", "key.pem")["image"], {
                "version": "255.2.65535+9", "security_counter": 0xFF02FFFF, "header_size": 512,
                "size": (self.dir / "out").stat().st_size
            })

    def test_bad_numbers_are_usage_errors(self):
        for version in ("1", "1.2", "1.2.", "1.2.3.4", "256.0.0", "0.256.0", "0.0.65536", "1.2.3+",
                        "v1.2.3", "1.-2.3", "1.2.3+4294967296", "1.2.3-rc1",
                        "18446744073709551617.0.0"):
            self.assertIn("not a version", self.sign(version=version, status=USAGE))
        for option in ("--header-size=31", "--header-size=65536", "--security-counter=4294967296",
                       "--security-counter=-1"):
            self.assertIn(option.split("=")[0], self.sign(option, status=USAGE))

    def test_what_is_no_raw_binary_is_refused(self):
        for body, complaint in ((b"", "empty"), (b"\x7fELF....", "ELF"), (":00000001FF\r\n", "HEX"),
                                (bytes(Image(BODY,
                                             self.key)), "already"), (self.read("key.pem"), "PEM")):
            self.assertIn(complaint, self.sign(body=self.write(body, "odd"), status=INPUT))
        self.assertIn("input file", self.sign(out="in.bin", status=OUTPUT))


class Verify(Keyed):
    def setUp(self):
        super().setUp()
        self.image = Image(BODY, self.key, header_size=36)
        self.usual = self.image.digest, self.image.key_hash, self.image.signature

    def test_a_refusal_is_an_error_that_names_its_cause(self):
        self.write(flipped(bytes(self.image), 40), "image")
        self.assertIn("changed after",
                      self.motte("verify", "image", "--key", "public.pem", status=ERRORS).stderr)

    def test_b9_a_flip_in_any_byte_is_refused(self):
        good = bytes(self.image)
        self.assertEqual(self.verdict(good + b"\xff" * 300), "good")
        for offset in range(len(good)):
            self.assertNotEqual(
                self.verdict(flipped(good, offset, 1 << offset % 8) + b"\xff" * 300), "good",
                offset)

    def test_b9_every_truncation_is_refused(self):
        good = bytes(self.image)
        for size in range(0, len(good), 3):
            self.assertEqual(self.verdict(good[:size]), "absent" if size < 32 else "truncated",
                             size)

    def test_b9_records_must_have_their_exact_sizes(self):
        digest, key_hash, signature = self.usual
        for records in ([record(SHA256, digest[4:-1]), key_hash, signature
                         ], [record(SHA256, digest[4:] + bytes(4000)), key_hash,
                             signature], [digest,
                                          record(KEY_HASH, key_hash[4:8]), signature],
                        [digest, record(KEY_HASH, b""),
                         signature], [digest, key_hash,
                                      record(ECDSA, signature[4:],
                                             0xFFFF)], [*self.usual,
                                                        b"\x01"], [*self.usual,
                                                                   digest], [key_hash, signature]):
            self.assertEqual(self.verdict(self.image.with_records(*records) + bytes(70000)),
                             "malformed")
        for protected in ([record(COUNTER, bytes(400))], [record(COUNTER, b"\1")],
                          [counter(1), counter(9)], [record(0xA0, b"", 5)]):
            self.assertEqual(self.verdict(Image(BODY, self.key, protected)), "malformed")

    def test_b9_the_sizes_in_the_header_must_agree(self):
        self.assertEqual(self.verdict(patched(bytes(self.image), 10, struct.pack("<H", 8))),
                         "malformed")
        self.assertEqual(self.verdict(patched(bytes(self.image), 8, struct.pack("<H", 28))),
                         "malformed")
        self.assertEqual(
            self.verdict(patched(bytes(self.image), 12, struct.pack("<I", 2**32 - 36))),
            "truncated")

    def test_a_signature_may_be_padded_with_zeroes_only(self):
        while len(self.image.signature) > 4 + 71:
            self.image = Image(BODY, self.key)
        der = self.image.signature[4:]
        for padded, verdict in ((der.ljust(72, b"\0"), "good"), (der + b"\1", "bad-signature"),
                                (der.ljust(4000, b"\0"), "bad-signature"),
                                (bytes(72), "bad-signature"), (b"", "bad-signature")):
            image = self.image.with_records(self.image.digest, self.image.key_hash,
                                            record(ECDSA, padded))
            self.assertEqual(self.verdict(image), verdict)

    def test_a_right_digest_is_not_enough(self):
        digest, key_hash, signature = self.usual
        for records in ([digest], [digest, key_hash], [digest,
                                                       signature], [digest, signature, key_hash]):
            self.assertEqual(self.verdict(self.image.with_records(*records)), "unknown-key")
        changed = Image(BODY[::-1], self.key)
        self.assertEqual(self.verdict(changed.with_records(changed.digest, key_hash, signature)),
                         "bad-signature")

    def test_other_keys_signatures_are_passed_over(self):
        other = Image(BODY, new_key(self.dir / "other.pem"), header_size=36)
        foreign = other.key_hash, other.signature, record(KEY_HASH,
                                                          hashlib.sha256().digest()), record(
                                                              ED25519, bytes(64))
        self.assertEqual(self.verdict(self.image.with_records(*foreign, *self.usual, *foreign)),
                         "good")
        self.assertEqual(self.verdict(other), "unknown-key")

    def test_an_image_may_name_the_key_in_full_and_cannot_bring_its_own(self):
        for key, verdict in ((self.key, "good"), (new_key(self.dir / "other.pem"), "unknown-key")):
            image = Image(BODY, key)
            self.assertEqual(
                self.verdict(
                    image.with_records(image.digest, record(KEY, public_der(key)),
                                       image.signature)), verdict)

    def test_only_the_signed_counter_counts(self):
        self.assertEqual(self.verdict(self.image, "--min-security-counter=7"), "good")
        self.assertEqual(self.verdict(self.image, "--min-security-counter=8"), "rolled-back")
        self.assertEqual(self.verdict(self.image.with_records(*self.usual, counter(9))),
                         "unsupported")
        self.assertEqual(self.verdict(Image(BODY, self.key, [])), "good")
        self.assertEqual(self.verdict(Image(BODY, self.key, []), "--min-security-counter=1"),
                         "rolled-back")

    def test_conditions_that_motte_cannot_honour_are_refused(self):
        for flags in (0x01, 0x04, 0x10, 0x20, 0x100, 0x400, 1 << 31):
            self.assertEqual(self.verdict(Image(BODY, self.key, flags=flags)), "unsupported")
        self.assertEqual(self.verdict(Image(BODY, self.key, [record(DEPENDENCY, bytes(12))])),
                         "unsupported")
        self.assertEqual(self.verdict(Image(BODY, self.key, [record(0xA0, b"a vendor's")])), "good")


if __name__ == "__main__":
    main()

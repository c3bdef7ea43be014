"""The tool against NXP's own files: TEE projects with their register values, and the SVDs.

They are not part of the repository. Without them these tests are skipped.
"""
import lzma
import unittest
from xml.etree import ElementTree

from harness import INPUT, SHARED, Case, main
from nxp_files import FRAME

FILES = SHARED / "tee-files"


@unittest.skipUnless(FILES.is_dir(), "NXP's files are not here")
class Nxp(Case):
    def cases(self):
        for table in sorted(FILES.glob("s[61][96]-*.expected.tsv")):
            stem = table.name.split(".")[0]
            blocks = (FILES / f"{stem}.yaml").read_text()
            source = '#include "a.h"\n'.join(map(FRAME.format, blocks.split("---\n")))
            for path in [*FILES.glob(f"{stem}.[my]*"), self.write(source, "tzm_config.c")]:
                yield stem, path, table.read_text().splitlines()

    def test_import_gives_exactly_the_expected_rows(self):
        count = 0
        for stem, path, rows in self.cases():
            with self.subTest(stem, form=str(path)[-4:]):
                self.motte("import", path, "-o", "p.yaml")
                self.assertCountEqual(self.motte("registers", "p.yaml").stdout.splitlines(), rows)
                self.motte("generate", "p.yaml", "-o", "out")
                count += 1
        self.assertGreaterEqual(count, 27)

    def test_every_case_has_holes_that_harden_closes(self):
        for stem, path, _ in self.cases():
            with self.subTest(stem):
                self.assertGreater(self.json("import", path, "-o", "p.yaml")["holes"], 0)
                self.motte("import", path, "-o", "p.yaml", "--harden")
                self.motte("check", "p.yaml")

    def test_refusals(self):
        for name, code in (("s69-v10-disabled.mex", "disabled"),
                           ("s36-v4-hello.yaml", "unknown-chip")):
            self.assert_problem(self.json("import", FILES / name, "-o", "p.yaml", status=INPUT),
                                "error", code)

    def test_each_name_sets_the_svd_field_of_that_name(self):
        """NXP's examples make only a few things secure, so they confirm only a few positions."""
        spelling = dict(
            ADC="ADC0", AHB_SEC_CTRL="AHB_SECURE_CTRL", CRC="CRC_ENGINE", DBG_MAILBOX="DBGMAILBOX",
            FLASH_CTRL="FLASH", GPIO0="GPIO", GPIO1="SECGPIO", HASH="HASHCRYPT", MRT="MRT0",
            OSEVENT="OSTIMER", PQ="POWERQUAD", SCT="SCT0", SDIO="SDIF", SEC_PINT="SECPINT",
            HS_LSPI="FLEXCOMM8", SYSCTRL="SYSCTL", FS_USB_DEV="USB0", USB_FS_HOST="USBFSH",
            USB_HS_DEV="USBHSD", USB_HS_HOST="USBHSH", USBHPHY="USBPHY", UTICK="UTICK0")
        for chip, svd in (("lpc55s69", "LPC55S69_cm33_core0"), ("lpc55s16", "LPC55S16")):
            device = ElementTree.parse(lzma.open(SHARED / f"{svd}.svd.xz"))
            blank = f"version: 1\nchip: {chip}\n"
            secure = self.registers(blank)
            controller = device.find(".//peripheral[name='AHB_SECURE_CTRL']")
            checked = 0
            for register in controller.iter("register"):
                name = register.findtext("name")
                masters = name == "MASTER_SEC_LEVEL"
                if not (masters or "MEM_CTRL" in name or "AHB_PORT" in name):
                    continue
                for field in register.iter("field"):
                    owner = field.findtext("name").removesuffix("_RULE")
                    if owner.endswith("_LOCK"):
                        continue
                    line = (f"masters: {{nonsecure: [{owner}]}}" if masters else
                            f"peripherals: {{nonsecure: [{spelling.get(owner, owner)}]}}")
                    self.assertEqual(self.registers(blank + line)[name] ^ secure[name],
                                     3 << int(field.findtext("bitOffset")), line)
                    checked += 1
            self.assertGreater(checked, 50)

            for line in device.iter("interrupt"):
                name = line.findtext("name").replace("CASER", "CASPER")
                number = int(line.findtext("value"))
                values = self.registers(blank + f"interrupts: {{nonsecure: [{name}]}}")
                self.assertEqual(values["NVIC.ITNS0"] | values["NVIC.ITNS1"] << 32,
                                 1 << number, name)


if __name__ == "__main__":
    main()

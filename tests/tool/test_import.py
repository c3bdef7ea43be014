"""`import`, on files that the tests write in each of NXP's forms."""
import re

from harness import ERRORS, HOLES, INPUT, OK, Case, edited, line_of, main
from nxp_files import Project

PATCH_WORD = "SEC_CTRL_APB_BRIDGE1_MEM_CTRL3"


def label(name, security, start, size):
    return dict(id="Region", name=name, security=security, start=start, size=size)


class Import(Case):
    def setUp(self):
        super().setUp()
        self.project = Project()

    def convert(self, content, *flags, status=OK):
        return self.json("import", self.write(content, "in"), "-o", "out.yaml", *flags,
                         status=status)

    def values(self, content, *flags):
        self.convert(content, *flags)
        return self.registers(self.read("out.yaml"))

    def assert_refused(self, content, code, *fragments, line=None):
        self.write("old", "out.yaml")
        self.assert_problem(self.convert(content, status=INPUT), "error", code, *fragments,
                            line=line)
        self.assertEqual(self.read("out.yaml"), "old")

    def test_settings_reach_their_registers(self):
        values = self.values(self.project.mex())
        expected = {
            "SAU.RLAR[1]": 0xFFFFFFE1, "SAU.RBAR[5]": 0x10017C00, "SAU.RLAR[5]": 0x10017FE3,
            "SEC_CTRL_FLASH_MEM_RULE0": 0x333, "SEC_CTRL_RAMX_MEM_RULE0": 0x22222222,
            "SEC_CTRL_RAM4_MEM_RULE0": 0x1111, "SEC_CTRL_APB_BRIDGE0_MEM_CTRL0": 0xFCCCCDEF,
            "MASTER_SEC_LEVEL": 0x83000000, "NVIC.ITNS0": 1 << 10, "SEC_GPIO_MASK0": 0xFFFFFFDF,
            "SEC_CPU_INT_MASK1": 0xFFDFFFFF, "SCB.AIRCR": 0x05FA4000, "SCB.NSACR": 0x400,
            "SCnSCB.CPPWR": 8, "CPU0_LOCK_REG": 0x800001AA, "MISC_CTRL_DP_REG": 0xAAA6}
        self.assertEqual({name: values[name] for name in expected}, expected)
        for unwritten in ("SAU.RBAR[2]", "SCB.CPACR", "SEC_CTRL_AHB_SEC_CTRL_MEM_RULE",
                          "MPU_NS.CTRL"):
            self.assertNotIn(unwritten, values)

    def test_every_form_gives_the_same(self):
        self.project.mpu["enabled"] = "true"
        expected = self.values(self.project.mex())
        self.assertEqual([expected[f"MPU_NS.{name}"] for name in ("CTRL", "RBAR[1]", "MAIR0")],
                         [5, 0x40000005, 4])
        source, mex = self.project.source(), self.project.mex()
        for form in (source, self.project.source(first_release=True),
                     source.replace("\n", "\r\n").encode("utf-8-sig"), source.encode("utf-16"),
                     edited(source, "Generated", "Gr\xfc\xdfe\u2026").encode("cp1252"),
                     edited(mex, "UTF-8", "UTF-16").encode("utf-16"),
                     mex.replace("ns_user", "NS_USER").replace("SYSCON", "syscon")):
            self.assertEqual(self.values(form), expected)

    def test_unnamed_slots_follow_the_data_version(self):
        for version, word in [("0.2.6", 0), ("9.0.0", 0), ("9.0.2", 0x03000000),
                              ("0.9.7", 0x03000000), ("0.10.1", 0xFFCFCCFC), ("24.12.10", 0)]:
            self.project.data_version = version
            self.assertEqual(self.values(self.project.source())[PATCH_WORD], word, version)
        self.project.data_version = "17.0.0"
        self.assert_problem(self.convert(self.project.source()), "warning", "data-version")

    def test_holes_are_listed_and_kept(self):
        report = self.convert(self.project.source())
        self.assert_problem(report, "hole", "peripheral", "AHB_SECURE_CTRL")
        self.assert_problem(report, "hole", "master", "DMA1", "SDMA1")
        self.motte("check", "out.yaml", status=HOLES)

    def test_harden_closes_them_and_leaves_the_rest(self):
        self.project.data_version = "6.0.1"
        self.project.options["AHB_MISC_CTRL_REG_ENABLE_SECURE_CHECKING"] = "no"
        self.project.labels = [label("Keys", "s_priv", 0x30020000, 0x1000)]
        self.assert_problem(self.convert(self.project.source()), "hole", "alias", "0x20020000")

        values = self.values(self.project.source(), "--harden")
        self.assertEqual(self.json("check", "out.yaml")["holes"], 0)
        self.assertEqual(values[PATCH_WORD], 0xFFCFCCFC)
        self.assertEqual(values["SEC_CTRL_RAM2_MEM_RULE0"], 3)
        self.assertEqual(values["MASTER_SEC_LEVEL"], 0x80000000)
        self.assertEqual(values["MISC_CTRL_DP_REG"], 0xAAA5)

    def test_regions_are_inferred_for_the_linker_scripts(self):
        self.convert(self.project.mex())
        self.motte("generate", "out.yaml", "-o", ".")
        self.assertEqual(re.findall(r"0x\w+", self.read("secure.ld") + self.read("nonsecure.ld")), [
            "0x10000000", "0x00017C00", "0x10017C00", "0x00000400", "0x30000000", "0x00010000",
            "0x00018000", "0x00085800", "0x20010000", "0x00034000"])

    def test_labels_become_regions_and_stay_text(self):
        self.project.labels = [label("RAM", "ns_user", 0x20010000, 0x1000),
                               label('a "b": */ #x', "ns_user", 0x20011000, 0x1000),
                               label("Nowhere", "ns_user", 0x60000000, 0x1000)]
        self.assert_problem(self.convert(self.project.source()), "warning", "label", "Nowhere")
        self.motte("generate", "out.yaml", "-o", ".")
        self.assertIn("#define MOTTE_A_B_X_BASE 0x20011000", self.read("motte_partition.h"))

    def test_drift_between_labels_and_rules_is_an_error(self):
        self.project.labels = [label("Code", "s_priv", 0x10010000, 0x7000),
                               label("App", "ns_user", 0x00008000, 0x8000)]
        self.assert_problem(self.convert(self.project.source(), status=ERRORS), "error", "disagree",
                            "nonsecure_code")

    def test_switched_off(self):
        self.assert_refused(self.project.mex(enabled="false"), "disabled", "switched off")

    def test_damaged(self):
        source, mex = self.project.source(), self.project.mex()
        self.assert_refused(source[:source.index("- sau:")], "damaged", "no end")
        self.assert_refused(source[:source.index("#include")], "damaged", "settings block")
        self.assert_refused(source[source.index("#include"):], "damaged", "header block")
        self.assert_refused(edited(source, "  - masters: {", "  - masters: }{"), "syntax", "YAML")
        self.assert_refused(mex[:len(mex) // 2], "syntax", "XML")
        self.assert_refused("#include <stdio.h>\n", "no-tee")
        self.assert_refused("<configuration/>", "no-tee")
        self.assert_refused(edited(source, "'s_priv'", "'s_prv'"), "unknown-name", "'s_priv'?",
                            line=line_of(source, "'s_priv'"))
        self.assert_refused(edited(source, "'0x18000'", "'0x18100'"), "damaged", "blocks")
        for section in ("masters", "peripherals", "interrupts", "ports", "saus", "global_options"):
            without = re.sub(f"<{section}>.*</{section}>", "", mex, flags=re.S)
            self.assert_refused(without, "missing")

    def test_a_missing_item_is_never_silent(self):
        del self.project.peripherals["PUF"]
        self.assert_problem(self.convert(self.project.mex()), "warning", "unstated", "PUF")

    def test_another_part(self):
        self.assert_refused(edited(self.project.mex(), "LPC55S69", "MIMXRT685S"), "unknown-chip",
                            "lpc55s16, lpc55s69")

    def test_several_groups(self):
        mex = self.project.mex()
        group = re.search("<functional_group.*</functional_group>", mex, re.S)[0]
        idle = edited(edited(group, 'init="true"', 'init="false"'), "s_priv", "ns_user")
        self.assertEqual(self.values(edited(mex, group, idle + group)), self.values(mex))
        self.assert_refused(edited(mex, group, group + group), "groups")

    def test_entities_and_depth(self):
        self.assert_refused('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "syntax", "entities")
        self.assert_refused("<a>" * 100000, "limit", "64 levels")
        self.assert_refused("<a>" + "<b/>" * 300000, "limit", "250000")
        self.assert_refused("<a>" + " " * (8 << 20), "limit", "8M")


if __name__ == "__main__":
    main()

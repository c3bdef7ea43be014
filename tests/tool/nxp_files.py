"""Writes files in the forms that NXP's TEE tool saves, for an LPC55S69.

The settings are the tests' own, so these run without NXP's files at hand.
"""
import re

from harness import ROOT

CHIP = (ROOT / "chips/lpc55s69/chip.yaml").read_text()
FRAME = ("/* clang-format off */\n/* TEXT BELOW IS USED AS SETTING FOR TOOLS ***********\n{}"
         " * BE CAREFUL MODIFYING THIS COMMENT - IT IS YAML SETTINGS FOR TOOLS ****/\n")
COPROCESSORS = (0, 1, 2, 3, 4, 5, 6, 7, 10, 11)
OPTIONS = (
    "AIRCR_PRIS AIRCR_BFHFNMINS AIRCR_SYSRESETREQS SCR_SLEEPDEEPS SHCSR_SECUREFAULTENA "
    "SEC_GPIO_MASK0_LOCK SEC_GPIO_MASK1_LOCK SEC_CPU1_INT_MASK0_LOCK SEC_CPU1_INT_MASK1_LOCK "
    "MASTER_SEC_LEVEL_LOCK CPU0_LOCK_NS_VTOR CPU0_LOCK_NS_MPU CPU0_LOCK_S_VTAIRCR CPU0_LOCK_S_MPU "
    "CPU0_LOCK_SAU CPU0_LOCK_REG_LOCK CPU1_LOCK_NS_VTOR CPU1_LOCK_NS_MPU CPU1_LOCK_REG_LOCK".split()
    + [f"{prefix}{n}" for prefix in ("NSACR_CP", "CPPWR_SU", "CPPWR_SUS") for n in COPROCESSORS]
    + ["AHB_MISC_CTRL_REG_" + field for field in (
        "WRITE_LOCK ENABLE_SECURE_CHECKING ENABLE_S_PRIV_CHECK ENABLE_NS_PRIV_CHECK IDAU_ALL_NS "
        "DISABLE_VIOLATION_ABORT DISABLE_SIMPLE_MASTER_STRICT_MODE "
        "DISABLE_SMART_MASTER_STRICT_MODE").split()])


def nxp_ids(section):
    body = re.search(rf"^{section}:\n(.*?)(\n\n|\Z)", CHIP, re.S | re.M)[1]
    entries = re.findall(r"^  (\w+): +\{(.*?)\}", body, re.S | re.M)
    ids = [(re.findall(r"nxp: (\w*)", fields) or [name])[0] for name, fields in entries]
    return [name for name in ids if name]


def settings(ids, default, **others):
    return {name: others.get(name, default) for name in ids}


class Project:
    def __init__(self):
        self.data_version = "11.0.1"
        self.memory = [
            dict(memory=name, security=level, start=start, size=size)
            for name, level, start, size in [
                ("PROGRAM_FLASH", "s_priv", 0, 0x18000),
                ("PROGRAM_FLASH", "ns_user", 0x18000, 0x88000),
                ("BootROM", "ns_user", 0, 0x20000), ("SRAMX", "s_user", 0, 0x8000),
                ("SRAM0", "s_priv", 0, 0x10000), ("SRAM1", "ns_user", 0, 0x10000),
                ("SRAM2", "ns_user", 0, 0x10000), ("SRAM3", "ns_user", 0, 0x10000),
                ("SRAM4", "ns_priv", 0, 0x4000), ("USB_RAM", "ns_user", 0, 0x4000)]]
        self.peripherals = settings(nxp_ids("peripherals"), "ns_user", SYSCON="s_priv",
                                    IOCON="s_user", GINT0="ns_priv")
        self.masters = settings(nxp_ids("masters"), "ns_user", SDMA1="s_priv")
        self.targets = settings(nxp_ids("interrupts"), "Secure", ctimer0_irq="Non-secure")
        self.masks = settings(nxp_ids("interrupts"), "Non-masked", sec_vio_irq="Masked")
        self.ports = {"pio0": settings(map(str, range(32)), "Non-masked", **{"5": "Masked"}),
                      "pio1": settings(map(str, range(32)), "Non-masked")}
        self.options = settings(OPTIONS, "no", AIRCR_PRIS="yes", NSACR_CP10="yes", CPPWR_SUS1="yes",
                                CPU0_LOCK_SAU="yes", AHB_MISC_CTRL_REG_ENABLE_SECURE_CHECKING="yes")
        self.sau = [dict(index=index, enabled=enabled, security=world, start=start, size=size)
                    for index, enabled, world, start, size in [
                        (0, "true", "ns", 0, 0x10000000), (1, "true", "ns", 0x20000000, 0xE0000000),
                        (2, "false", "ns", 0, 32), (5, "true", "nsc", 0x10017C00, 0x400)]]
        self.mpu = dict(enabled="false", id="ns", priv_default_map="true", handler_enabled="false")
        self.mpu_attribute = dict(index=2, id="Device", memory_type="device", device="nGnRE")
        self.mpu_region = dict(index=1, enabled="true", security="priv", start=0x40000000,
                               size=0x1000, executable="false", read_only="true",
                               attributes_index=2)
        self.labels = []

    def mex(self, enabled="true"):
        def tag(element, body="", /, **attributes):
            text = "".join(f' {key}="{value}"' for key, value in attributes.items())
            return f"<{element}{text}>{body}</{element}>\n"

        def each(element, records):
            return "".join(tag(element, **record) for record in records)

        def assigned(element, key, values):
            return each(element, [{"id": name, key: value} for name, value in values.items()])

        ahb = (each("relative_region", self.memory)
               + tag("masters", assigned("master", "security", self.masters))
               + tag("peripherals", assigned("peripheral", "security", self.peripherals))
               + tag("interrupts", tag("masking", assigned("interrupt", "masked", self.masks))
                     + tag("security", assigned("interrupt", "secure", self.targets)))
               + tag("ports", "".join(tag("port", assigned("pin_mask", "masked", pins), id=port)
                                      for port, pins in self.ports.items())))
        mpu = (tag("attributes", each("group", [self.mpu_attribute]))
               + tag("regions", each("region", [self.mpu_region])))
        group = (tag("ahb", ahb) + tag("saus", tag("sau", each("region", self.sau), enabled="true"))
                 + tag("global_options", assigned("option", "value", self.options))
                 + tag("user_memory_regions", each("user_memory_region", self.labels))
                 + tag("mpus", tag("mpu", mpu, **self.mpu)))
        tee = (tag("tee_profile", tag("processor_version", self.data_version))
               + tag("functional_group", group, name="Init", called_from_default_init="true"))
        return '<?xml version="1.0" encoding="UTF-8"?>\n' + tag(
            "configuration", tag("common", tag("processor", "LPC55S69"))
            + tag("tools", tag("tee", tee, name="TEE", enabled=enabled)),
            xmlns="urn:motte:test")

    def source(self, first_release=False):
        """The first release repeats the key `id`, and wraps each record."""
        def flow(record):
            return "{%s}" % ", ".join(
                f"{key}: '{hex(value) if key in ('start', 'size') else value}'"
                for key, value in record.items())

        def records(wrapper, items):
            return "[%s]" % ",\n      ".join(
                f"{{{wrapper}: {flow(item)}}}" if first_release else flow(item) for item in items)

        def assigned(values):
            groups = {value: [f"'{name}'" for name in values if values[name] == value]
                      for value in values.values()}
            form, comma = ("{id: %s}", ", id: ") if first_release else ("{id: [%s]}", ", ")
            return "{%s}" % ",\n      ".join(
                f"{value}: {form % comma.join(names)}" for value, names in groups.items())

        header = ("!!GlobalInfo\nproduct: TEE v3.0\nprocessor: LPC55S69\n"
                  f"processor_version: {self.data_version}\n")
        mpu = "".join(f"    - {key}: '{value}'\n" for key, value in self.mpu.items())
        body = (f"{'tee' if first_release else 'functional_group'}:\n- ahb:\n"
                f"  - regions: {records('relative_region', self.memory)}\n"
                f"  - masters: {assigned(self.masters)}\n"
                f"  - peripherals: {assigned(self.peripherals)}\n"
                f"  - interrupts:\n    - masking: {assigned(self.masks)}\n"
                f"    - security: {assigned(self.targets)}\n"
                f"  - {'pins_masks' if first_release else 'ports'}:\n"
                + "".join(f"    - {port}: {assigned(pins)}\n" for port, pins in self.ports.items())
                + f"- sau:\n  - enabled: 'true'\n  - regions: {records('region', self.sau)}\n"
                f"- global_options: {assigned(self.options)}\n"
                f"- user_memory_regions: {records('user_memory_region', self.labels)}\n"
                f"- mpus:\n  - mpu:\n{mpu}    - attributes: [{flow(self.mpu_attribute)}]\n"
                f"    - regions: [{flow(self.mpu_region)}]\n")
        return (f"/* Generated. */\n{FRAME.format(header)}#include \"tzm_config.h\"\n"
                f"{FRAME.format(body)}void BOARD_InitTrustZone(void)\n{{\n}}\n")

"""A strict model of the LPC55S69 peripherals that booting needs.

Addresses, fields and reset values come from NXP's SVD file, and so does the meaning of each clock
selector. The rules of behaviour are those that NXP's drivers keep; docs/lpc55s69.md says which of
them are unconfirmed. Where the chip's behaviour is unknown, the model takes the harsher reading."""
import re

import svd
from core import Violation

PAGE = 512
MHZ = 1_000_000

# Each peripheral's clock gate, reset and bus rule.
PERIPHERALS = {
    "SYSCON": (None, None, "APB_BRIDGE0_MEM_CTRL0.SYSCON"),
    "IOCON": ("0.IOCON", "0.IOCON", "APB_BRIDGE0_MEM_CTRL0.IOCON"),
    "ANACTRL": ("2.ANALOG_CTRL", "2.ANALOG_CTRL", "APB_BRIDGE0_MEM_CTRL2.ANACTRL"),
    "PMC": (None, None, "APB_BRIDGE1_MEM_CTRL0.PMC"),
    "CTIMER4": ("2.TIMER4", "2.TIMER4", "APB_BRIDGE1_MEM_CTRL1.CTIMER4"),
    "FLASH": ("0.FLASH", "0.FLASH", "APB_BRIDGE1_MEM_CTRL2.FLASH_CTRL"),
    "DMA0": ("0.DMA0", "0.DMA0", "AHB_PORT8_SLAVE0_RULE.DMA0"),
    "FLEXCOMM0": ("1.FC0", "1.FC0", "AHB_PORT8_SLAVE0_RULE.FLEXCOMM0"),
    "USART0": ("1.FC0", "1.FC0", "AHB_PORT8_SLAVE0_RULE.FLEXCOMM0"),
    "GPIO": ("0.GPIO1", "0.GPIO1", "AHB_PORT8_SLAVE1_RULE.GPIO0"),
    "AHB_SECURE_CTRL": (None, None, None),
}

# What the boot ROM may leave. The last is the state of the registers at reset.
ROM_STATES = {
    "96MHz": {"SYSCON.MAINCLKSELA": 3, "SYSCON.FMCCR": 0x803A, "ANACTRL.FRO192M_CTRL": 0x4080D01A},
    "48MHz": {"SYSCON.MAINCLKSELA": 3, "SYSCON.AHBCLKDIV": 1, "SYSCON.FMCCR": 0x401A,
              "ANACTRL.FRO192M_CTRL": 0x4080901A},
    "12MHz": {},
}

WAIT_STATE_LIMITS = [11, 22, 33, 44, 55, 66, 77, 88, 100, 115, 130, 150]  # in MHz
VOLTAGE_LIMITS = {950: 12, 1075: 100, 1150: 130, 1200: 150}  # mV: MHz, for the slowest silicon
PLL_DIVIDERS = {"PLL0NDEC": ("NREQ", "NDIV"), "PLL0PDEC": ("PREQ", "PDIV"),
                "PLL0SSCG1": ("MREQ", "MDIV_EXT")}  # each is taken when its request bit rises
CPUCTRL_KEY = 0xC0C4
LOCKED = 1

CONTROLLER = "AHB_SECURE_CTRL."
LOCKS = [  # which registers of the bus controller each lock freezes
    (r"SEC_CTRL_.*|MISC_CTRL_.*", "MISC_CTRL_REG.WRITE_LOCK"),
    (r"SEC_CTRL_.*|MISC_CTRL_.*", "MISC_CTRL_DP_REG.WRITE_LOCK"),
    (r"SEC_GPIO_MASK0", "SEC_MASK_LOCK.SEC_GPIO_MASK0_LOCK"),
    (r"SEC_GPIO_MASK1", "SEC_MASK_LOCK.SEC_GPIO_MASK1_LOCK"),
    (r"SEC_CPU_INT_MASK0", "SEC_MASK_LOCK.SEC_CPU1_INT_MASK0_LOCK"),
    (r"SEC_CPU_INT_MASK1", "SEC_MASK_LOCK.SEC_CPU1_INT_MASK1_LOCK"),
    (r"MASTER_SEC_LEVEL", "MASTER_SEC_LEVEL.MASTER_SEC_LEVEL_LOCK"),
    (r"MASTER_SEC_ANTI_POL_REG", "MASTER_SEC_ANTI_POL_REG.MASTER_SEC_LEVEL_ANTIPOL_LOCK"),
    (r"CPU0_LOCK_REG", "CPU0_LOCK_REG.CPU0_LOCK_REG_LOCK"),
    (r"CPU1_LOCK_REG", "CPU1_LOCK_REG.CPU1_LOCK_REG_LOCK"),
]

# Registers that take bits which the SVD does not list: a key, spare rule slots, or factory trims.
UNLISTED_BITS = re.compile(r"SYSCON.CPUCTRL|PMC.DCDC.|.*\.SEC_CTRL_.*|.*\.MASTER_SEC_ANTI_POL_REG")


class Peripherals:
    def __init__(self, rom_state, pages):
        """`pages` is the set of the addresses of the flash pages that are programmed."""
        self.pages = pages
        self.by_address = {}
        for peripheral in PERIPHERALS:
            for register in svd.registers(peripheral).values():
                self.by_address.setdefault(register.address, register)  # not its X alias
        self.values = {register.name: register.reset for register in self.by_address.values()}
        self.values["SYSCON.DIEID"] |= 1  # revision 1B
        self.values.update(ROM_STATES[rom_state])

        self.crystal_works = True
        self.refused_pages = set()  # the controller answers a blank check of these with an error
        self.read_mode_wait_states = self["SYSCON.FMCCR.FLASHTIM"]
        self.flash_result, self.flash_polls = 0, 0
        self.pll, self.pll_polls = {}, 0
        self.fifo_level = 0
        self.console = bytearray()
        self.bauds = set()
        self.led_history = []

    def __getitem__(self, name):
        """The value of PERIPHERAL.REGISTER, or of PERIPHERAL.REGISTER.FIELD."""
        if name in self.values:
            return self.values[name]
        register, field = name.rsplit(".", 1)
        field = svd.register(register).fields[field]
        return (self.values[register] & field.mask) >> field.low

    # ---- The bus ----

    def read(self, address, secure):
        name = self._reach(address, secure, "write-only").name
        if name == "FLASH.INT_STATUS":
            self._poll_flash()
        elif name == "SYSCON.PLL0STAT":
            self.pll_polls += bool(self._pll_hz())
            return int(self.pll_polls > 3)
        elif name == "CTIMER4.TC":  # time passes only while it is watched
            self.values[name] += self["CTIMER4.TCR.CEN"]
        elif name == "USART0.FIFOSTAT":  # the line is slow: a byte leaves only when waited for
            room = self.fifo_level < 16
            self.fifo_level -= not room
            return room << 5
        return self.values[name]

    def write(self, address, secure, value):
        register = self._reach(address, secure, "read-only")
        name, old = register.name, self.values[register.name]
        kept = register.defined_bits | old | register.reset
        if value & ~kept and not UNLISTED_BITS.fullmatch(name):
            raise Violation(f"{value:#x} sets reserved bits of {name}")
        for frozen, lock in LOCKS if name.startswith(CONTROLLER) else ():
            if re.fullmatch(frozen, name[len(CONTROLLER):]) and self[CONTROLLER + lock] == LOCKED:
                raise Violation(f"a write to {name} after its lock")

        self.values[name] = value
        peripheral, short = name.split(".")
        getattr(self, f"_wrote_{peripheral.lower()}", lambda *_: None)(short, value, old)
        if peripheral in ("SYSCON", "ANACTRL", "PMC", "FLASH"):
            self._check_speed()

    def _reach(self, address, secure, forbidden):
        register = self.by_address.get(address & ~0x10000000)
        if register is None:
            raise Violation(f"{address:#x} is no register of the model")
        if register.access == forbidden:
            raise Violation(f"{register.name} is {forbidden}")
        peripheral = register.name.split(".")[0]
        gate, reset, rule = PERIPHERALS[peripheral]
        if gate and (not self[f"SYSCON.AHBCLKCTRL{gate}"] or self[f"SYSCON.PRESETCTRL{reset}_RST"]):
            raise Violation(f"{register.name} is used while unclocked or in reset")
        if peripheral == "USART0" and self["FLEXCOMM0.PSELID.PERSEL"] != 1:
            raise Violation("FLEXCOMM0 is not a USART yet")
        if rule and self.checks_bus() and secure != self[f"{CONTROLLER}SEC_CTRL_{rule}_RULE"] // 2:
            raise Violation(f"{register.name} is used through the other world's alias")
        return register

    def checks_bus(self):
        return any(self[f"{CONTROLLER}{copy}.ENABLE_SECURE_CHECKING"] != 2
                   for copy in ("MISC_CTRL_REG", "MISC_CTRL_DP_REG"))

    def cpu0_is_locked(self, field):
        return self[f"{CONTROLLER}CPU0_LOCK_REG.{field}"] == LOCKED

    def _wrote_ahb_secure_ctrl(self, name, value, old):
        if name == "SEC_VIO_INFO_VALID":
            self.values[CONTROLLER + name] = old & ~value

    def record_violation(self, port, address, master, level, write, data=True):
        info = master << 8 | (~level & 3) << 6 | level << 4 | data << 1 | write
        self.values[f"{CONTROLLER}SEC_VIO_ADDR{port}"] = address
        self.values[f"{CONTROLLER}SEC_VIO_MISC_INFO{port}"] = info
        self.values[f"{CONTROLLER}SEC_VIO_INFO_VALID"] |= 1 << port

    def master_may_reach(self, master, address):
        """For flash and SRAM. A master's level decides, whichever alias it uses."""
        address &= ~0x10000000
        if address < 0x20000000:
            memory, block = "FLASH", address // 0x8000
        else:
            memory, block = f"RAM{address >> 16 & 15}", address >> 12 & 15
        rule = self[f"{CONTROLLER}SEC_CTRL_{memory}_MEM_RULE{block // 8}.RULE{block % 8}"]
        level = self[f"{CONTROLLER}MASTER_SEC_LEVEL.{master}"]
        return not self.checks_bus() or rule // 2 == level // 2

    # ---- Clocks and power ----

    def _wrote_syscon(self, name, value, old):
        if match := re.fullmatch(r"(PRESETCTRL|AHBCLKCTRL)(SET|CLR)(\d)", name):
            self._set_or_clear(f"SYSCON.{match[1]}{match[3]}", match[2], value)
        elif name == "CPUCTRL":
            self.values["SYSCON.CPUCTRL"] = value & 0xFFFF if value >> 16 == CPUCTRL_KEY else old
        elif name in PLL_DIVIDERS:
            request, divider = PLL_DIVIDERS[name]
            if value & ~old & svd.register(f"SYSCON.{name}").fields[request].mask:
                self.pll[divider], self.pll_polls = self[f"SYSCON.{name}.{divider}"], 0

    def _wrote_pmc(self, name, value, _):
        if match := re.fullmatch(r"PDRUNCFG(SET|CLR)0", name):
            self._set_or_clear("PMC.PDRUNCFG0", match[1], value)

    def _set_or_clear(self, name, how, bits):
        self.values[name] = self.values[name] | bits if how == "SET" else self.values[name] & ~bits

    def _crystal_hz(self):
        return 16 * MHZ * (self.crystal_works and self["SYSCON.CLOCK_CTRL.CLKIN_ENA"]
                           and self["ANACTRL.XO32M_CTRL.ENABLE_SYSTEM_CLK_OUT"]
                           and not self["PMC.PDRUNCFG0.PDEN_XTAL32M"]
                           and not self["PMC.PDRUNCFG0.PDEN_LDOXO32M"])

    def _pll_hz(self):
        if (len(self.pll) < 3 or self["PMC.PDRUNCFG0.PDEN_PLL0"]
                or not self["SYSCON.PLL0CTRL.CLKEN"] or not self["SYSCON.PLL0SSCG1.SEL_EXT"]):
            return 0
        oscillator = self.selected_hz("PLL0CLKSEL") // self.pll["NDIV"] * self.pll["MDIV_EXT"]
        return oscillator // (2 * self.pll["PDIV"]) if 275 * MHZ <= oscillator <= 550 * MHZ else 0

    def selected_hz(self, selector):
        """The rate behind one of SYSCON's clock selectors; 0 if that clock does not run."""
        field = svd.register(f"SYSCON.{selector}").fields["SEL"]
        return {
            "FRO 12 MHz clock.": lambda: 12 * MHZ * self["ANACTRL.FRO192M_CTRL.ENA_12MHZCLK"],
            "FRO 96 MHz clock.": lambda: 96 * MHZ * self["ANACTRL.FRO192M_CTRL.ENA_96MHZCLK"],
            "CLKIN clock.": self._crystal_hz,
            "PLL0 clock.": lambda: self._pll_hz() * (self.pll_polls > 3),
            "Main Clock A.": lambda: self.selected_hz("MAINCLKSELA"),
        }.get(field.meanings.get(self[f"SYSCON.{selector}.SEL"]), lambda: 0)()

    @property
    def core_hz(self):
        return self.selected_hz("MAINCLKSELB") // (self["SYSCON.AHBCLKDIV.DIV"] + 1)

    @property
    def millivolts(self):
        return 950 + 25 * self["PMC.DCDC0.VOUT"]

    def _check_speed(self):
        mhz = self.core_hz / MHZ
        wait_states = min(self.read_mode_wait_states, self["SYSCON.FMCCR.FLASHTIM"])
        if mhz == 0:
            raise Violation("the core's clock is stopped, or has not locked")
        if mhz > WAIT_STATE_LIMITS[min(wait_states, 11)]:
            raise Violation(f"{mhz:g} MHz with {wait_states} wait states")
        if mhz > max(limit for least, limit in VOLTAGE_LIMITS.items() if self.millivolts >= least):
            raise Violation(f"{mhz:g} MHz at {self.millivolts} mV")

    # ---- The flash controller ----

    def _wrote_flash(self, name, value, _):
        if self.flash_polls:
            raise Violation("the flash controller is busy")
        if name == "INT_CLR_STATUS":
            self.values["FLASH.INT_STATUS"] &= ~value
        elif name == "CMD":
            if self["SYSCON.FMCCR.PREFEN"] or self.core_hz > 100 * MHZ:
                raise Violation("a flash command with prefetching on, or above 100 MHz")
            if value not in (2, 5):
                raise Violation(f"flash command {value}, which may change the flash")
            self.flash_result = self._set_read_mode() if value == 2 else self._blank_check()
            self.flash_polls = 2

    def _poll_flash(self):
        if self.flash_polls == 1:
            self.values["FLASH.INT_STATUS"] |= self.flash_result | 4
        self.flash_polls = max(self.flash_polls - 1, 0)

    def _set_read_mode(self):
        if self["FLASH.DATAW0"] >> 4:
            raise Violation("the read mode is set from what another command left")
        self.read_mode_wait_states = self["FLASH.DATAW0"] & 15
        return 0

    def _blank_check(self):
        first, last = 16 * self["FLASH.STARTA"], 16 * self["FLASH.STOPA"]
        if not first <= last < 640 * 1024:
            raise Violation(f"a blank check from {first:#x} to {last:#x}")
        pages = set(range(first & -PAGE, last + 1, PAGE))
        self.values["FLASH.DATAW0"] = min(pages & self.pages, default=0) // 16
        return 2 if pages & self.refused_pages else int(bool(pages & self.pages))

    # ---- The console and the pins ----

    def _wrote_usart0(self, name, value, _):
        if name != "FIFOWR":
            return
        if self["USART0.CFG"] != 0b101 or not self["USART0.FIFOCFG.ENABLETX"]:
            raise Violation("the USART is not enabled for 8N1")
        if (self["IOCON.PIO0_30.FUNC"], self["IOCON.PIO0_30.DIGIMODE"]) != (1, 1):
            raise Violation("PIO0_30 does not carry the USART")
        if self.fifo_level == 16:
            raise Violation("the USART's FIFO overflows")
        self.fifo_level += 1
        self.console.append(value)
        rate = self.selected_hz("FCCLKSEL0") / (1 + self["SYSCON.FLEXFRG0CTRL.MULT"] / 256)
        self.bauds.add(round(rate / (self["USART0.OSR"] + 1) / (self["USART0.BRG"] + 1)))

    def _wrote_gpio(self, name, value, old):
        if name not in ("SET1", "CLR1", "DIRSET1"):
            raise Violation(f"GPIO.{name} is not modelled")
        if name == "SET1":  # it reads as the output latch
            self.values["GPIO.SET1"] = old | value
        else:
            self._set_or_clear(*(("GPIO.SET1", "CLR") if name == "CLR1" else ("GPIO.DIR1", "SET")),
                               value)
        self.led_history.append(self.lit_leds)

    @property
    def lit_leds(self):
        low = self["GPIO.DIR1"] & ~self["GPIO.SET1"]
        return {colour for colour, pin in (("red", 6), ("green", 7), ("blue", 4))
                if low >> pin & 1 and self[f"IOCON.PIO1_{pin}.FUNC"] == 0}

"""The Cortex-M33's system registers, which Unicorn lacks, with the LPC55S69's limits and locks.

They only hold values: no exception is taken, and neither MPU checks anything."""

SAU_CTRL, SAU_RNR, SAU_RBAR, SAU_RLAR = 0xE000EDD0, 0xE000EDD8, 0xE000EDDC, 0xE000EDE0
MPU_CTRL, MPU_RNR, MPU_RBAR, MPU_RLAR = 0xE000ED94, 0xE000ED98, 0xE000ED9C, 0xE000EDA0
SYST_CSR, SYST_RVR = 0xE000E010, 0xE000E014
ISER, ICER, ITNS, IPR = 0xE000E100, 0xE000E180, 0xE000E380, 0xE000E400
ICSR, VTOR, AIRCR, SHPR, SHCSR = 0xE000ED04, 0xE000ED08, 0xE000ED0C, 0xE000ED18, 0xE000ED24
CFSR, BFAR, DAUTHCTRL = 0xE000ED28, 0xE000ED38, 0xE000EE04
FPCCR, LSPACT = 0xE000EF34, 1
NONSECURE = 0x20000  # added to an address, for the other world's bank

REGIONS = 8
PRIORITIES = [*range(IPR, IPR + 60, 4), *range(SHPR, SHPR + 12, 4)]
RESET = {
    0xE000E004: 1,  # ICTR
    0xE000E00C: 0,  # CPPWR
    **dict.fromkeys(range(SYST_CSR, SYST_CSR + 16, 4), 0),
    **{base + word: 0 for base in range(ISER, IPR, 0x80) for word in (0, 4)},
    **dict.fromkeys(PRIORITIES, 0),
    **dict.fromkeys(range(ICSR, 0xE000ED40, 4), 0),
    0xE000ED14: 0x201,  # CCR
    0xE000ED88: 0, 0xE000ED8C: 0,  # CPACR, NSACR
    0xE000ED90: REGIONS << 8,  # MPU_TYPE
    **dict.fromkeys([*range(MPU_CTRL, MPU_RLAR + 28, 4), 0xE000EDC0, 0xE000EDC4], 0),
    **dict.fromkeys(range(SAU_CTRL, 0xE000EDEC, 4), 0),
    0xE000EDD4: REGIONS,  # SAU_TYPE
    0xE000EDF0: 0, 0xE000EDFC: 0, DAUTHCTRL: 0,  # DHCSR, DEMCR
    FPCCR: 0xC0000004, 0xE000EF38: 0, 0xE000EF3C: 0,  # FPCAR, FPDSCR
}


class Violation(Exception):
    """The firmware did something that the chip does not allow, or that the model does not know."""


class Core:
    def __init__(self, is_locked):
        """is_locked(FIELD) tells of a field of the bus controller's CPU0_LOCK_REG."""
        self.values = {address + bank: value for address, value in RESET.items()
                       for bank in (0, NONSECURE)}
        self.sau = [[0, 0] for _ in range(REGIONS)]
        self.is_locked = is_locked

    def read(self, address, size=4):
        word = address & ~3
        if word not in self.values:
            raise Violation(f"{address:#x} is no system register")
        value = self.values[word]
        if word in (SAU_RBAR, SAU_RLAR):
            value = self.sau[self.values[SAU_RNR]][word == SAU_RLAR]
        elif word & ~NONSECURE == AIRCR:
            value |= 0xFA050000
        return value >> 8 * (address & 3) & (1 << 8 * size) - 1

    def write(self, address, size, value):
        word, shift = address & ~3, 8 * (address & 3)
        value = self.read(word) & ~((1 << 8 * size) - 1 << shift) | value << shift
        own = word & ~NONSECURE
        if own in PRIORITIES:
            value &= 0xE0E0E0E0
        elif size != 4:
            raise Violation(f"a narrow write to {address:#x}")
        if own == AIRCR:
            if value >> 16 != 0x05FA:
                raise Violation("a write to AIRCR without its key")
            value &= 0xFFFF
        if own in (SAU_RNR, MPU_RNR) and value >= REGIONS:
            raise Violation(f"there is no region {value}")
        self._check_locks(word, value)

        if word in (SAU_RBAR, SAU_RLAR):
            self.sau[self.values[SAU_RNR]][word == SAU_RLAR] = value
        elif word in (ISER, ISER + 4):
            self.values[word] |= value
        elif word in (ICER, ICER + 4):
            self.values[word - ICER + ISER] &= ~value
        else:
            self.values[word] = value

    def _check_locks(self, word, value):
        lock = None
        if SAU_CTRL <= word <= SAU_RLAR:
            lock = "LOCK_SAU"
        elif word == VTOR or word == AIRCR and (value ^ self.values[word]) & 0x6000:
            lock = "LOCK_S_VTAIRCR"
        elif word == VTOR + NONSECURE:
            lock = "LOCK_NS_VTOR"
        elif MPU_CTRL <= word & ~NONSECURE <= 0xE000EDC4:
            lock = "LOCK_NS_MPU" if word & NONSECURE else "LOCK_S_MPU"
        if lock and self.is_locked(lock):
            raise Violation(f"a write to {word:#x} after its lock")

    def sau_region(self, address):
        found = [index for index, (base, limit) in enumerate(self.sau)
                 if limit & 1 and base <= address <= limit | 31]
        return found[0] if self.values[SAU_CTRL] & 1 and len(found) == 1 else None

    def is_secure(self, address):
        """By the IDAU and the SAU together."""
        if address >= 0x20000000 and address & 0x10000000:
            return True
        if not self.values[SAU_CTRL] & 1:
            return not self.values[SAU_CTRL] & 2
        region = self.sau_region(address)
        return region is None or bool(self.sau[region][1] & 2)

    def test_target(self, address):
        """What a TT instruction answers with both MPUs off."""
        region = self.sau_region(address)
        return (3 << 18 | (1 << 22 if self.is_secure(address) else 3 << 20)
                | (0 if region is None else 1 << 17 | region << 8))

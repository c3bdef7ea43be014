# The default partition. Whatever is not named here is secure: the console (FLEXCOMM0), the pins,
# the clocks, the flash controller, and the last flash block, which holds the protected pages.
version: 1
chip: lpc55s69

memory:
  secure_code:    {start: 0x10000000, size: 252K}
  veneers:        {start: 0x1003F000, size: 4K}
  secure_ram:     {start: 0x30000000, size: 96K}
  nonsecure_code: {start: 0x00040000, size: 352K}
  nonsecure_ram:  {start: 0x20018000, size: 176K}

peripherals:
  nonsecure: [CTIMER0, CTIMER1]

interrupts:
  nonsecure: [CTIMER0, CTIMER1, 30]  # nothing drives 30: it serves as a software interrupt

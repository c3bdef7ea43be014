# All that the board's code could trip over: secure RAM behind a clock gate, and its own peripherals
# given away.
version: 1
chip: lpc55s69

memory:
  secure_code:    {start: 0x10000000, size: 124K}
  veneers:        {start: 0x1001F000, size: 4K}
  secure_ram:     {start: 0x30030000, size: 80K}
  nonsecure_code: {start: 0x00020000, size: 480K}
  nonsecure_ram:  {start: 0x20000000, size: 192K}

peripherals:
  nonsecure: [FLEXCOMM0, GPIO, CTIMER4, FLASH, SYSCON]

interrupts:
  nonsecure: [FLEXCOMM0, CTIMER4]

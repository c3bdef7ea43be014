# The MPS2's default partition, with the sizes of the LPCXpresso55S69's.
version: 1
chip: mps2-an505

memory:
  secure_code:    {start: 0x10000000, size: 252K}
  veneers:        {start: 0x1003F000, size: 4K}
  secure_ram:     {start: 0x38000000, size: 96K}
  nonsecure_code: {start: 0x00200000, size: 352K}
  nonsecure_ram:  {start: 0x28200000, size: 176K}

peripherals:
  nonsecure: [TIMER0, TIMER1]

interrupts:
  nonsecure: [TIMER0, TIMER1, 30]

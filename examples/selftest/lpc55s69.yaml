# The board's default partition, but for a non-secure DMA controller with some RAM of its own.
version: 1
chip: lpc55s69

memory:
  secure_code:    {start: 0x10000000, size: 252K}
  veneers:        {start: 0x1003F000, size: 4K}
  secure_ram:     {start: 0x30000000, size: 96K}
  nonsecure_code: {start: 0x00040000, size: 352K}
  nonsecure_ram:  {start: 0x20018000, size: 172K}
  dma_ram:        {start: 0x20043000, size: 4K, world: nonsecure}

peripherals:
  nonsecure: [CTIMER0, CTIMER1, DMA0]

interrupts:
  nonsecure: [CTIMER0, CTIMER1, DMA0, 30]

masters:
  nonsecure: [SDMA0]

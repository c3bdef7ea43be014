# Uses every key of the format. The tests work out its register values by hand.
version: 1
chip: lpc55s69

memory:
  secure_code:    {start: 0x10000000, size: 63K}
  veneers:        {start: 0x1000FC00, size: 1K}
  secure_ram:     {start: 0x30000000, size: 32K}
  nonsecure_code: {start: 0x00010000, size: 256K}
  nonsecure_ram:  {start: 0x20008000, size: 32K}
  kernel_data:    {start: 0x20010000, size: 8K, world: nonsecure-privileged}
  vault:          {start: 0x30012000, size: 4K, world: secure-user, description: "Keys <b>*/"}

peripherals:
  nonsecure: [CTIMER0, DMA0]
  nonsecure-privileged: [CTIMER1]
  secure-user: [WWDT]
  secure: [RNG]

interrupts:
  nonsecure: [CTIMER0, CTIMER1_IRQn, DMA0, 30]
  secure: [RTC]

pins:
  default: nonsecure
  secure: [PIO0_29, PIO0_30, PIO1_4]

masters:
  nonsecure: [SDMA0]
  nonsecure-privileged: [SDIO]

cpu1_interrupts:
  visible: [MAILBOX, 33]

sau:
  enabled: true
  all_nonsecure: false
  regions:
    - {start: 0x00000000, size: 256M, world: nonsecure}
    - {start: 0x20000000, size: 3G, world: nonsecure}
    - {index: 7, start: 0x1000FC00, size: 1K, world: callable}

rules:
  - {memory: FLASH, offset: 32K, size: 32K, world: secure-user}
  - {memory: SRAMX, offset: 4K, size: 8K, world: nonsecure}
  - {memory: AHB_SECURE_CTRL, world: reset}

mpu:
  nonsecure:
    default_map: true
    in_fault_handlers: false
    regions:
      - {start: 0x00010000, size: 256K, type: write-through, execute: true, unprivileged: true}
      - {index: 3, start: 0x20008000, size: 32K, type: 0x4F, write: true, shareable: inner}

core:
  pris: false
  bfhfnmins: false
  sysresetreqs: true
  sleepdeeps: false
  securefaultena: true
  nsacr: 0xC03
  cpacr: 0xF0000F
  cppwr: 0x200000

bus:
  checking: true
  fault_on_violation: true
  secure_privilege_check: true
  nonsecure_privilege_check: true
  strict_simple_masters: false
  strict_smart_masters: true
  idau: true
  secure_reserved_rules: true

locks:
  pio1_mask: false
  cpu1_vtor: true

# NXP LPC55S16. Names are those of NXP's SVD file; `nxp` is the TEE tool's, where it differs.
version: 1
bus: ahbsc
controller: 0x500AC000
boot: 0x10000000
sau_regions: 8
mpu_regions: 8
priority_bits: 3
interrupt_count: 61
pin_count: 64
fpu: true

# Below 0x20000000 the IDAU says Non-secure whatever bit 28 is, so only there can the SAU make
# memory callable. NXP's examples agree with this; it has not been tried on silicon.
idau:
  - {start: 0x30000000, size: 256M}
  - {start: 0x50000000, size: 256M}
  - {start: 0x70000000, size: 256M}
  - {start: 0x90000000, size: 256M}
  - {start: 0xB0000000, size: 256M}
  - {start: 0xD0000000, size: 256M}
  - {start: 0xF0000000, size: 256M}

memories:
  FLASH:
    start: 0x00000000
    size: 256K
    kind: flash
    usable: 244K  # the protected pages lie above
    gate: 0x500AC010
    block: 32K
    registers: [SEC_CTRL_FLASH_MEM_RULE0]
    nxp: PROGRAM_FLASH
  ROM:
    start: 0x03000000
    size: 128K
    kind: rom
    gate: 0x500AC020
    block: 4K
    registers: [SEC_CTRL_ROM_MEM_RULE0, SEC_CTRL_ROM_MEM_RULE1, SEC_CTRL_ROM_MEM_RULE2,
                SEC_CTRL_ROM_MEM_RULE3]
    nxp: BootROM
  SRAMX:
    start: 0x04000000
    size: 16K
    gate: 0x500AC040
    block: 4K
    registers: [SEC_CTRL_RAMX_MEM_RULE0]
  SRAM0:
    start: 0x20000000
    size: 32K
    gate: 0x500AC060
    block: 4K
    registers: [SEC_CTRL_RAM0_MEM_RULE0]
  SRAM1:
    start: 0x20008000
    size: 16K
    gate: 0x500AC080
    block: 4K
    registers: [SEC_CTRL_RAM1_MEM_RULE0]
  SRAM2:
    start: 0x2000C000
    size: 16K
    gate: 0x500AC0A0
    block: 4K
    registers: [SEC_CTRL_RAM2_MEM_RULE0]
  AHB_SECURE_CTRL:
    start: 0x400AC000
    size: 16K
    kind: registers
    gate: 0x500AC130
    block: 4K
    registers: [SEC_CTRL_AHB_SEC_CTRL_MEM_RULE]
    nxp: AHBperipherals_port9_ahb_secure_ctrl_area
  USB_RAM:
    start: 0x20010000
    size: 16K
    gate: 0x500AC0C0
    block: 4K
    registers: [SEC_CTRL_USB_HS_MEM_RULE]

# Each name is that of the register, less SEC_CTRL_.
gates:
  APB_BRIDGE0_MEM_CTRL0:   {address: 0x500AC0E0}
  APB_BRIDGE0_MEM_CTRL1:   {address: 0x500AC0E4}
  APB_BRIDGE0_MEM_CTRL2:   {address: 0x500AC0E8}
  APB_BRIDGE1_MEM_CTRL0:   {address: 0x500AC0F0}
  APB_BRIDGE1_MEM_CTRL1:   {address: 0x500AC0F4}
  APB_BRIDGE1_MEM_CTRL2:   {address: 0x500AC0F8}
  APB_BRIDGE1_MEM_CTRL3:   {address: 0x500AC0FC}
  AHB_PORT7_SLAVE0_RULE:   {address: 0x500AC100}
  AHB_PORT7_SLAVE1_RULE:   {address: 0x500AC104}
  AHB_PORT8_SLAVE0_RULE:   {address: 0x500AC110}
  AHB_PORT8_SLAVE1_RULE:   {address: 0x500AC114}
  AHB_PORT9_SLAVE0_RULE:   {address: 0x500AC120}
  AHB_PORT9_SLAVE1_RULE:   {address: 0x500AC124}

peripherals:
  SYSCON:          {start: 0x40000000, gate: APB_BRIDGE0_MEM_CTRL0, bit: 0,
                    power: stop or reset secure peripherals and change the clocks}
  IOCON:           {start: 0x40001000, gate: APB_BRIDGE0_MEM_CTRL0, bit: 4}
  GINT0:           {start: 0x40002000, gate: APB_BRIDGE0_MEM_CTRL0, bit: 8}
  GINT1:           {start: 0x40003000, gate: APB_BRIDGE0_MEM_CTRL0, bit: 12}
  PINT:            {start: 0x40004000, gate: APB_BRIDGE0_MEM_CTRL0, bit: 16}
  SECPINT:         {start: 0x40005000, gate: APB_BRIDGE0_MEM_CTRL0, bit: 20}
  INPUTMUX:        {start: 0x40006000, gate: APB_BRIDGE0_MEM_CTRL0, bit: 24}
  CTIMER0:         {start: 0x40008000, gate: APB_BRIDGE0_MEM_CTRL1, bit: 0}
  CTIMER1:         {start: 0x40009000, gate: APB_BRIDGE0_MEM_CTRL1, bit: 4}
  WWDT:            {start: 0x4000C000, gate: APB_BRIDGE0_MEM_CTRL1, bit: 16}
  MRT0:            {start: 0x4000D000, gate: APB_BRIDGE0_MEM_CTRL1, bit: 20}
  UTICK0:          {start: 0x4000E000, gate: APB_BRIDGE0_MEM_CTRL1, bit: 24}
  ANACTRL:         {start: 0x40013000, gate: APB_BRIDGE0_MEM_CTRL2, bit: 12,
                    power: retune the oscillators under secure code}
  PMC:             {start: 0x40020000, gate: APB_BRIDGE1_MEM_CTRL0, bit: 0,
                    power: lower the core voltage under secure code}
  SYSCTL:          {start: 0x40023000, gate: APB_BRIDGE1_MEM_CTRL0, bit: 12}
  SPI_FILTER:      {start: 0x40024000, gate: APB_BRIDGE1_MEM_CTRL0, bit: 16, nxp: ''}
  CTIMER2:         {start: 0x40028000, gate: APB_BRIDGE1_MEM_CTRL1, bit: 0}
  CTIMER3:         {start: 0x40029000, gate: APB_BRIDGE1_MEM_CTRL1, bit: 4}
  CTIMER4:         {start: 0x4002A000, gate: APB_BRIDGE1_MEM_CTRL1, bit: 8}
  RTC:             {start: 0x4002C000, gate: APB_BRIDGE1_MEM_CTRL1, bit: 16}
  OSTIMER:         {start: 0x4002D000, gate: APB_BRIDGE1_MEM_CTRL1, bit: 20}
  FLASH:           {start: 0x40034000, gate: APB_BRIDGE1_MEM_CTRL2, bit: 16,
                    power: erase and program secure flash}
  PRINCE:          {start: 0x40035000, gate: APB_BRIDGE1_MEM_CTRL2, bit: 20,
                    power: change how secure flash is decrypted}
  USBPHY:          {start: 0x40038000, gate: APB_BRIDGE1_MEM_CTRL3, bit: 0}
  RNG:             {start: 0x4003A000, gate: APB_BRIDGE1_MEM_CTRL3, bit: 8}
  PUF:             {start: 0x4003B000, gate: APB_BRIDGE1_MEM_CTRL3, bit: 12}
  PLU:             {start: 0x4003D000, gate: APB_BRIDGE1_MEM_CTRL3, bit: 20}
  ROM_PATCH:       {start: 0x4003E000, gate: APB_BRIDGE1_MEM_CTRL3, bit: 24, undocumented: true,
                    nxp: '', power: patch ROM routines that secure code calls (CVE-2021-31532)}
  DMA0:            {start: 0x40082000, gate: AHB_PORT7_SLAVE0_RULE, bit: 8}
  USB0:            {start: 0x40084000, gate: AHB_PORT7_SLAVE0_RULE, bit: 16}
  SCT0:            {start: 0x40085000, gate: AHB_PORT7_SLAVE0_RULE, bit: 20}
  FLEXCOMM0:       {start: 0x40086000, gate: AHB_PORT7_SLAVE0_RULE, bit: 24}
  FLEXCOMM1:       {start: 0x40087000, gate: AHB_PORT7_SLAVE0_RULE, bit: 28}
  FLEXCOMM2:       {start: 0x40088000, gate: AHB_PORT7_SLAVE1_RULE, bit: 0}
  FLEXCOMM3:       {start: 0x40089000, gate: AHB_PORT7_SLAVE1_RULE, bit: 4}
  FLEXCOMM4:       {start: 0x4008A000, gate: AHB_PORT7_SLAVE1_RULE, bit: 8}
  GPIO:            {start: 0x4008C000, size: 16K, gate: AHB_PORT7_SLAVE1_RULE, bit: 16}
  USBHSD:          {start: 0x40094000, gate: AHB_PORT8_SLAVE0_RULE, bit: 16}
  CRC_ENGINE:      {start: 0x40095000, gate: AHB_PORT8_SLAVE0_RULE, bit: 20}
  FLEXCOMM5:       {start: 0x40096000, gate: AHB_PORT8_SLAVE0_RULE, bit: 24}
  FLEXCOMM6:       {start: 0x40097000, gate: AHB_PORT8_SLAVE0_RULE, bit: 28}
  FLEXCOMM7:       {start: 0x40098000, gate: AHB_PORT8_SLAVE1_RULE, bit: 0}
  DBGMAILBOX:      {start: 0x4009C000, gate: AHB_PORT8_SLAVE1_RULE, bit: 16}
  CAN0:            {start: 0x4009D000, gate: AHB_PORT8_SLAVE1_RULE, bit: 20}
  FLEXCOMM8:       {start: 0x4009F000, gate: AHB_PORT8_SLAVE1_RULE, bit: 28, nxp: SPI8}
  ADC0:            {start: 0x400A0000, gate: AHB_PORT9_SLAVE0_RULE, bit: 0}
  CDOG:            {start: 0x400A1000, gate: AHB_PORT9_SLAVE0_RULE, bit: 4, undocumented: true,
                    nxp: ''}
  USBFSH:          {start: 0x400A2000, gate: AHB_PORT9_SLAVE0_RULE, bit: 8}
  USBHSH:          {start: 0x400A3000, gate: AHB_PORT9_SLAVE0_RULE, bit: 12}
  HASHCRYPT:       {start: 0x400A4000, gate: AHB_PORT9_SLAVE0_RULE, bit: 16}
  CASPER:          {start: 0x400A5000, gate: AHB_PORT9_SLAVE0_RULE, bit: 20}
  DMA1:            {start: 0x400A7000, gate: AHB_PORT9_SLAVE0_RULE, bit: 28}
  SECGPIO:         {start: 0x400A8000, size: 16K, gate: AHB_PORT9_SLAVE1_RULE, bit: 0}
  AHB_SECURE_CTRL: {start: 0x400AC000, size: 16K, gate: AHB_PORT9_SLAVE1_RULE, bit: 4,
                    power: change the bus security settings}

interrupts:
  WDT_BOD:             {number: 0, of: WWDT}
  DMA0:                {number: 1, of: DMA0}
  GINT0:               {number: 2, of: GINT0}
  GINT1:               {number: 3, of: GINT1}
  PIN_INT0:            {number: 4, of: PINT}
  PIN_INT1:            {number: 5, of: PINT}
  PIN_INT2:            {number: 6, of: PINT}
  PIN_INT3:            {number: 7, of: PINT}
  UTICK0:              {number: 8, of: UTICK0}
  MRT0:                {number: 9, of: MRT0}
  CTIMER0:             {number: 10, of: CTIMER0}
  CTIMER1:             {number: 11, of: CTIMER1}
  SCT0:                {number: 12, of: SCT0}
  CTIMER3:             {number: 13, of: CTIMER3}
  FLEXCOMM0:           {number: 14, of: FLEXCOMM0}
  FLEXCOMM1:           {number: 15, of: FLEXCOMM1}
  FLEXCOMM2:           {number: 16, of: FLEXCOMM2}
  FLEXCOMM3:           {number: 17, of: FLEXCOMM3}
  FLEXCOMM4:           {number: 18, of: FLEXCOMM4}
  FLEXCOMM5:           {number: 19, of: FLEXCOMM5}
  FLEXCOMM6:           {number: 20, of: FLEXCOMM6}
  FLEXCOMM7:           {number: 21, of: FLEXCOMM7}
  ADC0:                {number: 22, of: ADC0}
  ACMP:                {number: 24}
  USB0_NEEDCLK:        {number: 27, of: USB0}
  USB0:                {number: 28, of: USB0}
  RTC:                 {number: 29, of: RTC}
  PIN_INT4:            {number: 32, of: PINT}
  PIN_INT5:            {number: 33, of: PINT}
  PIN_INT6:            {number: 34, of: PINT}
  PIN_INT7:            {number: 35, of: PINT}
  CTIMER2:             {number: 36, of: CTIMER2}
  CTIMER4:             {number: 37, of: CTIMER4}
  OS_EVENT:            {number: 38, of: OSTIMER}
  CAN0_IRQ0:           {number: 43, of: CAN0}
  CAN0_IRQ1:           {number: 44, of: CAN0}
  USB1_PHY:            {number: 46, of: USBPHY}
  USB1:                {number: 47, of: USBHSD}
  USB1_NEEDCLK:        {number: 48, of: USBHSD}
  SEC_HYPERVISOR_CALL: {number: 49}
  SEC_GPIO_INT0_IRQ0:  {number: 50, of: SECPINT}
  SEC_GPIO_INT0_IRQ1:  {number: 51, of: SECPINT}
  PLU:                 {number: 52, of: PLU}
  SEC_VIO:             {number: 53, of: AHB_SECURE_CTRL}
  HASHCRYPT:           {number: 54, of: HASHCRYPT, nxp: HASCRYPT_IRQn}
  CASPER:              {number: 55, of: CASPER, nxp: CASER_IRQn}
  PUF:                 {number: 56, of: PUF}
  DMA1:                {number: 58, of: DMA1}
  FLEXCOMM8:           {number: 59, of: FLEXCOMM8}
  CDOG:                {number: 60, of: CDOG, nxp: CodeWDG_IRQn}

masters:
  USBFSD: {bit: 8, of: USB0}
  SDMA0:  {bit: 10, of: DMA0}
  HASH:   {bit: 20, of: HASHCRYPT}
  USBFSH: {bit: 22, of: USBFSH}
  SDMA1:  {bit: 24, of: DMA1}
  CANFD:  {bit: 26, of: CAN0}

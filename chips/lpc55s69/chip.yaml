# NXP LPC55S69. Names are those of NXP's SVD file; `nxp` is the TEE tool's, where it differs.
version: 1
bus: ahbsc
controller: 0x500AC000
boot: 0x10000000
sau_regions: 8
mpu_regions: 8
priority_bits: 3
interrupt_count: 60
pin_count: 64
fpu: true
cpu1_masks: true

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
    size: 640K
    kind: flash
    usable: 0x9D800  # the protected pages lie above
    gate: 0x500AC010
    block: 32K
    registers: [SEC_CTRL_FLASH_MEM_RULE0, SEC_CTRL_FLASH_MEM_RULE1, SEC_CTRL_FLASH_MEM_RULE2]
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
    size: 32K
    gate: 0x500AC040
    block: 4K
    registers: [SEC_CTRL_RAMX_MEM_RULE0]
  SRAM0:
    start: 0x20000000
    size: 64K
    gate: 0x500AC060
    block: 4K
    registers: [SEC_CTRL_RAM0_MEM_RULE0, SEC_CTRL_RAM0_MEM_RULE1]
  SRAM1:
    start: 0x20010000
    size: 64K
    gate: 0x500AC080
    block: 4K
    registers: [SEC_CTRL_RAM1_MEM_RULE0, SEC_CTRL_RAM1_MEM_RULE1]
  SRAM2:
    start: 0x20020000
    size: 64K
    gate: 0x500AC0A0
    block: 4K
    registers: [SEC_CTRL_RAM2_MEM_RULE0, SEC_CTRL_RAM2_MEM_RULE1]
  SRAM3:
    start: 0x20030000
    size: 64K
    gate: 0x500AC0C0
    block: 4K
    registers: [SEC_CTRL_RAM3_MEM_RULE0, SEC_CTRL_RAM3_MEM_RULE1]
  SRAM4:
    start: 0x20040000
    size: 16K
    gate: 0x500AC0E0
    block: 4K
    registers: [SEC_CTRL_RAM4_MEM_RULE0]
  AHB_SECURE_CTRL:
    start: 0x400AC000
    size: 16K
    kind: registers
    gate: 0x500AC150
    block: 4K
    registers: [SEC_CTRL_AHB_SEC_CTRL_MEM_RULE]
    nxp: AHBperipherals_port10_ahb_secure_ctrl_area
  USB_RAM:
    start: 0x40100000
    size: 16K
    gate: 0x500AC170
    block: 4K
    registers: [SEC_CTRL_USB_HS_MEM_RULE]

# Each name is that of the register, less SEC_CTRL_.
gates:
  APB_BRIDGE0_MEM_CTRL0:   {address: 0x500AC100}
  APB_BRIDGE0_MEM_CTRL1:   {address: 0x500AC104}
  APB_BRIDGE0_MEM_CTRL2:   {address: 0x500AC108}
  APB_BRIDGE1_MEM_CTRL0:   {address: 0x500AC110}
  APB_BRIDGE1_MEM_CTRL1:   {address: 0x500AC114}
  APB_BRIDGE1_MEM_CTRL2:   {address: 0x500AC118}
  APB_BRIDGE1_MEM_CTRL3:   {address: 0x500AC11C}
  AHB_PORT8_SLAVE0_RULE:   {address: 0x500AC120}
  AHB_PORT8_SLAVE1_RULE:   {address: 0x500AC124}
  AHB_PORT9_SLAVE0_RULE:   {address: 0x500AC130}
  AHB_PORT9_SLAVE1_RULE:   {address: 0x500AC134}
  AHB_PORT10_SLAVE0_RULE:  {address: 0x500AC140}
  AHB_PORT10_SLAVE1_RULE:  {address: 0x500AC144}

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
  DMA0:            {start: 0x40082000, gate: AHB_PORT8_SLAVE0_RULE, bit: 8}
  USB0:            {start: 0x40084000, gate: AHB_PORT8_SLAVE0_RULE, bit: 16}
  SCT0:            {start: 0x40085000, gate: AHB_PORT8_SLAVE0_RULE, bit: 20}
  FLEXCOMM0:       {start: 0x40086000, gate: AHB_PORT8_SLAVE0_RULE, bit: 24}
  FLEXCOMM1:       {start: 0x40087000, gate: AHB_PORT8_SLAVE0_RULE, bit: 28}
  FLEXCOMM2:       {start: 0x40088000, gate: AHB_PORT8_SLAVE1_RULE, bit: 0}
  FLEXCOMM3:       {start: 0x40089000, gate: AHB_PORT8_SLAVE1_RULE, bit: 4}
  FLEXCOMM4:       {start: 0x4008A000, gate: AHB_PORT8_SLAVE1_RULE, bit: 8}
  MAILBOX:         {start: 0x4008B000, gate: AHB_PORT8_SLAVE1_RULE, bit: 12}
  GPIO:            {start: 0x4008C000, size: 16K, gate: AHB_PORT8_SLAVE1_RULE, bit: 16}
  USBHSD:          {start: 0x40094000, gate: AHB_PORT9_SLAVE0_RULE, bit: 16}
  CRC_ENGINE:      {start: 0x40095000, gate: AHB_PORT9_SLAVE0_RULE, bit: 20}
  FLEXCOMM5:       {start: 0x40096000, gate: AHB_PORT9_SLAVE0_RULE, bit: 24}
  FLEXCOMM6:       {start: 0x40097000, gate: AHB_PORT9_SLAVE0_RULE, bit: 28}
  FLEXCOMM7:       {start: 0x40098000, gate: AHB_PORT9_SLAVE1_RULE, bit: 0}
  SDIF:            {start: 0x4009B000, gate: AHB_PORT9_SLAVE1_RULE, bit: 12}
  DBGMAILBOX:      {start: 0x4009C000, gate: AHB_PORT9_SLAVE1_RULE, bit: 16}
  FLEXCOMM8:       {start: 0x4009F000, gate: AHB_PORT9_SLAVE1_RULE, bit: 28, nxp: SPI8}
  ADC0:            {start: 0x400A0000, gate: AHB_PORT10_SLAVE0_RULE, bit: 0}
  USBFSH:          {start: 0x400A2000, gate: AHB_PORT10_SLAVE0_RULE, bit: 8}
  USBHSH:          {start: 0x400A3000, gate: AHB_PORT10_SLAVE0_RULE, bit: 12}
  HASHCRYPT:       {start: 0x400A4000, gate: AHB_PORT10_SLAVE0_RULE, bit: 16}
  CASPER:          {start: 0x400A5000, gate: AHB_PORT10_SLAVE0_RULE, bit: 20}
  POWERQUAD:       {start: 0x400A6000, gate: AHB_PORT10_SLAVE0_RULE, bit: 24}
  DMA1:            {start: 0x400A7000, gate: AHB_PORT10_SLAVE0_RULE, bit: 28}
  SECGPIO:         {start: 0x400A8000, size: 16K, gate: AHB_PORT10_SLAVE1_RULE, bit: 0}
  AHB_SECURE_CTRL: {start: 0x400AC000, size: 16K, gate: AHB_PORT10_SLAVE1_RULE, bit: 4,
                    power: change the bus security settings}

interrupts:
  WDT_BOD:             {number: 0, of: WWDT, nxp: sys_irq}
  DMA0:                {number: 1, of: DMA0, nxp: sdma0_irq}
  GINT0:               {number: 2, of: GINT0, nxp: global_irq0}
  GINT1:               {number: 3, of: GINT1, nxp: global_irq1}
  PIN_INT0:            {number: 4, of: PINT, nxp: pin_irq0}
  PIN_INT1:            {number: 5, of: PINT, nxp: pin_irq1}
  PIN_INT2:            {number: 6, of: PINT, nxp: pin_irq2}
  PIN_INT3:            {number: 7, of: PINT, nxp: pin_irq3}
  UTICK0:              {number: 8, of: UTICK0, nxp: utick_irq}
  MRT0:                {number: 9, of: MRT0, nxp: mrt_irq}
  CTIMER0:             {number: 10, of: CTIMER0, nxp: ctimer0_irq}
  CTIMER1:             {number: 11, of: CTIMER1, nxp: ctimer1_irq}
  SCT0:                {number: 12, of: SCT0, nxp: sct_irq}
  CTIMER3:             {number: 13, of: CTIMER3, nxp: ctimer3_irq}
  FLEXCOMM0:           {number: 14, of: FLEXCOMM0, nxp: flexcomm0_irq}
  FLEXCOMM1:           {number: 15, of: FLEXCOMM1, nxp: flexcomm1_irq}
  FLEXCOMM2:           {number: 16, of: FLEXCOMM2, nxp: flexcomm2_irq}
  FLEXCOMM3:           {number: 17, of: FLEXCOMM3, nxp: flexcomm3_irq}
  FLEXCOMM4:           {number: 18, of: FLEXCOMM4, nxp: flexcomm4_irq}
  FLEXCOMM5:           {number: 19, of: FLEXCOMM5, nxp: flexcomm5_irq}
  FLEXCOMM6:           {number: 20, of: FLEXCOMM6, nxp: flexcomm6_irq}
  FLEXCOMM7:           {number: 21, of: FLEXCOMM7, nxp: flexcomm7_irq}
  ADC0:                {number: 22, of: ADC0, nxp: adc_irq}
  ACMP:                {number: 24, nxp: acmp_capt_irq}
  USB0_NEEDCLK:        {number: 27, of: USB0, nxp: usb0_needclk_irq}
  USB0:                {number: 28, of: USB0, nxp: usb0_irq}
  RTC:                 {number: 29, of: RTC, nxp: rtc_irq}
  MAILBOX:             {number: 31, of: MAILBOX, nxp: mailbox_irq}
  PIN_INT4:            {number: 32, of: PINT, nxp: pin_int4}
  PIN_INT5:            {number: 33, of: PINT, nxp: pin_int5}
  PIN_INT6:            {number: 34, of: PINT, nxp: pin_int6}
  PIN_INT7:            {number: 35, of: PINT, nxp: pin_int7}
  CTIMER2:             {number: 36, of: CTIMER2, nxp: ctimer2_irq}
  CTIMER4:             {number: 37, of: CTIMER4, nxp: ctimer4_irq}
  OS_EVENT:            {number: 38, of: OSTIMER, nxp: os_event_irq}
  SDIO:                {number: 42, of: SDIF, nxp: sdio_irq}
  USB1_PHY:            {number: 46, of: USBPHY, nxp: usb1_utmi_irq}
  USB1:                {number: 47, of: USBHSD, nxp: usb1_irq}
  USB1_NEEDCLK:        {number: 48, of: USBHSD, nxp: usb1_needclk_irq}
  SEC_HYPERVISOR_CALL: {number: 49, nxp: sec_hypervisor_call_irq}
  SEC_GPIO_INT0_IRQ0:  {number: 50, of: SECPINT, nxp: sec_int0}
  SEC_GPIO_INT0_IRQ1:  {number: 51, of: SECPINT, nxp: sec_int1}
  PLU:                 {number: 52, of: PLU, nxp: plu_irq}
  SEC_VIO:             {number: 53, of: AHB_SECURE_CTRL, nxp: sec_vio_irq}
  HASHCRYPT:           {number: 54, of: HASHCRYPT, nxp: sha_irq}
  CASPER:              {number: 55, of: CASPER, nxp: casper_irq}
  PUF:                 {number: 56, of: PUF, nxp: qddkey_irq}
  PQ:                  {number: 57, of: POWERQUAD, nxp: pq_irq}
  DMA1:                {number: 58, of: DMA1, nxp: sdma1_irq}
  FLEXCOMM8:           {number: 59, of: FLEXCOMM8, nxp: lspi_hs_irq}

masters:
  CPU1C:  {bit: 4, of: SYSCON, processor: true, nxp: MCM33C}
  CPU1S:  {bit: 6, of: SYSCON, processor: true, nxp: MCM33S}
  USBFSD: {bit: 8, of: USB0}
  SDMA0:  {bit: 10, of: DMA0}
  SDIO:   {bit: 16, of: SDIF}
  PQ:     {bit: 18, of: POWERQUAD}
  HASH:   {bit: 20, of: HASHCRYPT}
  USBFSH: {bit: 22, of: USBFSH}
  SDMA1:  {bit: 24, of: DMA1}

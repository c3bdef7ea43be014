# Arm MPS3 AN547: a Cortex-M55 in an SSE-300, as QEMU 7.2 models it.
version: 1
bus: sie
controller: 0x50080000
boot: 0x10000000
sau_regions: 8
mpu_regions: 16
priority_bits: 8
interrupt_count: 128
fpu: true

idau:
  - {start: 0x10000000, size: 256M, nsccfg: 1}
  - {start: 0x30000000, size: 256M, nsccfg: 2}
  - {start: 0x50000000, size: 256M}
  - {start: 0x70000000, size: 256M}
  - {start: 0x90000000, size: 256M}
  - {start: 0xB0000000, size: 256M}
  - {start: 0xD0000000, size: 256M}
  - {start: 0xF0000000, size: 256M}

# The TCMs have no gate in QEMU. The DDR is left out: it stays secure, as at reset.
memories:
  ITCM:   {start: 0x00000000, size: 512K}
  SRAM:   {start: 0x01000000, size: 2M, gate: 0x57000000, block: 1K}
  DTCM:   {start: 0x20000000, size: 512K}
  ISRAM0: {start: 0x21000000, size: 2M, gate: 0x50083000, block: 1K}
  ISRAM1: {start: 0x21200000, size: 2M, gate: 0x50084000, block: 1K}
  QSPI:   {start: 0x28000000, size: 8M, kind: flash, gate: 0x57001000, block: 1K}

# APBNSPPCEXP0 guards the MPCs' own registers, and is never opened.
# QEMU's expansion PPCs take no notice of SECRESPCFG.
gates:
  AHBNSPPCEXP0: {address: 0x50080060, silent: true}
  APBNSPPC0:    {address: 0x50080070}
  APBNSPPC1:    {address: 0x50080074}
  APBNSPPCEXP0: {address: 0x50080080, silent: true}
  APBNSPPCEXP1: {address: 0x50080084, silent: true}
  APBNSPPCEXP2: {address: 0x50080088, silent: true}

# TIMER3 is left out: QEMU 7.2 cannot make it non-secure.
peripherals:
  GPIO0:     {start: 0x41100000, gate: AHBNSPPCEXP0, bit: 0}
  GPIO1:     {start: 0x41101000, gate: AHBNSPPCEXP0, bit: 1}
  GPIO2:     {start: 0x41102000, gate: AHBNSPPCEXP0, bit: 2}
  GPIO3:     {start: 0x41103000, gate: AHBNSPPCEXP0, bit: 3}
  ETHERNET:  {start: 0x41400000, size: 2M, gate: AHBNSPPCEXP0, bit: 8}
  TIMER0:    {start: 0x48000000, gate: APBNSPPC0, bit: 0}
  TIMER1:    {start: 0x48001000, gate: APBNSPPC0, bit: 1}
  TIMER2:    {start: 0x48002000, gate: APBNSPPC0, bit: 2}
  S32KWATCHDOG: {start: 0x4802E000}
  S32KTIMER: {start: 0x4802F000, gate: APBNSPPC1, bit: 0}
  WATCHDOG:  {start: 0x48040000, size: 8K}
  I2C0:      {start: 0x49200000, gate: APBNSPPCEXP1, bit: 0}
  I2C1:      {start: 0x49201000, gate: APBNSPPCEXP1, bit: 1}
  SPI0:      {start: 0x49202000, gate: APBNSPPCEXP1, bit: 2}
  SPI1:      {start: 0x49203000, gate: APBNSPPCEXP1, bit: 3}
  SPI2:      {start: 0x49204000, gate: APBNSPPCEXP1, bit: 4}
  I2C2:      {start: 0x49205000, gate: APBNSPPCEXP1, bit: 5}
  I2C3:      {start: 0x49206000, gate: APBNSPPCEXP1, bit: 6}
  I2C4:      {start: 0x49208000, gate: APBNSPPCEXP1, bit: 8}
  SCC:       {start: 0x49300000, gate: APBNSPPCEXP2, bit: 0}
  I2S:       {start: 0x49301000, gate: APBNSPPCEXP2, bit: 1}
  FPGAIO:    {start: 0x49302000, gate: APBNSPPCEXP2, bit: 2}
  UART0:     {start: 0x49303000, gate: APBNSPPCEXP2, bit: 3}
  UART1:     {start: 0x49304000, gate: APBNSPPCEXP2, bit: 4}
  UART2:     {start: 0x49305000, gate: APBNSPPCEXP2, bit: 5}
  UART3:     {start: 0x49306000, gate: APBNSPPCEXP2, bit: 6}
  UART4:     {start: 0x49307000, gate: APBNSPPCEXP2, bit: 7}
  UART5:     {start: 0x49308000, gate: APBNSPPCEXP2, bit: 8}
  CLCD:      {start: 0x4930A000, gate: APBNSPPCEXP2, bit: 10}
  RTC:       {start: 0x4930B000, gate: APBNSPPCEXP2, bit: 11}

interrupts:
  S32KTIMER:      {number: 2, of: S32KTIMER}
  TIMER0:         {number: 3, of: TIMER0}
  TIMER1:         {number: 4, of: TIMER1}
  TIMER2:         {number: 5, of: TIMER2}
  UART0_RX:       {number: 33, of: UART0}
  UART0_TX:       {number: 34, of: UART0}
  UART1_RX:       {number: 35, of: UART1}
  UART1_TX:       {number: 36, of: UART1}
  UART2_RX:       {number: 37, of: UART2}
  UART2_TX:       {number: 38, of: UART2}
  UART3_RX:       {number: 39, of: UART3}
  UART3_TX:       {number: 40, of: UART3}
  UART4_RX:       {number: 41, of: UART4}
  UART4_TX:       {number: 42, of: UART4}
  UART0_COMBINED: {number: 43, of: UART0}
  UART1_COMBINED: {number: 44, of: UART1}
  UART2_COMBINED: {number: 45, of: UART2}
  UART3_COMBINED: {number: 46, of: UART3}
  UART4_COMBINED: {number: 47, of: UART4}
  ETHERNET:       {number: 49, of: ETHERNET}
  SPI0:           {number: 53, of: SPI0}
  SPI1:           {number: 54, of: SPI1}
  SPI2:           {number: 55, of: SPI2}
  UART5_RX:       {number: 125, of: UART5}
  UART5_TX:       {number: 126, of: UART5}
  UART5_COMBINED: {number: 127, of: UART5}

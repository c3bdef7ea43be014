# Arm MPS2 AN505: a Cortex-M33 in the IoT Kit subsystem, as QEMU 7.2 models it.
version: 1
bus: sie
controller: 0x50080000
boot: 0x10000000
sau_regions: 8
mpu_regions: 16
priority_bits: 8
interrupt_count: 124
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

memories:
  SSRAM1: {start: 0x00000000, size: 4M, gate: 0x58007000, block: 1K, mirror: 0x00400000}
  SRAM0:  {start: 0x20000000, size: 32K, gate: 0x50083000, block: 1K}
  SSRAM2: {start: 0x28000000, size: 2M, gate: 0x58008000, block: 1K}
  SSRAM3: {start: 0x28200000, size: 2M, gate: 0x58009000, block: 1K}
  PSRAM:  {start: 0x80000000, size: 16M, kind: external}

# APBNSPPCEXP0 guards the MPCs' own registers, and is never opened.
# QEMU's expansion PPCs take no notice of SECRESPCFG.
gates:
  AHBNSPPCEXP0: {address: 0x50080060, silent: true}
  AHBNSPPCEXP1: {address: 0x50080064, silent: true}
  APBNSPPC0:    {address: 0x50080070}
  APBNSPPC1:    {address: 0x50080074}
  APBNSPPCEXP0: {address: 0x50080080, silent: true}
  APBNSPPCEXP1: {address: 0x50080084, silent: true}
  APBNSPPCEXP2: {address: 0x50080088, silent: true}

# FPGAIO holds the LEDs and the counters.
peripherals:
  TIMER0:    {start: 0x40000000, gate: APBNSPPC0, bit: 0}
  TIMER1:    {start: 0x40001000, gate: APBNSPPC0, bit: 1}
  DUALTIMER: {start: 0x40002000, gate: APBNSPPC0, bit: 2}
  S32KTIMER: {start: 0x4002F000, gate: APBNSPPC1, bit: 0}
  WATCHDOG:  {start: 0x40081000}
  GPIO0:     {start: 0x40100000, gate: AHBNSPPCEXP0, bit: 1}
  GPIO1:     {start: 0x40101000, gate: AHBNSPPCEXP0, bit: 2}
  GPIO2:     {start: 0x40102000, gate: AHBNSPPCEXP0, bit: 3}
  GPIO3:     {start: 0x40103000, gate: AHBNSPPCEXP0, bit: 4}
  DMA0:      {start: 0x40110000, gate: AHBNSPPCEXP1, bit: 0}
  DMA1:      {start: 0x40111000, gate: AHBNSPPCEXP1, bit: 1}
  DMA2:      {start: 0x40112000, gate: AHBNSPPCEXP1, bit: 2}
  DMA3:      {start: 0x40113000, gate: AHBNSPPCEXP1, bit: 3}
  UART0:     {start: 0x40200000, gate: APBNSPPCEXP1, bit: 5}
  UART1:     {start: 0x40201000, gate: APBNSPPCEXP1, bit: 6}
  UART2:     {start: 0x40202000, gate: APBNSPPCEXP1, bit: 7}
  UART3:     {start: 0x40203000, gate: APBNSPPCEXP1, bit: 8}
  UART4:     {start: 0x40204000, gate: APBNSPPCEXP1, bit: 9}
  SPI0:      {start: 0x40205000, gate: APBNSPPCEXP1, bit: 0}
  SPI1:      {start: 0x40206000, gate: APBNSPPCEXP1, bit: 1}
  I2C0:      {start: 0x40207000, gate: APBNSPPCEXP1, bit: 10}
  I2C1:      {start: 0x40208000, gate: APBNSPPCEXP1, bit: 11}
  SPI2:      {start: 0x40209000, gate: APBNSPPCEXP1, bit: 2}
  SPI3:      {start: 0x4020A000, gate: APBNSPPCEXP1, bit: 3}
  SPI4:      {start: 0x4020B000, gate: APBNSPPCEXP1, bit: 4}
  I2C2:      {start: 0x4020C000, gate: APBNSPPCEXP1, bit: 12}
  I2C3:      {start: 0x4020D000, gate: APBNSPPCEXP1, bit: 13}
  SCC:       {start: 0x40300000, gate: APBNSPPCEXP2, bit: 0}
  I2S:       {start: 0x40301000, gate: APBNSPPCEXP2, bit: 1}
  FPGAIO:    {start: 0x40302000, gate: APBNSPPCEXP2, bit: 2}
  VGA:       {start: 0x41000000, size: 1280K, gate: AHBNSPPCEXP0, bit: 0}
  ETHERNET:  {start: 0x42000000, size: 256, gate: AHBNSPPCEXP0, bit: 5}

interrupts:
  WATCHDOG:       {number: 1, of: WATCHDOG}
  S32KTIMER:      {number: 2, of: S32KTIMER}
  TIMER0:         {number: 3, of: TIMER0}
  TIMER1:         {number: 4, of: TIMER1}
  DUALTIMER:      {number: 5, of: DUALTIMER}
  UART0_RX:       {number: 32, of: UART0}
  UART0_TX:       {number: 33, of: UART0}
  UART1_RX:       {number: 34, of: UART1}
  UART1_TX:       {number: 35, of: UART1}
  UART2_RX:       {number: 36, of: UART2}
  UART2_TX:       {number: 37, of: UART2}
  UART3_RX:       {number: 38, of: UART3}
  UART3_TX:       {number: 39, of: UART3}
  UART4_RX:       {number: 40, of: UART4}
  UART4_TX:       {number: 41, of: UART4}
  UART0_COMBINED: {number: 42, of: UART0}
  UART1_COMBINED: {number: 43, of: UART1}
  UART2_COMBINED: {number: 44, of: UART2}
  UART3_COMBINED: {number: 45, of: UART3}
  UART4_COMBINED: {number: 46, of: UART4}
  ETHERNET:       {number: 48, of: ETHERNET}
  SPI0:           {number: 51, of: SPI0}
  SPI1:           {number: 52, of: SPI1}
  SPI2:           {number: 53, of: SPI2}
  SPI3:           {number: 54, of: SPI3}
  SPI4:           {number: 55, of: SPI4}
  DMA0_ERROR:     {number: 56, of: DMA0}
  DMA0_DONE:      {number: 57, of: DMA0}
  DMA0_COMBINED:  {number: 58, of: DMA0}
  DMA1_ERROR:     {number: 59, of: DMA1}
  DMA1_DONE:      {number: 60, of: DMA1}
  DMA1_COMBINED:  {number: 61, of: DMA1}
  DMA2_ERROR:     {number: 62, of: DMA2}
  DMA2_DONE:      {number: 63, of: DMA2}
  DMA2_COMBINED:  {number: 64, of: DMA2}
  DMA3_ERROR:     {number: 65, of: DMA3}
  DMA3_DONE:      {number: 66, of: DMA3}
  DMA3_COMBINED:  {number: 67, of: DMA3}

masters:
  DMA0: {bit: 16, of: DMA0}
  DMA1: {bit: 17, of: DMA1}
  DMA2: {bit: 18, of: DMA2}
  DMA3: {bit: 19, of: DMA3}

# The default partition. Whatever is not named here is secure: the console (UART0), the LEDs and
# counters (FPGAIO), the other timers and interrupt 29 among them.
version: 1
chip: mps3-an547

memory:
  secure_code:    {start: 0x10000000, size: 508K}
  veneers:        {start: 0x1007F000, size: 4K}
  secure_ram:     {start: 0x31000000, size: 2M}
  nonsecure_code: {start: 0x01000000, size: 2M}
  nonsecure_ram:  {start: 0x21200000, size: 2M}

peripherals:
  nonsecure: [TIMER0, TIMER1]

interrupts:
  nonsecure: [TIMER0, TIMER1, 30]  # nothing drives 30: it serves as a software interrupt

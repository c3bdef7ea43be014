# The default partition. Whatever is not named here is secure: the console (UART0), the LEDs and
# counters (FPGAIO), the other timers and interrupt 29 among them.
version: 1
chip: mps2-an521

memory:
  secure_code:    {start: 0x10000000, size: 1020K}
  veneers:        {start: 0x100FF000, size: 4K}
  secure_ram:     {start: 0x38000000, size: 2M}
  nonsecure_code: {start: 0x00200000, size: 2M}
  nonsecure_ram:  {start: 0x28200000, size: 2M}

peripherals:
  nonsecure: [TIMER0, TIMER1]

interrupts:
  nonsecure: [TIMER0, TIMER1, 30]  # nothing drives 30: it serves as a software interrupt

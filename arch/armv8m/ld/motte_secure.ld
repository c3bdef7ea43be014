/* The secure image of a pair. Its veneers are all that lies in non-secure-callable memory. */
INCLUDE motte_sections.ld

SECTIONS
{
    .gnu.sgstubs ORIGIN(VENEERS) : ALIGN(32) {
        *(.gnu.sgstubs*)
        . = ALIGN(32); /* also keeps the section, which is empty until the linker makes them */
    } > VENEERS
}

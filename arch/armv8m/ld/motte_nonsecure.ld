/* The non-secure image of a pair. */
INCLUDE motte_sections.ld

/* The one image of the single-image layout. */
INCLUDE motte_sections.ld

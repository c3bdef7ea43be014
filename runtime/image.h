/* What runs once an image's memory is set up. */
#ifndef MOTTE_RUNTIME_IMAGE_H
#define MOTTE_RUNTIME_IMAGE_H

/* runtime/main.c for an application, and secure/boot.c for the secure image. */
__attribute__((noreturn)) void motte_image_main(void);

/* Checks that a secure kernel was built for this image. */
void motte_meet_kernel(void);

void __libc_init_array(void);

#endif

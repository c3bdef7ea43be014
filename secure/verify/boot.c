/*
 * Secure boot: finding a non-secure image that must be signed.
 *
 * The image is verified where it will run, before every start, and no verdict is remembered. The
 * processor is pointed at it only afterwards, so until then no exception can enter it.
 */
#include <motte_boot_key.h>
#include <motte_partition.h>
#include <string.h>

#include "motte/secure_boot.h"
#include "runtime/fault.h"
#include "secure/image.h"
#include "secure/verify/verify.h"

/* VTOR needs a table aligned to a power of two that holds it. Otherwise the processor would take
 * vectors from other bytes than those meant. */
#define VECTORS_SIZE      (4u * (16 + MOTTE_IRQ_COUNT))
#define VECTORS_ALIGNMENT (VECTORS_SIZE <= 128 ? 128 : 2u << (31 - __builtin_clz(VECTORS_SIZE - 1)))

static const uint8_t trusted_key[MOTTE_P256_SIZE] = MOTTE_BOOT_KEY;

__attribute__((weak)) void motte_image_refused_hook(const char *cause)
{
    (void)cause;
}

static bool is_programmed(const uint8_t *start, uint32_t size)
{
    return motte_board_is_programmed((uintptr_t)start, size);
}

static uint32_t least_counter(void)
{
    uint32_t chip = motte_board_security_counter(), built_in = MOTTE_MIN_SECURITY_COUNTER;

    return chip > built_in ? chip : built_in;
}

static uint32_t refuse(enum motte_verdict verdict)
{
    static const char opening[] = "motte: refused: the non-secure image ";
    const char *cause = motte_verdict_text(verdict);

    motte_console_write(opening, sizeof opening - 1);
    motte_console_write(cause, strlen(cause));
    motte_console_write("\n", 1);
    motte_image_refused_hook(cause);
    return 0;
}

uint32_t motte_prepare_nonsecure(void)
{
    static const struct motte_slot slot = {(const uint8_t *)MOTTE_NONSECURE_CODE_BASE,
                                           MOTTE_NONSECURE_CODE_SIZE, is_programmed};
    struct motte_image image;
    enum motte_verdict verdict = motte_image_verify(&slot, trusted_key, least_counter(), &image);

    if (verdict != MOTTE_IMAGE_GOOD)
        return refuse(verdict);

    uint32_t body = (uintptr_t)slot.start + image.header.header_size, entry = 0;

    if (body % VECTORS_ALIGNMENT == 0 && image.header.body_size >= VECTORS_SIZE)
        entry = motte_adopt_vectors(body, image.header.body_size);
    return entry != 0 ? entry : refuse(MOTTE_IMAGE_MISPLACED);
}

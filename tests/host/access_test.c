/* arch/armv8m/access.c by itself. The encodings are GNU as's, for the text beside each. */
#include <stddef.h>

#include "arch/armv8m/access.h"

#include "harness.h"

#define R(n) (0x01010100u * ((n) + 1))
#define NONE 0

static const struct {
    const char *text;
    uint32_t first, second, address;
} instructions[] = {
    {"ldr r0, [r1, r2]", 0x5888, 0, R(1) + R(2)},
    {"ldrsh r0, [r7, r6]", 0x5FB8, 0, R(7) + R(6)},
    {"str r0, [r3, #124]", 0x67D8, 0, R(3) + 124},
    {"ldrb r1, [r4, #31]", 0x7FE1, 0, R(4) + 31},
    {"strh r1, [r5, #62]", 0x87E9, 0, R(5) + 62},
    {"ldr r1, [sp, #1020]", 0x99FF, 0, R(13) + 1020},
    {"push {r0, r4, lr}", 0xB511, 0, R(13) - 12},
    {"pop {r4, pc}", 0xBD10, 0, R(13)},
    {"stmia r6!, {r0, r1}", 0xC603, 0, R(6)},
    {"ldmia r2!, {r0, r1}", 0xCA03, 0, R(2)},
    {"ldr.w r0, [r9, #4095]", 0xF8D9, 0x0FFF, R(9) + 4095},
    {"ldrsb r0, [r10, #5]", 0xF99A, 0x0005, R(10) + 5},
    {"str r0, [r8, #-255]", 0xF848, 0x0CFF, R(8) - 255},
    {"ldrh r0, [r8, #6]!", 0xF838, 0x0F06, R(8) + 6},
    {"strb r0, [r11], #-9", 0xF80B, 0x0909, R(11)},
    {"ldrt r0, [r1, #12]", 0xF851, 0x0E0C, R(1) + 12},
    {"ldr r0, [r1, r12, lsl #3]", 0xF851, 0x003C, R(1) + 8 * R(12)},
    {"stmdb r9!, {r0, r8, lr}", 0xE929, 0x4101, R(9) - 12},
    {"ldmia r9, {r0, r8}", 0xE899, 0x0101, R(9)},
    {"ldrd r0, r1, [r2, #-1020]", 0xE952, 0x01FF, R(2) - 1020},
    {"strd r0, r1, [r3, #8]!", 0xE9E3, 0x0102, R(3) + 8},
    {"ldrd r0, r1, [r4], #16", 0xE8F4, 0x0104, R(4)},
    {"ldrex r0, [r5, #4]", 0xE855, 0x0F01, R(5) + 4},
    {"strex r0, r1, [r6, #1020]", 0xE846, 0x10FF, R(6) + 1020},
    {"ldrexb r0, [r7]", 0xE8D7, 0x0F4F, R(7)},
    {"lda r0, [r8]", 0xE8D8, 0x0FAF, R(8)},
    {"stlexh r0, r1, [r9]", 0xE8C9, 0x1FD0, R(9)},
    {"vldr s0, [r1, #-8]", 0xED11, 0x0A02, R(1) - 8},
    {"vstr d1, [r2, #1016]", 0xED82, 0x1BFE, R(2) + 1016},
    {"vpush {s16-s31}", 0xED2D, 0x8A10, R(13) - 64},
    {"vldmia r3!, {s0-s3}", 0xECB3, 0x0A04, R(3)},
    {"vlstm r4", 0xEC24, 0x0A00, R(4)},
    {"adds r0, r1, r2", 0x1888, 0, NONE},
    {"add sp, #8", 0xB002, 0, NONE},
    {"cbz r0, .+8", 0xB110, 0, NONE},
    {"rev r0, r1", 0xBA08, 0, NONE},
    {"bkpt #1", 0xBE01, 0, NONE},
    {"bx lr", 0x4770, 0, NONE},
    {"ldr r0, [pc, #8]", 0x4802, 0, NONE},
    {"ldr.w r0, [pc, #8]", 0xF8DF, 0x0008, NONE},
    {"add.w r0, r1, r2", 0xEB01, 0x0002, NONE},
    {"udiv r0, r1, r2", 0xFBB1, 0xF0F2, NONE},
    {"vadd.f32 s0, s1, s2", 0xEE30, 0x0A81, NONE},
    {"vmov r0, r1, d0", 0xEC51, 0x0B10, NONE},
    {"sg", 0xE97F, 0xE97F, NONE},
};

CASE_IN_MAIN(address_of_each_kind_of_access_is_worked_out)
{
    uint32_t r[16];
    unsigned wrong = 0;

    for (uint32_t n = 0; n < 16; n++)
        r[n] = R(n);
    for (size_t i = 0; i < sizeof instructions / sizeof *instructions; i++) {
        uint32_t address = NONE;
        bool found =
            arch_access_address(instructions[i].first, instructions[i].second, r, &address);

        if ((found ? address : NONE) != instructions[i].address) {
            test_print(instructions[i].text);
            test_print("\n");
            wrong++;
        }
    }
    CHECK_EQUAL(wrong, 0);
}

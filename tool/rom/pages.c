/*
 * What the pages mean, and what in them can end a part's life. The rules on the debug words, the
 * root keys and CMPA_PROG_IN_PROGRESS are those that NXP's own checker applies.
 */
#include "rom/pages.h"

#include "read/source.h"

#define WORD(page, offset) ((page)->words[(offset) / 4])

#define CMPA_BOOT_CFG        0x00
#define CMPA_SOCU            0x10 /* the PIN word, then the DFLT word */
#define CMPA_SECURE_BOOT_CFG 0x1C
#define CMPA_ROTKH           0x50
#define CMPA_SEAL            0x1E0
#define HASH_SIZE            32

#define CFPA_VERSION          0x04
#define CFPA_S_FW_VERSION     0x08
#define CFPA_NS_FW_VERSION    0x0C
#define CFPA_IMAGE_KEY_REVOKE 0x10
#define CFPA_ROTKH_REVOKE     0x18
#define CFPA_VENDOR_USAGE     0x1C
#define CFPA_SOCU             0x20
#define CFPA_ENABLE_FA_MODE   0x28
#define CFPA_PROG_IN_PROGRESS 0x2C

#define ROOT_KEYS   4
#define KEY_ENABLED 1u
#define TZ_DISABLED 1u
#define ISP_NEVER   7u
#define UUID_CHECK  (1u << 15)

enum domain { SPIDEN = 3, ISP_CMD_EN = 6, DOMAIN_COUNT = 10 };
#define DOMAIN_BITS ((1u << DOMAIN_COUNT) - 1)

static const char *const domain_names[DOMAIN_COUNT] = {
    "non-secure trace",   "non-secure debug", "secure trace", "secure debug",
    "JTAG TAP",           "CPU1 debug",       "ISP command",  "fault analysis command",
    "mass erase command", "CPU1 trace"};

/* From the laxest to the strictest. */
enum gate_state { GATE_OPEN, GATE_AUTHENTICATED, GATE_SHUT, GATE_INVALID };

static const char *const gate_names[] = {"open", "after authentication", "shut", "invalid"};

struct debug_words {
    uint32_t pin, dflt;
};

const struct page *page_read(const char *path, struct report *report)
{
    struct text file;
    if (!source_read(path, (size_t)1024 * 1024, &file, report))
        return NULL;
    if (file.length != PAGE_SIZE) {
        report_error(report, 0, "input",
                     format("the file has %zu bytes, and a page has %d", file.length, PAGE_SIZE),
                     "name one raw page, as NXP's `pfr read` or `pfr export` writes it");
        return NULL;
    }

    struct page *page = NEW(struct page, 1);
    page->path = path;
    for (size_t i = 0; i < PAGE_SIZE; i++)
        page->words[i / 4] |= (uint32_t)(unsigned char)file.bytes[i] << 8 * (i % 4);
    return page;
}

static bool has_hash(const struct page *page, size_t offset)
{
    uint32_t bits = 0;
    for (size_t i = 0; i < HASH_SIZE; i += 4)
        bits |= WORD(page, offset + i);
    return bits != 0;
}

static const char *format_hash(const struct page *page, size_t offset)
{
    struct text text = {0};
    for (size_t i = 0; i < HASH_SIZE; i++)
        text_printf(&text, "%02x", WORD(page, offset + i) >> 8 * (i % 4) & 0xFF);
    return text.bytes;
}

static bool boots_securely(const struct page *cmpa)
{
    return WORD(cmpa, CMPA_SECURE_BOOT_CFG) >> 30 != 0;
}

static uint32_t trustzone_mode(const struct page *cmpa)
{
    return WORD(cmpa, CMPA_SECURE_BOOT_CFG) >> 8 & 3;
}

static uint32_t isp_mode(const struct page *cmpa)
{
    return WORD(cmpa, CMPA_BOOT_CFG) >> 4 & 7;
}

static uint32_t root_key_state(const struct page *cfpa, uint32_t key)
{
    return WORD(cfpa, CFPA_ROTKH_REVOKE) >> 2 * key & 3;
}

static struct debug_words debug_words(const struct page *page, size_t offset)
{
    return page ? (struct debug_words){WORD(page, offset), WORD(page, offset + 4)}
                : (struct debug_words){0};
}

static bool is_complemented(uint32_t word)
{
    return word >> 16 == (~word & 0xFFFF);
}

/* Words that were never set restrict nothing. */
static enum gate_state gate_in(struct debug_words words, uint32_t domain)
{
    if (words.pin == 0 && words.dflt == 0)
        return GATE_OPEN;
    if (!is_complemented(words.pin) || !is_complemented(words.dflt))
        return GATE_INVALID;
    if (words.pin >> domain & 1)
        return words.dflt >> domain & 1 ? GATE_OPEN : GATE_SHUT;
    return words.dflt >> domain & 1 ? GATE_INVALID : GATE_AUTHENTICATED;
}

/* The CFPA can only tighten what the CMPA allows. */
static enum gate_state gate(const struct page *cmpa, const struct page *cfpa, uint32_t domain)
{
    enum gate_state factory = gate_in(debug_words(cmpa, CMPA_SOCU), domain);
    enum gate_state field = gate_in(debug_words(cfpa, CFPA_SOCU), domain);
    return factory > field ? factory : field;
}

/* ---- Explaining ---- */

static void add(struct settings *settings, const char *name, const char *value)
{
    settings->list[settings->count].name = name;
    settings->list[settings->count++].value = value;
}

static void explain_cfpa(const struct page *cfpa, struct settings *settings)
{
    static const char *const key_states[] = {"not enabled", "enabled", "revoked", "revoked"};

    add(settings, "CFPA version", format("%u", WORD(cfpa, CFPA_VERSION)));
    add(settings, "secure firmware counter", format("%u", WORD(cfpa, CFPA_S_FW_VERSION)));
    add(settings, "non-secure firmware counter", format("%u", WORD(cfpa, CFPA_NS_FW_VERSION)));
    add(settings, "image key revocation", format("0x%08X", WORD(cfpa, CFPA_IMAGE_KEY_REVOKE)));
    for (uint32_t key = 0; key < ROOT_KEYS; key++)
        add(settings, format("root key %u", key), key_states[root_key_state(cfpa, key)]);
    add(settings, "fault analysis mode", WORD(cfpa, CFPA_ENABLE_FA_MODE) ? "on" : "off");
}

void pages_explain(const struct page *cmpa, const struct page *cfpa, struct settings *settings)
{
    static const char *const trustzone_modes[] = {"as the image's header says", "off", "on",
                                                  "on, with the image's preset block"};
    static const char *const isp_modes[] = {"any port", "USB",      "UART",     "SPI",
                                            "I2C",      "reserved", "reserved", "never"};

    add(settings, "secure boot", boots_securely(cmpa) ? "on" : "off");
    add(settings, "RSA keys",
        WORD(cmpa, CMPA_SECURE_BOOT_CFG) & 3 ? "4096 bits" : "2048 bits or more");
    add(settings, "root key table hash",
        has_hash(cmpa, CMPA_ROTKH) ? format_hash(cmpa, CMPA_ROTKH) : "none");
    add(settings, "TrustZone", trustzone_modes[trustzone_mode(cmpa)]);
    add(settings, "ISP after a failed boot", isp_modes[isp_mode(cmpa)]);
    add(settings, "sealed", has_hash(cmpa, CMPA_SEAL) ? "yes" : "no");
    for (uint32_t domain = 0; domain < DOMAIN_COUNT; domain++)
        add(settings, domain_names[domain], gate_names[gate(cmpa, cfpa, domain)]);
    add(settings, "debug credentials",
        (debug_words(cmpa, CMPA_SOCU).pin | debug_words(cfpa, CFPA_SOCU).pin) & UUID_CHECK
            ? "for this part only"
            : "for any part");
    if (cfpa)
        explain_cfpa(cfpa, settings);
}

/* ---- Checking ---- */

static void check_complement(const char *name, uint32_t word, struct report *report)
{
    if (word == 0 || is_complemented(word))
        return;
    report_error(report, 0, "complement",
                 format("%s is 0x%08X, whose upper half is not the complement of its lower: this "
                        "can brick the part",
                        name, word),
                 format("make it 0x%08X", ~word << 16 | (word & 0xFFFF)));
}

static const char *format_domains(uint32_t bits)
{
    struct text names = {0};
    for (uint32_t domain = 0; domain < DOMAIN_COUNT; domain++) {
        if (bits >> domain & 1)
            text_add_item(&names, domain_names[domain]);
    }
    return text_string(&names);
}

static void check_debug_words(struct debug_words words, struct report *report)
{
    uint32_t invalid = ~words.pin & words.dflt & DOMAIN_BITS;

    check_complement("CC_SOCU_PIN", words.pin, report);
    check_complement("CC_SOCU_DFLT", words.dflt, report);
    if ((words.pin == 0) != (words.dflt == 0)) {
        report_error(report, 0, "debug-pair",
                     "only one of CC_SOCU_PIN and CC_SOCU_DFLT is set: this can brick the part",
                     "set both, each with its complement, or neither");
    } else if (invalid) {
        report_error(report, 0, "debug-combination",
                     format("PIN is 0 and DFLT is 1 for %s: this can brick the part",
                            format_domains(invalid)),
                     "use 1 and 1 for open, 1 and 0 for shut, or 0 and 0 for authentication");
    }
}

static void check_cmpa(const struct page *cmpa, const struct page *cfpa, struct report *report)
{
    bool has_keys = has_hash(cmpa, CMPA_ROTKH);
    enum gate_state debug = gate(cmpa, cfpa, SPIDEN);

    check_debug_words(debug_words(cmpa, CMPA_SOCU), report);
    if (boots_securely(cmpa) && !has_keys) {
        report_error(report, 0, "no-root-key",
                     "secure boot is on with no root key table hash: no image can boot, and "
                     "sealing this page bricks the part",
                     "fill in ROTKH from your certificate block");
    } else if (debug == GATE_AUTHENTICATED && !has_keys) {
        report_warning(report, 0, "no-root-key",
                       "debug needs authentication, and with no root key nobody can give it",
                       "fill in ROTKH from your certificate block");
    }
    if (trustzone_mode(cmpa) == TZ_DISABLED) {
        report_warning(report, 0, "trustzone-off", "TrustZone is off, so no secure image can run",
                       "set TZM_IMAGE_TYPE to 2, or to 0 to follow the image");
    }
    if (boots_securely(cmpa) && debug == GATE_OPEN) {
        report_hole(report, 0, "debug-open",
                    "secure boot is on, but anyone can debug the secure world",
                    "make SPIDEN shut, or open after authentication");
    }
    if (isp_mode(cmpa) == ISP_NEVER && gate(cmpa, cfpa, ISP_CMD_EN) == GATE_SHUT &&
        debug == GATE_SHUT) {
        report_warning(report, 0, "no-way-back",
                       "ISP and secure debug are both shut: one bad image bricks the part",
                       "leave the ISP command or secure debug open after authentication");
    }
    if (has_hash(cmpa, CMPA_SEAL)) {
        report_warning(report, 0, "sealed", "the page is sealed, so once written it is final",
                       "try these settings unsealed first");
    }
    if (boots_securely(cmpa) && !cfpa) {
        report_warning(
            report, 0, "no-cfpa",
            "secure boot also needs a root key enabled in the CFPA, which was not checked",
            "name that page too");
    }
}

static void check_against_cmpa(struct debug_words factory, struct debug_words field,
                               struct report *report)
{
    uint32_t extra = ((field.pin & ~factory.pin) | (field.dflt & ~factory.dflt)) & DOMAIN_BITS;

    if ((field.pin | field.dflt) != 0 && (factory.pin | factory.dflt) == 0) {
        report_error(report, 0, "debug-order",
                     "the debug words are set here and zero in the CMPA: this bricks the part",
                     "set the CMPA's first, or leave these zero");
    } else if (extra) {
        report_error(report, 0, "debug-order",
                     format("a debug bit is set here and clear in the CMPA for %s: this can brick "
                            "the part",
                            format_domains(extra)),
                     "set here only bits that the CMPA sets");
    }
}

static void check_cfpa(const struct page *cmpa, const struct page *cfpa, struct report *report)
{
    uint32_t enabled = 0, revoked = 0;
    for (uint32_t key = 0; key < ROOT_KEYS; key++) {
        enabled += root_key_state(cfpa, key) == KEY_ENABLED;
        revoked += root_key_state(cfpa, key) > KEY_ENABLED;
    }

    check_debug_words(debug_words(cfpa, CFPA_SOCU), report);
    check_against_cmpa(debug_words(cmpa, CMPA_SOCU), debug_words(cfpa, CFPA_SOCU), report);
    check_complement("VENDOR_USAGE", WORD(cfpa, CFPA_VENDOR_USAGE), report);
    if (revoked == ROOT_KEYS) {
        report_error(report, 0, "no-root-key",
                     "every root key is revoked, for good: with secure boot this bricks the part",
                     "keep one enabled in ROTKH_REVOKE");
    } else if (boots_securely(cmpa) && enabled == 0) {
        report_error(report, 0, "no-root-key",
                     "secure boot is on and no root key is enabled: no image can boot",
                     "set a key's field in ROTKH_REVOKE to 1");
    }
    if (WORD(cfpa, CFPA_ENABLE_FA_MODE) != 0) {
        report_error(report, 0, "fault-analysis",
                     "ENABLE_FA_MODE is set: this retires the part for good", "make it zero");
    }
    if (WORD(cfpa, CFPA_PROG_IN_PROGRESS) != 0) {
        report_error(
            report, 0, "in-progress",
            "CMPA_PROG_IN_PROGRESS is set, which only the ROM may do: this can brick the part",
            "make it zero");
    }
}

void pages_check(const struct page *cmpa, const struct page *cfpa, struct report *report)
{
    report->file = cmpa->path;
    check_cmpa(cmpa, cfpa, report);
    if (cfpa) {
        report->file = cfpa->path;
        check_cfpa(cmpa, cfpa, report);
    }
}

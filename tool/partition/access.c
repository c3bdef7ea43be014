/*
 * The model of the hardware. For Arm's controllers it is tested against QEMU. For NXP's it rests
 * on the register descriptions and on what NXP's own examples do, and has not met silicon.
 */
#include "partition/access.h"

#include <stdlib.h>

const char *const world_names[] = {"nonsecure", "callable", "secure", "exempt"};
const char *const operation_names[] = {"read", "write", "execute"};
const char *const outcome_names[] = {"allowed",  "gateway", "SecureFault", "MemManage",
                                     "BusFault", "ignored", "unable",      "unknown"};

/* The processor's own registers, which take on the world of whoever uses them. */
static const struct range exempt[] = {
    {0xE0000000, 0xE0002FFF}, {0xE000E000, 0xE000EFFF}, {0xE002E000, 0xE002EFFF},
    {0xE0040000, 0xE0041FFF}, {0xE00FF000, 0xE00FFFFF},
};

static enum world idau_world(const struct partition *partition, uint32_t address)
{
    const struct chip *chip = partition->chip;
    for (size_t i = 0; i < chip->idau_count && partition->options[OPTION_IDAU].value; i++) {
        if (range_has(chip->idau[i].range, address))
            return chip->idau[i].nsccfg & partition_nsccfg(partition) ? WORLD_CALLABLE
                                                                      : WORLD_SECURE;
    }
    return WORLD_NONSECURE;
}

static struct attribution ask_sau(const struct sau *sau, uint32_t address)
{
    if (!sau->enabled) {
        return (struct attribution){.sau = sau->all_nonsecure ? WORLD_NONSECURE : WORLD_SECURE,
                                    .why = "the SAU is off",
                                    .line = sau->line};
    }

    const struct sau_region *match = NULL;
    for (size_t i = 0; i < sau->count; i++) {
        const struct sau_region *region = &sau->regions[i];
        if (!range_has(region->range, address))
            continue;
        if (match) {
            return (struct attribution){
                .sau = WORLD_SECURE,
                .why = format("SAU regions %u and %u overlap here", match->index, region->index),
                .line = region->line};
        }
        match = region;
    }

    if (!match)
        return (struct attribution){.sau = WORLD_SECURE, .why = "no SAU region covers it"};
    return (struct attribution){.sau = match->callable ? WORLD_CALLABLE : WORLD_NONSECURE,
                                .why = format("SAU region %u covers it", match->index),
                                .line = match->line};
}

struct attribution access_attribution(const struct partition *partition, uint32_t address)
{
    for (size_t i = 0; i < COUNT_OF(exempt); i++) {
        if (range_has(exempt[i], address))
            return (struct attribution){WORLD_EXEMPT, WORLD_EXEMPT, WORLD_EXEMPT,
                                        "it is one of the processor's own registers", 0};
    }

    struct attribution attribution = ask_sau(&partition->sau, address);
    attribution.idau = idau_world(partition, address);
    attribution.result = attribution.sau;
    if (attribution.idau > attribution.sau) {
        attribution.result = attribution.idau;
        attribution.why = "the IDAU overrules the SAU";
        attribution.line = 0;
    }
    return attribution;
}

bool access_rule(const struct partition *partition, uint32_t address, struct choice *rule)
{
    struct place place = chip_place(partition->chip, address);
    if (place.memory && place.memory->gate) {
        const struct block *block = partition_block(partition, place);
        *rule = (struct choice){block->level, block->line};
        return true;
    }
    if (place.peripheral && place.peripheral->gate) {
        *rule = *partition_peripheral(partition, place.peripheral);
        return true;
    }
    return false;
}

size_t access_actors(const struct partition *partition, const struct actor **actors)
{
    const struct chip *chip = partition->chip;
    struct actor *list = NEW(struct actor, 4 + chip->master_count);
    size_t count = 0;
    list[count++] = (struct actor){"secure privileged", NULL, LEVEL_SECURE};
    list[count++] = (struct actor){"secure user", NULL, LEVEL_SECURE_USER};
    list[count++] = (struct actor){"nonsecure privileged", NULL, LEVEL_NONSECURE_PRIVILEGED};
    list[count++] = (struct actor){"nonsecure user", NULL, LEVEL_NONSECURE};
    for (size_t i = 0; i < chip->master_count; i++) {
        list[count++] = (struct actor){chip->masters[i].name, &chip->masters[i],
                                       (enum level)partition->masters[i].value};
    }
    *actors = list;
    return count;
}

/* An access on its way. `secure` is what it shows on the bus, which need not be its actor's world:
 * secure code that uses a non-secure address makes a non-secure access. */
struct attempt {
    const struct partition *partition;
    const struct actor *actor;
    enum operation operation;
    uint32_t address;
    bool secure;
};

static struct verdict bus_refusal(const struct attempt *attempt, const char *rule, unsigned line)
{
    const struct peripheral *peripheral =
        chip_place(attempt->partition->chip, attempt->address).peripheral;
    bool silent = peripheral && peripheral->gate && peripheral->gate->silent;
    bool faults = attempt->partition->options[OPTION_FAULT_ON_VIOLATION].value && !silent;
    return (struct verdict){faults ? OUTCOME_BUS_FAULT : OUTCOME_IGNORED, rule, line};
}

/* Arm's gates want the worlds to match. NXP's let the processor, and a master in tier mode, reach
 * down for data: NXP's own set-up code relies on that for its last write. */
static bool may_reach_down(const struct attempt *attempt)
{
    const struct master *master = attempt->actor->master;
    if (attempt->partition->chip->bus != BUS_AHBSC || attempt->operation == OPERATION_EXECUTE)
        return false;
    if (!master)
        return true;
    return !attempt->partition
                ->options[master->processor ? OPTION_STRICT_SMART_MASTERS
                                            : OPTION_STRICT_SIMPLE_MASTERS]
                .value;
}

static bool checks_privilege(const struct attempt *attempt)
{
    if (attempt->partition->chip->bus == BUS_SIE)
        return !attempt->actor->master && chip_place(attempt->partition->chip, attempt->address)
                                              .peripheral; /* an MPC knows only worlds */
    return attempt->partition
        ->options[attempt->secure ? OPTION_SECURE_PRIVILEGE_CHECK
                                  : OPTION_NONSECURE_PRIVILEGE_CHECK]
        .value;
}

static struct verdict judge_gate(const struct attempt *attempt, struct place place)
{
    const char *name = place.memory ? place.memory->name : place.peripheral->name;
    struct choice checking = attempt->partition->options[OPTION_CHECKING], rule;
    if (!access_rule(attempt->partition, attempt->address, &rule))
        return (struct verdict){OUTCOME_ALLOWED, format("%s has no bus rule", name), 0};
    if (!checking.value)
        return (struct verdict){OUTCOME_ALLOWED, "bus checking is off", checking.line};

    const char *text =
        format("the bus rule for %s%s is %s", name,
               place.memory ? format(" block %u", place.offset / place.memory->block) : "",
               level_names[rule.value]);
    bool same_world = attempt->secure == level_is_secure(rule.value);
    if (!same_world && !(attempt->secure && may_reach_down(attempt))) {
        return bus_refusal(
            attempt,
            format("%s, and this access is %s", text, attempt->secure ? "secure" : "nonsecure"),
            rule.line);
    }
    if (same_world && level_is_privileged(rule.value) &&
        !level_is_privileged(attempt->actor->level) && checks_privilege(attempt))
        return bus_refusal(attempt, format("%s, for privileged code only", text), rule.line);
    return (struct verdict){OUTCOME_ALLOWED, text, rule.line};
}

static struct verdict judge_bus(const struct attempt *attempt)
{
    struct place place = chip_place(attempt->partition->chip, attempt->address);
    if (!place.memory && !place.peripheral)
        return (struct verdict){OUTCOME_UNKNOWN, "the chip's description has nothing here", 0};

    struct verdict verdict = judge_gate(attempt, place);
    if (verdict.outcome == OUTCOME_ALLOWED && attempt->operation == OPERATION_WRITE &&
        place.memory && (place.memory->kind == MEMORY_FLASH || place.memory->kind == MEMORY_ROM))
        return (struct verdict){OUTCOME_UNABLE, format("%s is read-only", place.memory->name), 0};
    return verdict;
}

static struct verdict judge_default_map(const struct attempt *attempt)
{
    uint32_t address = attempt->address;
    if (attempt->operation == OPERATION_EXECUTE &&
        ((address >= 0x40000000 && address < 0x60000000) || address >= 0xA0000000))
        return (struct verdict){OUTCOME_MEMMANAGE, "the default memory map forbids execution", 0};
    return (struct verdict){OUTCOME_ALLOWED, "", 0};
}

/* A fetch is checked by the MPU of the address's world, and data by that of the running code. */
static struct verdict judge_mpu(const struct attempt *attempt)
{
    bool secure = attempt->operation == OPERATION_EXECUTE ? attempt->secure
                                                          : level_is_secure(attempt->actor->level);
    bool privileged = level_is_privileged(attempt->actor->level);
    const struct mpu *mpu = &attempt->partition->mpus[secure];
    const char *name = secure ? "secure" : "nonsecure";

    for (size_t i = 0; i < mpu->count; i++) {
        const struct mpu_region *region = &mpu->regions[i];
        if (!range_has(region->range, attempt->address))
            continue;

        const char *objection = NULL;
        if (!privileged && !region->unprivileged)
            objection = "is for privileged code only";
        else if (attempt->operation == OPERATION_WRITE && !region->writable)
            objection = "is read-only";
        else if (attempt->operation == OPERATION_EXECUTE && !region->executable)
            objection = "forbids execution";
        if (!objection)
            return (struct verdict){OUTCOME_ALLOWED, "", 0};
        return (struct verdict){OUTCOME_MEMMANAGE,
                                format("%s MPU region %u %s", name, region->index, objection),
                                region->line};
    }

    if (mpu->enabled && !(privileged && mpu->default_map))
        return (struct verdict){OUTCOME_MEMMANAGE, format("no %s MPU region covers it", name), 0};
    return judge_default_map(attempt);
}

static struct verdict judge_master(struct attempt *attempt)
{
    const struct actor *actor = attempt->actor;
    if (attempt->operation == OPERATION_EXECUTE && !actor->master->processor)
        return (struct verdict){OUTCOME_UNABLE, "it is not a processor", 0};

    attempt->secure = level_is_secure(actor->level);
    if (attempt->partition->chip->bus == BUS_SIE) {
        /* An MSC takes the world from the address, and stops a non-secure master short. */
        bool secure_address = idau_world(attempt->partition, attempt->address) != WORLD_NONSECURE;
        if (secure_address && !attempt->secure)
            return bus_refusal(attempt, "a nonsecure master cannot use a secure alias", 0);
        attempt->secure = secure_address;
    }

    struct verdict verdict = judge_default_map(attempt);
    return verdict.outcome == OUTCOME_ALLOWED ? judge_bus(attempt) : verdict;
}

static struct verdict judge(struct attempt attempt, bool with_mpu)
{
    if (attempt.actor->master)
        return judge_master(&attempt);

    struct attribution attribution = access_attribution(attempt.partition, attempt.address);
    if (attribution.result == WORLD_EXEMPT) {
        struct verdict verdict = judge_default_map(&attempt);
        if (verdict.outcome != OUTCOME_ALLOWED)
            return verdict;
        if (!level_is_privileged(attempt.actor->level))
            return (struct verdict){OUTCOME_BUS_FAULT, "system registers need privilege", 0};
        return (struct verdict){OUTCOME_ALLOWED, attribution.why, 0};
    }

    bool secure_code = level_is_secure(attempt.actor->level);
    bool fetch = attempt.operation == OPERATION_EXECUTE;
    bool gateway = fetch && !secure_code && attribution.result == WORLD_CALLABLE;
    const char *why =
        format("the address is %s: %s", world_names[attribution.result], attribution.why);
    attempt.secure = attribution.result != WORLD_NONSECURE;
    if (attempt.secure && !secure_code && !gateway)
        return (struct verdict){OUTCOME_SECURE_FAULT, why, attribution.line};

    struct verdict verdict = with_mpu ? judge_mpu(&attempt) : judge_default_map(&attempt);
    if (verdict.outcome == OUTCOME_ALLOWED)
        verdict = judge_bus(&attempt);
    if (verdict.outcome == OUTCOME_ALLOWED && gateway)
        return (struct verdict){OUTCOME_GATEWAY, why, attribution.line};
    if (fetch && secure_code && !attempt.secure) {
        return (struct verdict){OUTCOME_SECURE_FAULT,
                                format("%s; secure code gets there only by BXNS or BLXNS", why),
                                attribution.line};
    }
    return verdict;
}

struct verdict access_judge(const struct partition *partition, const struct actor *actor,
                            enum operation operation, uint32_t address)
{
    return judge((struct attempt){partition, actor, operation, address, false}, true);
}

struct verdict access_judge_security(const struct partition *partition, const struct actor *actor,
                                     enum operation operation, uint32_t address)
{
    return judge((struct attempt){partition, actor, operation, address, false}, false);
}

/* The cuts are an array of uint32_t that grows in a text buffer. */
static void cut_at(struct text *cuts, uint32_t address)
{
    text_add_bytes(cuts, &address, sizeof address);
}

static void cut_around(struct text *cuts, struct range range)
{
    cut_at(cuts, range.first);
    cut_at(cuts, range.last + 1); /* at the very top this wraps to 0, which is a cut anyway */
}

static void cut_memory(struct text *cuts, const struct partition *partition, size_t index,
                       struct range view)
{
    const struct memory *memory = &partition->chip->memories[index];
    const struct block *blocks = partition->blocks[index];

    cut_around(cuts, view);
    for (uint32_t i = 1; i < memory_blocks(memory); i++) {
        if (blocks[i].level != blocks[i - 1].level)
            cut_at(cuts, view.first + i * memory->block);
    }
    for (size_t i = 0; i < partition->region_count; i++) {
        struct range storage = storage_of(partition->regions[i].range);
        if (range_has(memory->range, storage.first))
            cut_at(cuts, view.first + (storage.first - memory->range.first));
        if (range_has(memory->range, storage.last))
            cut_at(cuts, view.first + (storage.last - memory->range.first) + 1);
    }
}

static int ascending(const void *left, const void *right)
{
    const uint32_t *a = left, *b = right;
    return (*a > *b) - (*a < *b);
}

size_t access_segments(const struct partition *partition, const struct range **segments)
{
    const struct chip *chip = partition->chip;
    struct text cuts = {0};

    for (uint32_t i = 0; i < 16; i++)
        cut_at(&cuts, i * SECURE_ALIAS);
    for (size_t i = 0; i < COUNT_OF(exempt); i++)
        cut_around(&cuts, exempt[i]);
    for (size_t i = 0; i < chip->idau_count; i++)
        cut_around(&cuts, chip->idau[i].range);
    for (size_t i = 0; i < partition->sau.count; i++)
        cut_around(&cuts, partition->sau.regions[i].range);
    for (size_t i = 0; i < COUNT_OF(partition->mpus); i++) {
        for (size_t j = 0; j < partition->mpus[i].count; j++)
            cut_around(&cuts, partition->mpus[i].regions[j].range);
    }
    for (size_t i = 0; i < chip->peripheral_count; i++) {
        cut_around(&cuts, chip->peripherals[i].range);
        cut_around(&cuts, secure_alias(chip->peripherals[i].range));
    }
    for (size_t i = 0; i < chip->memory_count; i++) {
        struct range views[CHIP_VIEW_LIMIT];
        for (size_t view = memory_views(&chip->memories[i], views); view-- > 0;)
            cut_memory(&cuts, partition, i, views[view]);
    }

    uint32_t *points = (void *)cuts.bytes;
    size_t point_count = cuts.length / sizeof *points, count = 0;
    qsort(points, point_count, sizeof *points, ascending);

    struct range *list = NEW(struct range, point_count);
    for (size_t i = 0; i < point_count; i++) {
        if (i + 1 == point_count)
            list[count++] = (struct range){points[i], UINT32_MAX};
        else if (points[i] != points[i + 1])
            list[count++] = (struct range){points[i], points[i + 1] - 1};
    }
    *segments = list;
    return count;
}

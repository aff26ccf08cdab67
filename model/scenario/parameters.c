/* The parameters of a platform, one at a time and together. */
#include "base/suggest.h"
#include "document/fields.h"
#include "scenario/parameter_nodes.h"

#include <glib.h>
#include <string.h>

const struct parameter platform_parameters[PARAMETER_COUNT] = {
#define PARAMETER(field, key, unit, least, most, meaning)                                          \
    {key, unit, least, most, meaning, offsetof(struct platform, field)},
#include "scenario/platform_hardware.def"
#include "scenario/platform_interrupts.def"
#undef PARAMETER
};

static const char *const keys[] = {
#define PARAMETER(field, key, unit, least, most, meaning) key,
#include "scenario/platform_hardware.def"
#include "scenario/platform_interrupts.def"
#undef PARAMETER
    NULL};

/* A unit is either words or a quantity. */
static const struct {
    const char *words[3];
    enum quantity quantity;
} units[] = {
    [UNIT_COUNT] = {.quantity = QUANTITY_COUNT},
    [UNIT_BYTES] = {.quantity = QUANTITY_BYTES},
    [UNIT_HZ] = {.quantity = QUANTITY_HZ},
    [UNIT_PS] = {.quantity = QUANTITY_PS},
    [UNIT_MILLICYCLES] = {.quantity = QUANTITY_MILLICYCLES},
    [UNIT_FLAG] = {.words = {"false", "true"}},
    [UNIT_REPLACEMENT] = {.words = {"random", "lru"}},
};

int parameter_index(const char *key)
{
    return keyword_index(key, keys);
}

uint64_t parameter_get(const struct platform *platform, size_t index)
{
    uint64_t value;
    memcpy(&value, (const char *)platform + platform_parameters[index].offset, sizeof value);
    return value;
}

void parameter_set(struct platform *platform, size_t index, uint64_t value)
{
    memcpy((char *)platform + platform_parameters[index].offset, &value, sizeof value);
}

struct quantity_text parameter_text(size_t index, uint64_t value)
{
    enum parameter_unit unit = platform_parameters[index].unit;
    if (units[unit].words[0] == NULL)
        return quantity_exact(units[unit].quantity, value);
    struct quantity_text word;
    g_strlcpy(word.text, units[unit].words[value != 0], sizeof word.text);
    return word;
}

bool parameter_parse(size_t index, const char *text, uint64_t *value, struct fault *fault)
{
    const struct parameter *parameter = &platform_parameters[index];
    const char *const *words = units[parameter->unit].words;
    if (words[0] == NULL)
        return quantity_parse_within(units[parameter->unit].quantity, text, parameter->least,
                                     parameter->most, value, fault);
    int word = keyword_index(text, words);
    if (word < 0)
        return fault_set(fault, STATUS_INPUT, "unknown value '%.60s'; %s", text,
                         suggest(text, words).text);
    *value = (uint64_t)word;
    return true;
}

bool parameter_read(size_t index, const struct node *node, uint64_t *value, struct fault *fault)
{
    const char *text = NULL;
    return node_text(node, &text, fault) &&
           (parameter_parse(index, text, value, fault) ||
            fault_at(fault, node->place, "%s: %s", keys[index], fault->text));
}

bool parameter_check_keys(const struct node *map, const char *other_key, struct fault *fault)
{
    const char *allowed[PARAMETER_COUNT + 2] = {NULL};
    memcpy(allowed, keys, sizeof keys);
    allowed[PARAMETER_COUNT] = other_key;
    return node_map(map, allowed, fault);
}

static bool check_cache(const char *name, uint64_t size_bytes, uint64_t ways, struct fault *fault)
{
    return (size_bytes % ways == 0 && __builtin_popcountll(size_bytes / ways) == 1) ||
           fault_set(fault, STATUS_INPUT,
                     "%s.size of %s cannot be split into %s.ways of %u; make each way a power of "
                     "two in size",
                     name, quantity_exact(QUANTITY_BYTES, size_bytes).text, name, (unsigned)ways);
}

static bool require(bool holds, const char *otherwise, struct fault *fault)
{
    return holds || fault_set(fault, STATUS_INPUT, "%s", otherwise);
}

bool platform_check(const struct platform *platform, struct fault *fault)
{
    uint64_t group = platform->dram_group_bit;
    uint64_t bank = platform->dram_bank_bit;
    return check_cache("l1i", platform->l1i_bytes, platform->l1i_ways, fault) &&
           check_cache("l1d", platform->l1d_bytes, platform->l1d_ways, fault) &&
           check_cache("l2", platform->l2_bytes, platform->l2_ways, fault) &&
           require(__builtin_popcountll(platform->tlb_entries) == 1,
                   "tlb.entries does not fill whole sets; give a power of two", fault) &&
           require(group != bank && group != bank + 1,
                   "dram.group_bit is one of the two bits from dram.bank_bit; move one", fault) &&
           require(platform->dram_row_bit > MAX(group, bank + 1),
                   "dram.row_bit is among the bits of the bank or its group; put it above them",
                   fault);
}

#include "explore/sweep/axis.h"

#include "base/quantity.h"

#include <string.h>

struct range {
    enum quantity quantity;
    uint64_t first;
    uint64_t last;
    uint64_t step;
    bool multiplies;
};

struct axis axis_new(const char *key)
{
    return (struct axis){g_strdup(key), g_ptr_array_new_with_free_func(g_free)};
}

void axis_clear(struct axis *axis)
{
    g_clear_pointer(&axis->key, g_free);
    g_clear_pointer(&axis->values, g_ptr_array_unref);
}

static bool read_as(enum quantity quantity, const char *text, uint64_t *value)
{
    struct fault ignored;
    *value = 0;
    return strcmp(text, "0") == 0 || quantity_parse(quantity, text, value, &ignored);
}

/* Finds the one kind of quantity that all the parts are. */
static bool read_range(const char *first, const char *last, const char *step, struct range *range)
{
    static const enum quantity kinds[] = {QUANTITY_COUNT,      QUANTITY_NS, QUANTITY_PS,
                                          QUANTITY_BYTES,      QUANTITY_HZ, QUANTITY_PPM,
                                          QUANTITY_MILLICYCLES};
    range->multiplies = step[0] == 'x' || step[0] == '*';
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
        range->quantity = kinds[i];
        if (read_as(kinds[i], first, &range->first) && read_as(kinds[i], last, &range->last) &&
            (range->multiplies ? read_as(QUANTITY_COUNT, step + 1, &range->step)
                               : read_as(kinds[i], step, &range->step)))
            return true;
    }
    return false;
}

static const char *range_problem(const char *item, struct range *range)
{
    g_auto(GStrv) ends = g_strsplit(item, "..", 2);
    char *step = strchr(ends[1], ':');
    if (step)
        *step++ = '\0';
    if (!read_range(g_strstrip(ends[0]), g_strstrip(ends[1]), step ? g_strstrip(step) : "1", range))
        return "needs ends and a step in one kind of unit, as in 1..8, 1ms..5ms:500us or "
               "64KiB..1MiB:x2";
    if (range->first > range->last)
        return "runs backwards; put the smaller end first";
    if (range->multiplies && (range->step < 2 || range->first == 0))
        return "never grows; start above 0 and multiply by 2 or more";
    if (range->step == 0)
        return "has a step of 0; give a larger one";
    return NULL;
}

static bool add_range(struct axis *axis, const char *item, struct fault *fault)
{
    struct range range = {0};
    const char *problem = range_problem(item, &range);
    if (problem)
        return fault_set(fault, STATUS_INPUT, "--vary %s: the range '%s' %s", axis->key, item,
                         problem);
    for (uint64_t value = range.first; value <= range.last;) {
        if (axis->values->len == SWEEP_MAX_POINTS)
            return fault_set(fault, STATUS_INPUT,
                             "--vary %s: more than %d values, the limit on a sweep's points; "
                             "take a larger step",
                             axis->key, SWEEP_MAX_POINTS);
        g_ptr_array_add(axis->values, g_strdup(quantity_exact(range.quantity, value).text));
        if (range.multiplies ? __builtin_mul_overflow(value, range.step, &value)
                             : __builtin_add_overflow(value, range.step, &value))
            break;
    }
    return true;
}

/* The comma or NUL that ends the item, or NULL if a bracket or quote is left open. */
static const char *end_of_item(const char *text)
{
    unsigned depth = 0;
    char quote = 0;
    char previous = ',';
    for (; *text && (*text != ',' || depth > 0 || quote); previous = *text++) {
        if (quote == '"' && *text == '\\' && text[1])
            text++;
        else if (quote && *text == quote)
            quote = 0;
        else if (!quote && strchr("\"'", *text) && strchr(",[{ '", previous))
            quote = *text;
        else if (!quote && strchr("[{", *text))
            depth++;
        else if (!quote && strchr("]}", *text) && depth > 0)
            depth--;
    }
    return depth > 0 || quote ? NULL : text;
}

static bool add_items(struct axis *axis, const char *text, struct fault *fault)
{
    for (;;) {
        const char *end = end_of_item(text);
        if (!end)
            return fault_set(fault, STATUS_INPUT,
                             "--vary %s: a bracket or quote in '%s' is never closed", axis->key,
                             text);
        g_autofree char *item = g_strndup(text, (gsize)(end - text));
        if (!*g_strstrip(item))
            return fault_set(fault, STATUS_INPUT,
                             "--vary %s: a value is empty; write KEY=A,B,C with no spare comma",
                             axis->key);
        if (!g_ascii_isdigit(item[0]) || !strstr(item, ".."))
            g_ptr_array_add(axis->values, g_steal_pointer(&item));
        else if (!add_range(axis, item, fault))
            return false;
        if (!*end)
            return true;
        text = end + 1;
    }
}

bool axis_parse(const char *text, struct axis *axis, struct fault *fault)
{
    const char *equals = strchr(text, '=');
    if (!equals || equals == text)
        return fault_set(fault, STATUS_INPUT,
                         "--vary %s: give a key and its values, as in --vary duration=10ms,20ms",
                         text);
    g_autofree char *key = g_strndup(text, (gsize)(equals - text));
    *axis = axis_new(g_strstrip(key));
    if (add_items(axis, equals + 1, fault))
        return true;
    axis_clear(axis);
    return false;
}

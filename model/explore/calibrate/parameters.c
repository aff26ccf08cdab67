/* Which parameters a calibration may move, and how far. */
#include "explore/calibrate/calibration.h"

#include "base/suggest.h"

static bool is_number(size_t index)
{
    enum parameter_unit unit = platform_parameters[index].unit;
    return unit != UNIT_FLAG && unit != UNIT_REPLACEMENT;
}

static bool read_range(size_t index, const char *text, struct provenance *provenance,
                       struct fault *fault)
{
    g_auto(GStrv) ends = g_strsplit(text, "..", 2);
    if (g_strv_length(ends) != 2)
        return fault_set(fault, STATUS_INPUT,
                         "write the range as LEAST..MOST, such as 30ns..140ns");
    provenance->has_range = true;
    return parameter_parse(index, ends[0], &provenance->least, fault) &&
           parameter_parse(index, ends[1], &provenance->most, fault);
}

static bool add(struct calibration *calibration, size_t index, struct fault *fault)
{
    const struct provenance *provenance = &calibration->file->provenance[index];
    const char *key = platform_parameters[index].key;
    for (size_t i = 0; i < calibration->parameter_count; i++)
        if (calibration->parameters[i].index == index)
            return fault_set(fault, STATUS_INPUT, "%s is given twice; give it once", key);
    if (!provenance->has_range)
        return fault_set(fault, STATUS_INPUT,
                         "the platform gives it no range; write --free %s=LEAST..MOST", key);
    if (provenance->least >= provenance->most)
        return fault_set(fault, STATUS_INPUT, "its range is empty; put the lower end first");
    calibration->parameters[calibration->parameter_count++] = (struct freed_parameter){
        .index = index, .start = parameter_get(&calibration->file->values, index)};
    return true;
}

static bool add_choice(struct calibration *calibration, const char *choice, struct fault *fault)
{
    const char *range = strchr(choice, '=');
    g_autofree char *key = g_strndup(choice, strcspn(choice, "="));
    int found = parameter_index(key);
    if (found < 0) {
        const char *keys[PARAMETER_COUNT + 1] = {NULL};
        for (size_t i = 0; i < PARAMETER_COUNT; i++)
            keys[i] = platform_parameters[i].key;
        return fault_set(fault, STATUS_INPUT, "the platform has no such parameter; %s",
                         suggest(key, keys).text);
    }
    size_t index = (size_t)found;
    if (!is_number(index))
        return fault_set(fault, STATUS_INPUT,
                         "it is a choice, not a number; try each value with irqsim validate");
    return (!range || read_range(index, range + 1, &calibration->file->provenance[index], fault)) &&
           add(calibration, index, fault);
}

bool calibration_free_parameters(struct calibration *calibration, const char *const *choices,
                                 struct fault *fault)
{
    for (size_t i = 0; choices[i]; i++)
        if (!add_choice(calibration, choices[i], fault))
            return fault_prefix(fault, "--free %s", choices[i]);
    for (size_t i = 0; !choices[0] && i < PARAMETER_COUNT; i++) {
        const struct provenance *provenance = &calibration->file->provenance[i];
        if (is_number(i) && provenance->has_range && provenance->least < provenance->most &&
            !add(calibration, i, fault))
            return false;
    }
    return calibration->parameter_count > 0 ||
           fault_set(fault, STATUS_INPUT,
                     "no parameter of the platform has a range; name one, as in --free "
                     "bus.latency=30ns..140ns");
}

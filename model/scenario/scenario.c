#include "scenario/scenario.h"

#include "base/suggest.h"
#include "base/text.h"
#include "scenario/reader.h"

#include <string.h>

/* Folded YAML keeps the spaces that an editor left at the ends of lines. */
static char *tidy(char *text)
{
    char *to = text;
    for (const char *from = text; *from != '\0'; from++)
        if (*from != ' ' || (from[1] != ' ' && from[1] != '\n'))
            *to++ = *from;
    *to = '\0';
    return g_strstrip(text);
}

static bool read_settings(const struct reader *reader, const struct node *root)
{
    struct scenario *scenario = reader->scenario;
    const struct node *hypervisor = map_get(root, "hypervisor");
    scenario->description = tidy(reader_copy(reader, map_text(root, "description", "")));
    scenario->duration_ns = map_quantity(root, "duration", QUANTITY_NS, 0);
    scenario->warmup_ns = map_quantity(root, "warmup", QUANTITY_NS, 0);
    scenario->seed = map_quantity(root, "seed", QUANTITY_COUNT, 1);
    scenario->verilog_generator = map_keyword(root, "generator", generator_names) != 0;
    scenario->has_hypervisor = map_keyword(hypervisor, "kind", hypervisor_names) == 0;
    scenario->hypervisor_colors = ALL_COLORS;
    if (scenario->warmup_ns >= scenario->duration_ns)
        return node_fault(map_get(root, "warmup"), reader->fault,
                          "%s leaves nothing of the duration of %s to measure; shorten the warmup "
                          "or lengthen the duration",
                          quantity_exact(QUANTITY_NS, scenario->warmup_ns).text,
                          quantity_exact(QUANTITY_NS, scenario->duration_ns).text);
    return read_number_set(reader, map_get(hypervisor, "colors"), "color",
                           &scenario->hypervisor_colors);
}

static bool read_scenario(struct scenario *scenario, const char *const *overrides,
                          struct fault *fault)
{
    if (!document_format(document_root(scenario->document), SCENARIO_FORMAT, "a scenario", fault))
        return false;
    for (; overrides != NULL && *overrides != NULL; overrides++)
        if (!apply_override(scenario->document, *overrides, fault))
            return false;
    const struct node *root = document_root(scenario->document);
    struct reader reader = {scenario, map_get(root, "vms"), fault};
    return shape_check(&scenario_shape, root, fault) && read_settings(&reader, root) &&
           read_platform(&reader, map_get(root, "platform")) && read_vms(&reader) &&
           read_policies(&reader, map_get(root, "policies"));
}

/* Takes over the text, which is NULL after a fault. */
static struct scenario *scenario_of_text(const char *path, char *text, const char *const *overrides,
                                         struct fault *fault)
{
    struct document *document =
        text != NULL ? document_parse(path, text, "a scenario, such as irqsim init writes", fault)
                     : NULL;
    if (document == NULL) {
        g_free(text);
        return NULL;
    }
    struct scenario *scenario = document_keep(document, g_new0(struct scenario, 1));
    scenario->document = document;
    scenario->path = document_keep(document, g_strdup(path));
    scenario->text = document_keep(document, text);
    if (read_scenario(scenario, overrides, fault))
        return scenario;
    document_free(document);
    return NULL;
}

struct scenario *scenario_load(const char *path, const char *const *overrides, struct fault *fault)
{
    return scenario_of_text(path, text_read(path, MAX_DOCUMENT_BYTES, fault), overrides, fault);
}

struct scenario *scenario_parse(const char *path, const char *text, size_t size_bytes,
                                const char *const *overrides, struct fault *fault)
{
    return scenario_of_text(path, text_decode(path, text, size_bytes, fault), overrides, fault);
}

const struct policy *scenario_policy(const struct scenario *scenario, const char *name,
                                     struct fault *fault)
{
    g_autofree const char **names = g_new0(const char *, scenario->policy_count + 1);
    for (size_t i = 0; i < scenario->policy_count; i++) {
        names[i] = scenario->policies[i].name;
        if (name == NULL || strcmp(names[i], name) == 0)
            return &scenario->policies[i];
    }
    fault_set(fault, STATUS_INPUT, "%s: there is no policy '%.64s'; %s", scenario->path, name,
              suggest(name, names).text);
    return NULL;
}

void scenario_free(struct scenario *scenario)
{
    if (scenario != NULL)
        document_free(scenario->document);
}

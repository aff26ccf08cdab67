#include "samples.h"

static GSList *loaded; /* keeps them reachable, so that they are no leak */

const char *sample(const char *name)
{
    return read_file(source_path(text_of("check/scenario/%s", name)));
}

const char *small_with(const char *from, const char *to)
{
    g_autoptr(GString) text = g_string_new(sample("small.scn"));
    ck_assert_msg(g_string_replace(text, from, to, 0) == 1, "'%s' is not there just once", from);
    return text_of("%s", text->str);
}

static const struct scenario *keep(struct scenario *scenario, const struct fault *fault)
{
    ck_assert_msg(scenario != NULL, "%s", fault->text);
    loaded = g_slist_prepend(loaded, scenario);
    return scenario;
}

const struct scenario *load(const char *text, const char *const *overrides)
{
    struct fault fault;
    return keep(scenario_parse("x.scn", text, strlen(text), overrides, &fault), &fault);
}

const struct scenario *load_file(const char *path, const char *const *overrides)
{
    struct fault fault;
    return keep(scenario_load(path, overrides, &fault), &fault);
}

const char *refusal(const char *text, const char *const *overrides)
{
    struct fault fault;
    ck_assert_msg(scenario_parse("x.scn", text, strlen(text), overrides, &fault) == NULL,
                  "this loads: %.1500s", text);
    ck_assert_int_eq(fault.status, STATUS_INPUT);
    return text_of("%s", fault.text);
}

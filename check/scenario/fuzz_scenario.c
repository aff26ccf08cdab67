/* Any bytes are a scenario or a fault with a place. A scenario can be linted and edited. */
#include "lint/lint.h"
#include "scenario/edit.h"

#include <glib.h>

static void take_warning(void *context, const struct warning *warning)
{
    (void)context;
    g_assert_true(warning->place.line > 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size_bytes)
{
    static const char *const overrides[] = {"seed=2", "hypervisor.colors=[1]", NULL};
    struct fault fault = {STATUS_DONE, ""};
    struct scenario *scenario = scenario_parse("/nowhere/x.scn", (const char *)bytes, size_bytes,
                                               size_bytes % 2 ? overrides : NULL, &fault);
    if (scenario == NULL) {
        g_assert_true(fault.status == STATUS_INPUT && fault.text[0] != '\0');
        return 0;
    }
    lint_scenario(scenario, take_warning, NULL, &fault);
    g_free(scenario_with_policy(scenario, scenario->policies, "Why.", "/nowhere/y.scn", &fault));
    scenario_free(scenario);
    return 0;
}

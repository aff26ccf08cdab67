#include "running.h"

struct outcome cross_check(const char *log, const char *options)
{
    write_file("made.scn", made_scenario);
    write_file("run.log", log);
    return shell("irqsim crosscheck made.scn run.log %s", options);
}

json_t *verdict_of(const char *log, int status)
{
    struct outcome outcome = cross_check(log, "--json");
    ck_assert_msg(outcome.status == status, "status %d: %s", outcome.status, outcome.err);
    outcome.status = 0;
    return json_of(outcome);
}

const char *log_of(unsigned mode_0_ticks, unsigned mode_1_ticks, const char *old, const char *new)
{
    g_autoptr(GString) lines = made_lines(mode_0_ticks, mode_1_ticks);
    ck_assert(!old || g_string_replace(lines, old, new, 1) == 1);
    g_autofree char *log = made_log(lines->str, made_hash("graded"));
    return text_of("%s", log);
}

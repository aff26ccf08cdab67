/* Any bytes as a console capture. A fuzzer cannot guess a checksum, so the bytes are also tried
 * with each line numbered and checksummed, which reaches the replay and the events. */
#include "analysis/crosscheck/show.h"
#include "made_log.h"
#include "trace/board/play.h"

static void cross_check(const struct scenario *scenario, const void *bytes, size_t size_bytes)
{
    struct crosscheck *check = crosscheck_new(scenario, &scenario->policies[0], 0.15);
    struct lines *lines = lines_of_memory("fuzz.log", bytes, size_bytes);
    struct fault fault = {0};
    check->log_name = g_strdup("fuzz.log");
    if (crosscheck_read_console(check, lines, 0, &fault)) {
        boot_play(check->boot, &check->info, PLAY_ALL, observer_sink(&check->model));
        crosscheck_judge(check);
        json_decref(crosscheck_json(check));
    } else {
        g_assert(g_str_has_prefix(fault.text, "fuzz.log"));
    }
    lines_close(lines);
    crosscheck_free(check);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size_bytes)
{
    static struct scenario *scenario;
    static uint32_t hash;
    if (!scenario) {
        struct fault fault = {0};
        scenario = scenario_parse("made.scn", made_scenario, strlen(made_scenario), NULL, &fault);
        hash = made_hash("graded");
    }
    cross_check(scenario, bytes, size_bytes);
    g_autofree char *lines = g_strndup((const char *)bytes, size_bytes);
    g_autofree char *log = made_log(lines ? lines : "", hash);
    cross_check(scenario, log, strlen(log));
    return 0;
}

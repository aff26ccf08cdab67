/* Console logs of a ZCU104, by Martins and Pinto (RTAS 2023), read as the board printed them. They
 * carry no licence, so they are not in the project. The expected figures were summed with awk. */
#include "running.h"

static struct outcome judge(const char *scenario, const char *log, const char *options)
{
    return shell("irqsim crosscheck \"$SOURCE/scenarios/board/%s\" \"$IRQSIM_BOARD_LOGS/%s\" "
                 "--unit 10ns --json %s",
                 scenario, log, options);
}

static const struct {
    const char *log;
    const char *options;
    int status;
    double mean_ns;
} latencies[] = {
    {"latency-bao-interference.log", "", 0, 7322},
    {"latency-bao.log", "--set duration=55ms", 1, 906},
    {"latency-bao.log", "--set duration=55ms --set vms.noise=null", 0, 906},
    {"latency-native.log", "--set duration=55ms --set vms.noise=null --set hypervisor.kind=none", 0,
     222},
};

START_TEST(a_latency_log_passes_against_its_own_experiment_only)
{
    struct outcome outcome =
        judge("latency.scn", latencies[_i].log,
              text_of("--column irqlat --metric victim.tick.latency %s", latencies[_i].options));
    ck_assert_msg(outcome.status == latencies[_i].status, "%s%s", outcome.out, outcome.err);
    outcome.status = 0;
    json_t *json = json_of(outcome);
    ck_assert_int_eq(number_at(json, "board.count"), 200);
    ck_assert_int_eq(number_at(json, "log.blocks"), 4);
    ck_assert_int_eq(number_at(json, "log.damaged_rows"), 0);
    ck_assert_double_eq_tol(number_at(json, "board.mean_ns"), latencies[_i].mean_ns, 0.51);
}
END_TEST

START_TEST(a_column_of_one_block_leaves_the_others_alone)
{
    json_t *json = json_of(judge("latency.scn", "latency-bao.log",
                                 "--column mem_acc_el2 --metric victim.tick.latency "
                                 "--set duration=25ms --tolerance 5000%"));
    ck_assert_int_eq(number_at(json, "board.count"), 50);
    ck_assert_int_eq(number_at(json, "board.mean_ns"), 1190);
}
END_TEST

START_TEST(the_gaps_of_a_burst_add_up_to_a_latency)
{
    json_t *json = json_of(judge("burst.scn", "burst-native.log",
                                 "$(seq -f '--column %g' 0 7) --metric guest.line7.latency "
                                 "--set hypervisor.kind=none"));
    ck_assert_int_eq(number_at(json, "board.count"), 50);
    ck_assert_double_eq_tol(number_at(json, "board.mean_ns"), 4839.4, 0.51);
}
END_TEST

void add_tests(TCase *tests)
{
    if (!g_getenv("IRQSIM_BOARD_LOGS"))
        skip_all("IRQSIM_BOARD_LOGS does not name a directory of ZCU104 logs");
    tcase_add_loop_test(tests, a_latency_log_passes_against_its_own_experiment_only, 0,
                        G_N_ELEMENTS(latencies));
    tcase_add_test(tests, a_column_of_one_block_leaves_the_others_alone);
    tcase_add_test(tests, the_gaps_of_a_burst_add_up_to_a_latency);
}

/* Against a real Slurm of one node, which this program starts and stops. It has no authentication,
 * so it listens on loopback alone. */
#include "sample.h"

#include <arpa/inet.h>
#include <netdb.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

static char *home;
static GPid daemons[2];

/* Slurm's daemons listen either on every address or on that of the host's name. */
static gboolean host_is_loopback(void)
{
    struct addrinfo *found = NULL;
    if (getaddrinfo(g_get_host_name(), NULL, &(struct addrinfo){.ai_family = AF_INET}, &found) != 0)
        return FALSE;
    uint32_t address = ntohl(((struct sockaddr_in *)found->ai_addr)->sin_addr.s_addr);
    freeaddrinfo(found);
    return address >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
}

static void find_free_ports(unsigned ports[2])
{
    int sockets[2];
    for (unsigned i = 0; i < 2; i++) {
        struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
        socklen_t size = sizeof address;
        sockets[i] = socket(AF_INET, SOCK_STREAM, 0);
        ck_assert(bind(sockets[i], (struct sockaddr *)&address, size) == 0);
        ck_assert(getsockname(sockets[i], (struct sockaddr *)&address, &size) == 0);
        ports[i] = ntohs(address.sin_port);
    }
    close(sockets[0]);
    close(sockets[1]);
}

static void write_config(void)
{
    unsigned ports[2];
    find_free_ports(ports);
    const char *host = g_get_host_name();
    g_setenv("SLURM_CONF", text_of("%s/slurm.conf", home), TRUE);
    write_file(
        g_getenv("SLURM_CONF"),
        text_of("ClusterName=check\nSlurmctldHost=%.*s(%s)\nSlurmctldPort=%u\nSlurmdPort=%u\n"
                "CommunicationParameters=NoCtldInAddrAny,NoInAddrAny\n"
                "AuthType=auth/none\nCredType=cred/none\nProctrackType=proctrack/linuxproc\n"
                "SlurmUser=%s\nSlurmdUser=%s\nMailProg=/bin/true\n"
                "StateSaveLocation=%s\nSlurmdSpoolDir=%s/spool\n"
                "SlurmctldPidFile=%s/slurmctld.pid\nSlurmdPidFile=%s/slurmd.pid\n"
                "SelectType=select/cons_tres\nSelectTypeParameters=CR_CPU\n"
                "SlurmdParameters=config_overrides\nMaxArraySize=3\n"
                "SchedulerParameters=batch_sched_delay=0,sched_min_interval=0\n"
                "NodeName=node NodeAddr=%s CPUs=8\n"
                "PartitionName=main Nodes=node Default=YES\n"
                "PartitionName=short Nodes=node\n",
                (int)strcspn(host, "."), host, host, ports[0], ports[1], g_get_user_name(),
                g_get_user_name(), home, home, home, home, host));
}

static void end_with_parent(gpointer unused)
{
    (void)unused;
    prctl(PR_SET_PDEATHSIG, SIGTERM);
}

static void start_slurm(void)
{
    char *commands[][5] = {{"slurmctld", "-D"}, {"slurmd", "-D", "-N", "node"}};
    home = g_dir_make_tmp("irqsim-slurm-XXXXXX", NULL);
    write_config();
    for (unsigned i = 0; i < G_N_ELEMENTS(daemons); i++)
        ck_assert(g_spawn_async(home, commands[i], NULL,
                                G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                    G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL,
                                end_with_parent, NULL, &daemons[i], NULL));
    ck_assert_msg(shell("until sinfo -h -o %%t | grep -qx idle; do\n"
                        "  [ $SECONDS -lt 120 ] || exit 1; sleep 0.1\ndone")
                          .status == 0,
                  "Slurm did not start");
}

static void stop_slurm(void)
{
    for (unsigned i = G_N_ELEMENTS(daemons); i-- > 0;) {
        kill(daemons[i], SIGTERM);
        waitpid(daemons[i], NULL, 0);
    }
    shell("rm -rf '%s'", home);
    g_free(home);
}

/* The 12 points that load are 6 tasks of 2, which take two arrays of at most 3. */
START_TEST(the_results_equal_the_local_ones)
{
    const char *sweep = "irqsim sweep s.scn --vary vms.b.irqs.rx.line=0..5,99 --all-policies";
    write_sample();
    ck_assert_int_eq(shell("%s -o local", sweep).status, 2);
    struct outcome outcome =
        shell("%s -o \"on slurm's\" --slurm --slurm-batch 2 "
              "--slurm-option=--partition=short --slurm-option=--job-name=equal",
              sweep);
    assert_contains(outcome.out, "12 simulated, 0 already stored, 2 failed");
    ck_assert_str_eq(read_file("on slurm's/results.csv"), read_file("local/results.csv"));
    ck_assert_str_eq(shell("squeue -h -t all -n equal -o '%%P %%K' | sort | xargs").out,
                     "short 0 short 0 short 1 short 1 short 2 short 2\n");
    ck_assert_str_eq(shell("ls on*/points | grep -v json$").out, "");
    assert_contains(shell("%s -o \"on slurm's\"", sweep).out, "12 already stored");
}
END_TEST

START_TEST(a_design_equals_the_local_one)
{
    const char *design = "irqsim design s.scn --slowdown 3x --seeds 1";
    write_sample();
    ck_assert_int_eq(shell("%s -o local.scn", design).status, 0);
    struct outcome outcome = shell("%s -o slurm.scn --slurm --slurm-batch 20", design);
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
    ck_assert_str_eq(read_file("slurm.scn"), read_file("local.scn"));
    ck_assert_str_eq(shell("ls -A | xargs").out, "local.scn s.scn slurm.scn\n");
}
END_TEST

START_TEST(a_calibration_equals_the_local_one)
{
    const char *calibrate = "irqsim calibrate m.yaml --free bus.latency --rounds 1";
    write_file("m.yaml", text_of("format: 1\nruns: {r: {scenario: '%s', set: {duration: 6ms, "
                                 "warmup: 0ms, vms.guest.background.0.size: 2MiB}}}\n"
                                 "measurements: {m: {use: fit, board: 4ms, "
                                 "metric: vms.guest.background.pass_ns.mean}}\n",
                                 source_path("scenarios/board/chase.scn")));
    ck_assert_int_eq(shell("%s -o local.yaml", calibrate).status, 0);
    ck_assert_int_eq(shell("%s -o slurm.yaml --slurm", calibrate).status, 0);
    ck_assert_str_eq(read_file("slurm.yaml"), read_file("local.yaml"));
}
END_TEST

START_TEST(an_option_that_the_site_refuses_is_reported)
{
    write_sample();
    struct outcome outcome =
        shell("irqsim sweep s.scn -o o --slurm --slurm-option=--partition=nowhere");
    ck_assert_int_eq(outcome.status, 3);
    assert_contains(outcome.err, "invalid partition");
}
END_TEST

#define ENDLESS_SWEEP(name)                                                                        \
    "irqsim sweep s.scn --vary duration=1ms,80000s --slurm --slurm-batch 1 -o o "                  \
    "--slurm-option=--job-name=" name " & sweep=$!\n"                                              \
    "until ls o/points/*.json 2>/dev/null && [ \"$(squeue -h -n " name " -o %%K)\" = 1 ]; do\n"    \
    "  kill -0 $sweep || exit 99; sleep 0.1\ndone\n"

START_TEST(ending_the_sweep_cancels_its_job)
{
    write_sample();
    ck_assert_int_eq(shell(ENDLESS_SWEEP("ended") "kill $sweep; wait $sweep").status,
                     128 + SIGTERM);
    ck_assert_str_eq(shell("squeue -h -n ended -t pending,running").out, "");
    assert_contains(shell("irqsim sweep s.scn --vary duration=1ms -o o").out, "1 already stored");
}
END_TEST

START_TEST(a_task_that_is_cancelled_fails_only_its_points)
{
    write_sample();
    ck_assert_int_eq(shell(ENDLESS_SWEEP("lost") "scancel -n lost; wait $sweep").status, 3);
    ck_assert_str_eq(column_of("o", "status"), "ok failed");
    assert_contains(read_file("o/results.csv"), "task ended before this point was done");
}
END_TEST

void add_tests(TCase *tests)
{
    g_setenv("PATH", text_of("%s:/usr/sbin", g_getenv("PATH")), TRUE);
    need_program("slurmctld");
    need_program("slurmd");
    need_program("sbatch");
    if (!host_is_loopback())
        skip_all("this host's name is no loopback address, so Slurm would be open to the network");
    tcase_add_unchecked_fixture(tests, start_slurm, stop_slurm);
    tcase_add_test(tests, the_results_equal_the_local_ones);
    tcase_add_test(tests, a_design_equals_the_local_one);
    tcase_add_test(tests, a_calibration_equals_the_local_one);
    tcase_add_test(tests, an_option_that_the_site_refuses_is_reported);
    tcase_add_test(tests, ending_the_sweep_cancels_its_job);
    tcase_add_test(tests, a_task_that_is_cancelled_fails_only_its_points);
}

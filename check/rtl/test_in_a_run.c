/* A scenario can ask for the Verilog, and nothing in its trace then changes. */
#include "support/support.h"

static const char scenario[] =
    "format: 1\n"
    "duration: 600us\n"
    "vms:\n"
    "  control: {criticality: ASIL-D, cpus: [0]}\n"
    "  io:\n"
    "    criticality: QM\n"
    "    cpus: [1]\n"
    "    irqs:\n"
    "      a: {source: pl, line: 0, group: g, work: [{op: compute, time: 20us}]}\n"
    "      b: {source: pl, line: 1, group: g, work: [{op: write, size: 8KiB}]}\n"
    "      c: {source: pl, line: 15, period: 90us, jitter: 30us, burst: 2, trigger: level,\n"
    "          priority: 16, storms: [{start: 200us, stop: 260us, period: 3us}],\n"
    "          work: [{op: compute, time: 1us}]}\n";

START_TEST(the_verilog_and_the_twin_give_the_same_trace)
{
    write_file("s.scn", scenario);
    json_of(shell("irqsim run s.scn --json --trace twin"));
    json_t *summary =
        json_of(shell("irqsim run s.scn --json --trace verilog --set generator=verilog"));
    ck_assert_double_gt(number_at(summary, "vms.io.irqs.b.delivered"), 5);
    ck_assert_double_gt(number_at(summary, "vms.io.irqs.c.raised"), 20);
    ck_assert_str_eq(read_file("verilog"), read_file("twin"));
}

void add_tests(TCase *tests)
{
    if (!HAVE_VERILOG)
        skip_all("the build had no Verilator");
    tcase_add_test(tests, the_verilog_and_the_twin_give_the_same_trace);
}

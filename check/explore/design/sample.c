#include "sample.h"

void write_sample(void)
{
    write_file(
        "s.scn",
        "# Brakes beside media.\n"
        "format: 1\n"
        "platform: {base: zcu104, l2.size: 128KiB, l2.ways: 4, l1d.size: 8KiB}\n"
        "duration: 7ms   # short\n"
        "warmup: 1ms\n"
        "vms:\n"
        "  brake:\n    criticality: ASIL-D\n    cpus: [0]\n    irqs:\n"
        "      control: {source: timer, period: 500us, work: [{op: write, size: 96KiB}]}\n"
        "  media:\n    criticality: QM\n    cpus: [1]\n    irqs:\n"
        "      big: {source: pl, line: 0, period: 250us, work: [{op: write, size: 48KiB}]}\n"
        "      mid: {source: pl, line: 1, period: 250us, work: [{op: write, size: 28KiB}]}\n"
        "      tiny: {source: pl, line: 2, period: 500us, work: [{op: compute, time: 9us}]}\n"
        "policies:\n"
        "  none: {kind: none}  # the reference\n"
        "  silent: {kind: static, mask: {media: [big, mid, tiny]}}\n");
}

double sample_between(const char *figure, double fraction)
{
    const char *path = text_of(CONTROL ".%s", figure);
    double silent = number_at(json_of(shell("irqsim run s.scn --policy silent --json")), path);
    double none = number_at(json_of(shell("irqsim run s.scn --json")), path);
    ck_assert_double_gt(none, 1.5 * silent);
    return silent + fraction * (none - silent);
}

const char *with_deadline(double fraction)
{
    write_sample();
    return text_of("--set " CONTROL ".deadline=%.0fns",
                   sample_between("response_ns.max", fraction));
}

json_t *run_designed(const char *options)
{
    return json_of(shell("irqsim run out.scn --policy designed --json --fail-on-miss %s", options));
}

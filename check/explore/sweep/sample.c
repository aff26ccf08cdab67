#include "sample.h"

void write_sample(void)
{
    write_file("s.scn",
               "format: 1\nduration: 2ms\nvms:\n"
               "  a:\n    criticality: ASIL-D\n    cpus: [0]\n    irqs:\n"
               "      tick: {source: timer, period: 100us, work: [{op: write, size: 40KiB}]}\n"
               "  b:\n    criticality: QM\n    cpus: [1]\n    irqs:\n"
               "      rx: {source: pl, line: 0, period: 100us, offset: 50us,\n"
               "           work: [{op: compute, time: 5us}]}\n"
               "policies:\n  none: {kind: none}\n"
               "  capped: {kind: irq-coloring, period: 1ms, masked: drop,\n"
               "           modes: {b: [{budget: 4, mask: [rx]}]}}\n");
}

const char *column_of(const char *directory, const char *heading)
{
    return shell(
               "awk -F, -v name='%s' 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) at = i }"
               " NR > 1 && at { printf \"%%s%%s\", (NR > 2 ? \" \" : \"\"), $at }' "
               "'%s/results.csv'",
               heading, directory)
        .out;
}

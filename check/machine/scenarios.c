#include "scenarios.h"

json_t *simulate(const char *text, const char *options)
{
    write_file("test.scn", text);
    return json_of(shell("irqsim run test.scn --json --trace test.trace %s", options));
}

double irq_figure(json_t *summary, const char *irq, const char *figure)
{
    const char *dot = strchr(irq, '.');
    return number_at(summary, text_of("vms.%.*s.irqs%s.%s", (int)(dot - irq), irq, dot, figure));
}

const char *handler_order(void)
{
    return shell("awk '$3 == 0 && $2 == \"enter\" { printf \"+%%s\", $4 }"
                 "     $3 == 0 && $2 == \"exit\" { printf \"-%%s\", $4 }' test.trace")
        .out;
}

#include "analysis/summary/service.h"

#include "analysis/summary/figures.h"

#include <math.h>
#include <string.h>

/* A mean of shares, of which there may be none. */
struct mean {
    double sum;
    unsigned count;
};

static void add_share(struct mean *mean, double kept, double wanted)
{
    if (wanted > 0) {
        mean->sum += fmin(kept / wanted, 1);
        mean->count++;
    }
}

static double value_of(struct mean mean)
{
    return mean.count > 0 ? mean.sum / mean.count : 1;
}

static struct mean shares_of_vm(const json_t *summary, const json_t *reference, const char *vm)
{
    double kept = 0;
    double wanted = 0;
    const char *name;
    json_t *irq;
    json_object_foreach (AT(summary, "vms", vm, "irqs"), name, irq) {
        double asked = reference ? NUMBER_AT(reference, "vms", vm, "irqs", name, "delivered")
                                 : NUMBER_AT(irq, "raised");
        kept += NUMBER_AT(irq, "value") * fmin(NUMBER_AT(irq, "delivered"), asked);
        wanted += NUMBER_AT(irq, "value") * asked;
    }
    struct mean mean = {0, 0};
    add_share(&mean, kept, wanted);
    add_share(&mean, NUMBER_AT(summary, "vms", vm, "background", "passes"),
              NUMBER_AT(reference, "vms", vm, "background", "passes"));
    return mean;
}

double service_of_vm(const json_t *summary, const json_t *reference, const char *vm)
{
    return value_of(shares_of_vm(summary, reference, vm));
}

double service_kept(const json_t *summary, const json_t *reference)
{
    struct mean mean = {0, 0};
    const char *name;
    json_t *vm;
    json_object_foreach (AT(summary, "vms"), name, vm) {
        struct mean shares = shares_of_vm(summary, reference, name);
        if (strcmp(name, TEXT_AT(summary, "critical_vm")) != 0)
            add_share(&mean, shares.sum, shares.count);
    }
    return value_of(mean);
}

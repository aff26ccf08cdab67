/* The first step of a cross-check: what the log holds, and whether it is this scenario's. */
#include "analysis/crosscheck/crosscheck.h"

#include "base/quantity.h"
#include "table/table.h"
#include "trace/board/log.h"

#include <math.h>

#define LONGEST_SAMPLE_NS 1e18

static unsigned usual_boot(const GPtrArray *boots)
{
    unsigned started = 0;
    for (unsigned number = boots->len; number > 0; number--) {
        const struct boot *boot = boots->pdata[number - 1];
        if (boot->has_header && boot->ended)
            return number;
        if (boot->has_header && started == 0)
            started = number;
    }
    return started ? started : boots->len;
}

static bool choose_boot(struct crosscheck *check, unsigned number, struct fault *fault)
{
    struct place log = {check->log_name, 0, 0};
    if (check->boots->len == 0)
        return fault_at(fault, log,
                        "no line in it is a whole one of an image from irqsim generate; check the "
                        "baud rate, or for a table that your own guest printed add --column, "
                        "--unit and --metric");
    if (number > check->boots->len)
        return fault_at(fault, log, "there is no boot %u; the last is %u", number,
                        check->boots->len);
    check->boot_number = number ? number : usual_boot(check->boots);
    check->boot = check->boots->pdata[check->boot_number - 1];
    check->boot->place.file = check->log_name;
    return check->boot->has_header ||
           fault_at(fault, check->boot->place,
                    "this run's first line, which gives the counter's rate, is missing or damaged; "
                    "start the capture before the board");
}

static const struct policy *policy_with_hash(const struct scenario *scenario, uint32_t hash)
{
    for (size_t i = 0; i < scenario->policy_count; i++) {
        struct rtm_table table;
        struct fault ignored;
        if (table_build(scenario, &scenario->policies[i], &table, &ignored) &&
            rtm_table_hash(&table) == hash)
            return &scenario->policies[i];
    }
    return NULL;
}

static bool refuse_table(const struct crosscheck *check, uint32_t hash, struct fault *fault)
{
    const struct boot *boot = check->boot;
    const struct policy *other = policy_with_hash(check->scenario, boot->table_hash);
    g_autofree char *mend =
        other ? g_strdup_printf("it is that of policy '%s', so add --policy %s", other->name,
                                other->name)
              : g_strdup("no policy there has it, so give the scenario and --set options that the "
                         "image was generated from");
    g_autofree char *or_boot =
        check->boots->len > 1
            ? g_strdup_printf(", or choose another of the %u boots with --boot", check->boots->len)
            : g_strdup("");
    return fault_at(fault, boot->place,
                    "the log was made with another table, %08x, and policy '%s' of %s has table "
                    "%08x; %s%s",
                    boot->table_hash, check->policy->name, check->info.scenario, hash, mend,
                    or_boot);
}

/* The table's hash does not cover the duration. */
static bool check_window(const struct crosscheck *check, struct fault *fault)
{
    const struct boot *boot = check->boot;
    uint64_t window_ns = boot_ns(boot, boot->window_ticks);
    uint64_t duration_ns = check->scenario->duration_ns;
    if (MAX(window_ns, duration_ns) - MIN(window_ns, duration_ns) <= boot_ns(boot, 1) + 1)
        return true;
    return fault_at(fault, boot->place,
                    "the run lasted %s and the scenario lasts %s; add --set "
                    "duration=%s",
                    quantity_exact(QUANTITY_NS, window_ns).text,
                    quantity_exact(QUANTITY_NS, duration_ns).text,
                    quantity_exact(QUANTITY_NS, window_ns).text);
}

bool crosscheck_read_console(struct crosscheck *check, struct lines *lines, unsigned boot_number,
                             struct fault *fault)
{
    struct rtm_table table;
    if (!table_build(check->scenario, check->policy, &table, fault))
        return false;
    check->boots = log_read(lines, fault);
    if (!check->boots || !choose_boot(check, boot_number, fault))
        return false;
    if (check->boot->table_hash != rtm_table_hash(&table))
        return refuse_table(check, rtm_table_hash(&table), fault);
    return check_window(check, fault) && boot_check(check->boot, &check->info, fault) &&
           logic_replay(check->boot, &table, &check->info, &check->logic, fault);
}

bool crosscheck_read_table(struct crosscheck *check, struct lines *lines,
                           const char *const *columns, struct fault *fault)
{
    if (!column_read(lines, check->log_name, columns, &check->column, fault))
        return false;
    for (size_t i = 0; i < check->column.values->len; i++) {
        double value = g_array_index(check->column.values, double, i);
        if (value * check->unit_ns > LONGEST_SAMPLE_NS)
            return fault_at(fault, (struct place){check->log_name, 0, 0},
                            "value %zu of the column, %g, is too long to be a time; remove its "
                            "row, or check --unit",
                            i + 1, value);
        histogram_add(&check->samples_ns, (uint64_t)llround(value * check->unit_ns), 1);
    }
    return true;
}

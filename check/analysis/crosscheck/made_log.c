#include "made_log.h"

#include "table/table.h"

#include <zlib.h>

const char made_scenario[] = "format: 1\n"
                             "duration: 10ms\n"
                             "vms:\n"
                             "  steer:\n"
                             "    criticality: ASIL-D\n"
                             "    cpus: [0]\n"
                             "    irqs:\n"
                             "      tick: {source: timer, period: 250us, offset: 120us, work: "
                             "[{op: compute, time: 100us}]}\n"
                             "  radio:\n"
                             "    criticality: QM\n"
                             "    cpus: [1]\n"
                             "    irqs:\n"
                             "      net: {source: pl, line: 0, period: 500us, offset: 100us,\n"
                             "            work: [{op: compute, time: 50us}]}\n"
                             "policies:\n"
                             "  graded:\n"
                             "    kind: irq-coloring\n"
                             "    period: 5ms\n"
                             "    fail_safe: off\n"
                             "    modes: {radio: [{budget: 6, mask: [net]}]}\n"
                             "  silent: {kind: static, mask: {radio: [net]}}\n"
                             "  feedback:\n"
                             "    kind: qos-feedback\n"
                             "    period: 1ms\n"
                             "    job: tick\n"
                             "    reference: 100us\n"
                             "    modes: {radio: [{mask: [net]}]}\n";

/* The second period starts with the raise that was deferred. */
static const unsigned net_ticks[] = {10050,  60050,  110050, 160050, 210050, 260050,
                                     500200, 510050, 560050, 610050, 660050, 710050};

GString *made_lines(unsigned mode_0_ticks, unsigned mode_1_ticks)
{
    GString *text = g_string_new("board 100000000 1000000\n"
                                 "rtm 0 0 0 0 0\nrtm 0 16 0 0 0\nrtm 0 0 1 1 0\n");
    for (size_t i = 0; i < G_N_ELEMENTS(net_ticks); i++) {
        unsigned at = net_ticks[i];
        if (i == 6)
            g_string_append(text, "rtm 500050 1 1 1 0\nrtm 500050 16 1 0 1\n"
                                  "rtm 500050 17 1 1 0\nrtm 500050 19 1 1 1\n");
        g_string_append_printf(text, "rtm %u 2 1 1 0\n", at);
        if (i % 6 == 5)
            g_string_append_printf(text, "rtm %u 17 1 1 1\nrtm %u 18 1 1 1\n", at, at);
    }
    for (unsigned at = 12100; at < 1000000; at += 25000) {
        bool masked = (at > 260050 && at < 500000) || at > 710050;
        g_string_append_printf(text, "handler 0 0 0 %u %u\n", at,
                               at + (masked ? mode_1_ticks : mode_0_ticks));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(net_ticks); i++)
        g_string_append_printf(text, "handler 1 0 1 %u %u\n", net_ticks[i] + 50,
                               net_ticks[i] + 5050);
    g_string_append(text, "delivered 0 0 0 40\ndelivered 1 0 1 12\nend 0 0\n");
    return text;
}

uint32_t made_hash(const char *policy)
{
    struct fault fault = {0};
    struct scenario *scenario =
        scenario_parse("made.scn", made_scenario, strlen(made_scenario), NULL, &fault);
    struct rtm_table table;
    if (!scenario ||
        !table_build(scenario, scenario_policy(scenario, policy, &fault), &table, &fault))
        g_error("%s", fault.text);
    scenario_free(scenario);
    return (uint32_t)crc32(0, (const Bytef *)&table, sizeof table);
}

char *made_log(const char *lines, uint32_t hash)
{
    g_auto(GStrv) each = g_strsplit(lines, "\n", -1);
    GString *log = g_string_new(NULL);
    for (unsigned number = 0; each[number] && *each[number]; number++) {
        if (strcmp(each[number], "-") == 0)
            continue;
        g_autofree char *body = g_strdup_printf("irqsim1 %u %08x %s", number, hash, each[number]);
        g_string_append_printf(log, "%s *%08lx\n", body,
                               crc32(0, (const Bytef *)body, strlen(body)));
    }
    return g_string_free(log, FALSE);
}

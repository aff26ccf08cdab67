#include "runs.h"

#include "table/decisions.h"
#include "table/table.h"
#include "trace/reader.h"

struct run {
    GString *decisions;
    long deliveries[MAX_VMS][MAX_VM_IRQS];
    bool counted[MAX_VMS][MAX_VM_IRQS];
};

const char *case_path(const char *name)
{
    return source_path(text_of("check/rtm/qemu/cases/%s.scn", name));
}

static void note(struct run *run, const struct event *event)
{
    static const char *const words[EVENT_KINDS] = {
        [EVENT_MODE] = "mode", [EVENT_MASK] = "mask",     [EVENT_UNMASK] = "unmask",
        [EVENT_PARK] = "park", [EVENT_RESUME] = "resume", [EVENT_FAIL_SAFE] = "fail-safe"};
    unsigned value = (unsigned)event->a;
    if (event->kind == EVENT_MASK || event->kind == EVENT_UNMASK)
        value = event->irq;
    if (event->kind == EVENT_PARK || event->kind == EVENT_RESUME)
        value = event->cpu;
    if (event->kind == EVENT_PERIOD)
        g_string_append_printf(run->decisions, "period %u\n", value);
    if (words[event->kind] != NULL)
        g_string_append_printf(run->decisions, "vm %u %s %u\n", event->vm, words[event->kind],
                               value);
    if (event->kind == EVENT_ENTER)
        run->deliveries[event->vm][event->irq]++;
}

static void run_model(struct run *run, const char *scenario, const char *policy)
{
    struct outcome outcome = shell("irqsim run '%s' --policy %s --trace m.trace", scenario, policy);
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
    struct fault fault;
    struct trace_reader *reader = trace_reader_open("m.trace", &fault);
    ck_assert_msg(reader != NULL, "%s", fault.text);
    for (struct event event; trace_reader_next(reader, &event, &fault) == TRACE_EVENT;)
        note(run, &event);
    trace_reader_close(reader);
}

static void read_line(struct run *run, char **words)
{
    uint64_t fields[5] = {0};
    for (unsigned i = 0; i < 5 && words[i + 1] != NULL; i++)
        fields[i] = g_ascii_strtoull(words[i + 1], NULL, 10);
    if (strcmp(words[0], "delivered") == 0) {
        run->deliveries[fields[0]][fields[1]] += (long)fields[3];
        run->counted[fields[0]][fields[1]] = true;
    } else if (strcmp(words[0], "rtm") == 0) {
        struct rtm_record record = {fields[0], (uint32_t)fields[4], (uint8_t)fields[1],
                                    (uint8_t)fields[2], (uint8_t)fields[3]};
        struct event events[MAX_VM_IRQS];
        unsigned count = decision_events(&record, events);
        for (unsigned i = 0; i < count; i++)
            note(run, &events[i]);
    }
}

static void read_log(struct run *run, const char *log, uint32_t table_hash)
{
    g_auto(GStrv) lines = g_strsplit(log, "\n", -1);
    unsigned number = 0;
    for (char **line = lines; *line != NULL; line++) {
        if (!g_str_has_prefix(*line, "irqsim1 "))
            continue;
        const char *start = text_of("irqsim1 %u %08x ", number++, table_hash);
        ck_assert_msg(g_str_has_prefix(*line, start), "not \"%s\": %s", start, *line);
        g_auto(GStrv) words = g_strsplit(*line + strlen(start), " ", -1);
        read_line(run, words);
    }
    assert_contains(log, text_of("irqsim1 0 %08x qemu ", table_hash));
    assert_contains(log, text_of("irqsim1 %u %08x end 0 0 ", number - 1, table_hash));
}

static uint32_t hash_of(const char *path, const char *policy)
{
    struct fault fault;
    struct rtm_table table;
    struct scenario *scenario = scenario_load(path, NULL, &fault);
    ck_assert_msg(scenario != NULL, "%s", fault.text);
    ck_assert(table_build(scenario, scenario_policy(scenario, policy, &fault), &table, &fault));
    scenario_free(scenario);
    return rtm_table_hash(&table);
}

static void assert_same_decisions(const char *logged, const char *modelled)
{
    size_t same = 0;
    while (logged[same] != '\0' && logged[same] == modelled[same])
        same++;
    size_t from = same > 80 ? same - 80 : 0;
    ck_assert_msg(logged[same] == modelled[same], "on QEMU:\n%.200s\nin the model:\n%.200s",
                  logged + from, modelled + from);
}

const char *assert_matches_model(const char *log, const char *scenario, const char *policy,
                                 bool deliveries)
{
    g_autoptr(GString) logged = g_string_new(NULL);
    g_autoptr(GString) modelled = g_string_new(NULL);
    struct run qemu = {.decisions = logged};
    struct run model = {.decisions = modelled};
    read_log(&qemu, log, hash_of(scenario, policy));
    run_model(&model, scenario, policy);
    assert_same_decisions(logged->str, modelled->str);
    for (unsigned vm = 0; deliveries && vm < MAX_VMS; vm++)
        for (unsigned irq = 0; irq < MAX_VM_IRQS; irq++)
            ck_assert_msg(!qemu.counted[vm][irq] ||
                              qemu.deliveries[vm][irq] == model.deliveries[vm][irq],
                          "VM %u, interrupt %u: %ld deliveries on QEMU, %ld in the model", vm, irq,
                          qemu.deliveries[vm][irq], model.deliveries[vm][irq]);
    return text_of("%s", logged->str);
}

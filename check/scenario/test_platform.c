#include "scenario/platform_file.h"
#include "support/support.h"

static struct fault fault;

static struct platform_file *load(const char *name)
{
    struct platform_file *file = platform_file_load(name, &fault);
    ck_assert_msg(file != NULL, "%s", fault.text);
    return file;
}

START_TEST(the_stored_file_changes_only_what_it_names)
{
    struct platform_file *shipped = load("ZCU104");
    struct platform_file *file = load(source_path("check/compat/format1.yaml"));
    struct platform expected = shipped->values;
    expected.cpu_hz = 1100000000;
    expected.l2_latency_mc = 18500;
    expected.l2_replacement = REPLACEMENT_LRU;
    expected.dram_cl_ps = 13930;
    ck_assert(memcmp(&file->values, &expected, sizeof expected) == 0);
    const struct provenance *latency = &file->provenance[parameter_index("l2.latency")];
    ck_assert(latency->origin == ORIGIN_CALIBRATED && latency->has_range);
    ck_assert(latency->least == 10000 && latency->most == 26000);
    ck_assert(file->provenance[parameter_index("dram.cl")].origin == ORIGIN_ASSUMED);
    platform_file_free(shipped);
    platform_file_free(file);
}

START_TEST(a_written_file_reads_back)
{
    struct platform_file *file = load("zcu104");
    g_free(file->name);
    file->name = g_strdup("a \"board\": #1, caf\u00e9\n");
    size_t index = (size_t)parameter_index("dram.cl");
    uint64_t value = 0;
    ck_assert(parameter_parse(index, "12.345ns", &value, &fault));
    parameter_set(&file->values, index, value);
    FILE *stream = fopen("out.yaml", "w");
    platform_file_write(file, &(struct residual){"a: b", "ns", 200, 210}, 1, stream);
    fclose(stream);
    assert_contains(read_file("out.yaml"), "measured: 200, model: 210, error_percent: 5.0}");

    struct platform_file *read = load("out.yaml");
    ck_assert_str_eq(read->name, file->name);
    ck_assert_uint_eq(read->values.dram_cl_ps, 12345);
    ck_assert(memcmp(&read->values, &file->values, sizeof file->values) == 0);
    for (size_t i = 0; i < PARAMETER_COUNT; i++) {
        const struct provenance *a = &file->provenance[i];
        const struct provenance *b = &read->provenance[i];
        ck_assert(a->origin == b->origin && a->has_range == b->has_range);
        ck_assert(a->least == b->least && a->most == b->most);
        ck_assert_pstr_eq(a->source, b->source);
    }
    platform_file_free(file);
    platform_file_free(read);
}

static const char *const mistakes[][2] = {
    {"", "p.yaml:1:1: the file is empty"},
    {"format: 1", "p.yaml:1:1: 'parameters' is missing"},
    {"parameters:\n  l2.szie: 1MiB", "p.yaml:2:3: parameters: unknown key 'l2.szie'; did you mean"},
    {"parameters:\n  l2.size: 1MB", "p.yaml:2:12: l2.size: '1MB' is ambiguous"},
    {"parameters:\n  l2.size: 768KiB", "p.yaml:2:3: parameters: l2.size of 768KiB cannot be split"},
    {"parameters:\n  tlb.entries: 100", "power of two"},
    {"parameters:\n  dram.group_bit: 15", "dram.bank_bit"},
    {"parameters:\n  l2.replacement: fifo", "use random or lru"},
    {"parameters:\n  l2.ways: {origin: assumed}", "'value' is missing"},
    {"parameters:\n  l2.ways: {value: 8, range: [1, 4]}", "p.yaml:2:30: range: the value 8 is out"},
    {"parameters:\n  l2.ways: {value: 8, range: 4}", "write [least, most]"},
};

START_TEST(a_mistake_gets_its_place_and_its_mend)
{
    write_file("p.yaml", mistakes[_i][0]);
    ck_assert_ptr_null(platform_file_load("p.yaml", &fault));
    assert_contains(fault.text, mistakes[_i][1]);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_stored_file_changes_only_what_it_names);
    tcase_add_test(tests, a_written_file_reads_back);
    tcase_add_loop_test(tests, a_mistake_gets_its_place_and_its_mend, 0, G_N_ELEMENTS(mistakes));
}

/* Folded records against the same records one by one, with a rival for the L2. */
#include "soc/memory/rig.h"
#include "workload/recorded/fold.h"

static GArray *random_runs(unsigned seed)
{
    static const int strides[] = {64, 64, 128, 4096, 8, 0, -64, 72};
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    GArray *records = g_array_new(false, false, sizeof(uint64_t));
    while (records->len < 60000) {
        int stride = strides[g_rand_int_range(random, 0, G_N_ELEMENTS(strides))];
        int64_t address = (4 << 20) + g_rand_int_range(random, 0, 1 << 17) * 4;
        enum record_kind kind = g_rand_int_range(random, RECORD_LOAD, RECORD_FETCH + 1);
        unsigned size_bits = g_rand_int_range(random, 0, LINE_BITS + 1);
        unsigned instructions = g_rand_int_range(random, 1, 9);
        for (int left = g_rand_int_range(random, 1, 400); left > 0; left--, address += stride) {
            uint64_t record = record_make(kind, address, size_bits, instructions);
            g_array_append_val(records, record);
        }
    }
    return records;
}

static GArray *outcome_of(const GArray *records, bool folded)
{
    struct platform platform = round_platform;
    platform.instruction_mc = 500; /* the fastest, at which the data path would show */
    struct rig *rig = rig_make(&platform, 1);
    struct op thrash = loop_over(OP_WRITE, 12 * MIB, 2 * MIB);
    struct job rival = {.ops = &thrash, .op_count = 1, .space = rig->space, .repeats = true};
    struct op plain = {.kind = OP_RECORDS, .count = records->len, .records = (void *)records->data};
    struct path path;
    path_init(&path, rig->space, LEVEL_GUEST, 0);
    if (folded)
        fold_records(&path, plain.records, plain.count);
    else
        path_add(&path, plain);
    ck_assert_int_eq(path.job.op_count > 20, folded);

    cluster_start(rig->cluster, 1, &rival);
    cluster_start(rig->cluster, 0, path_job(&path));
    GArray *outcome = g_array_new(false, false, sizeof(uint64_t));
    uint64_t figure = cluster_run(rig->cluster, PS_PER_S).time_ps;
    g_array_append_val(outcome, figure);
    for (enum counter counter = 0; counter < COUNTER_KINDS; counter++) {
        figure = rig_count(rig, counter);
        g_array_append_val(outcome, figure);
    }
    path_free(&path);
    return outcome;
}

START_TEST(folding_changes_no_time_and_no_count)
{
    g_autoptr(GArray) records = random_runs(_i);
    g_autoptr(GArray) plain = outcome_of(records, false);
    g_autoptr(GArray) folded = outcome_of(records, true);
    for (unsigned i = 0; i < plain->len; i++)
        ck_assert_uint_eq(g_array_index(folded, uint64_t, i), g_array_index(plain, uint64_t, i));
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, folding_changes_no_time_and_no_count, 1, 7);
}

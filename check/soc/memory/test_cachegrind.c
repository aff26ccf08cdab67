/* With LRU and an L2 that is filled on every miss, the caches are those that cachegrind models. */
#include "rig.h"
#include "stream/stream.h"

static const uint64_t windows_bytes[] = {40 * KIB, 700 * KIB, 1300 * KIB};

struct misses {
    double l1;
    double l2;
};

static struct misses ask_cachegrind(uint64_t window_bytes)
{
    struct outcome run = shell(
        "valgrind -q --tool=cachegrind --cache-sim=yes --I1=32768,2,64 --D1=32768,4,64 "
        "--LL=1048576,16,64 --cachegrind-out-file=out \"$BUILD/check/check-stream\" %lu && "
        "awk '/^events:/ {for (i = 2; i <= NF; i++) at[$i] = i} /^fn=/ {on = $0 == \"fn=walk\"}"
        " on && /^[0-9]/ {a += $at[\"D1mr\"] + $at[\"D1mw\"]; b += $at[\"DLmr\"] + "
        "$at[\"DLmw\"]} END {printf \"[%%d, %%d]\", a, b}' out",
        window_bytes);
    json_t *counts = json_of(run);
    return (struct misses){number_at(counts, "0"), number_at(counts, "1")};
}

START_TEST(refills_are_those_of_cachegrind)
{
    static uint64_t records[STREAM_ACCESSES];
    for (uint64_t i = 0; i < STREAM_ACCESSES; i++)
        records[i] = record_make(stream_stores(i) ? RECORD_STORE : RECORD_LOAD,
                                 stream_offset(i, windows_bytes[_i]), 3, 1);
    struct platform platform = round_platform;
    platform.l1_replacement = platform.l2_replacement = REPLACEMENT_LRU;
    platform.l2_exclusive = false;
    struct rig *rig = rig_make(&platform, 1);
    rig_time(rig, (struct op){.kind = OP_RECORDS, .records = records, .count = STREAM_ACCESSES});

    /* Cachegrind also sees the function's return and its code, and the model a table walk. */
    struct misses expected = ask_cachegrind(windows_bytes[_i]);
    ck_assert_double_gt(expected.l2, 10000);
    ck_assert_double_eq_tol(rig_count(rig, COUNTER_L1D_REFILL), expected.l1, 3);
    ck_assert_double_eq_tol(rig_count(rig, COUNTER_L2_REFILL), expected.l2, 8);
}
END_TEST

void add_tests(TCase *tests)
{
    need_program("valgrind");
    tcase_add_loop_test(tests, refills_are_those_of_cachegrind, 0, G_N_ELEMENTS(windows_bytes));
}

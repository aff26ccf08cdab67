/* Physical pages, Bao's colors, and what they do to the L2, the DRAM banks and the TLBs. */
#include "rig.h"
#include "soc/memory/dram.h"
#include "soc/memory/space.h"

static unsigned colors_of(const struct space *space)
{
    unsigned colors = 0;
    for (uint32_t page = 0; page < space->pages; page++)
        colors |= 1U << (line_number(space->frames[page]) * LINE_BYTES >> 13 & 7);
    return colors;
}

START_TEST(spaces_have_their_colors_and_never_overlap)
{
    struct rig *rig = rig_make(&round_platform, 1);
    g_autoptr(GHashTable) frames = g_hash_table_new(NULL, NULL);
    for (unsigned colors = 1; colors <= ALL_COLORS; colors += 7) {
        const struct space *space = cluster_allocate(rig->cluster, 1, 100 * KIB, colors);
        ck_assert_uint_eq(colors_of(space), colors);
        for (uint32_t page = 0; page <= space->pages; page++)
            ck_assert(g_hash_table_add(frames, GUINT_TO_POINTER(space->frames[page])));
    }
}
END_TEST

START_TEST(one_color_is_an_eighth_of_memory)
{
    struct rig *rig = rig_make(&round_platform, 1); /* 240 MiB are left */
    ck_assert_ptr_null(cluster_allocate(rig->cluster, 1, 30 * MIB, 0x01));
    ck_assert_ptr_nonnull(cluster_allocate(rig->cluster, 1, 29 * MIB, 0x01));
    ck_assert_ptr_nonnull(cluster_allocate(rig->cluster, 2, 29 * MIB, 0x02));
    ck_assert_ptr_null(cluster_allocate(rig->cluster, 3, UINT64_MAX, 0x04));
}
END_TEST

START_TEST(placement_follows_the_seed)
{
    uint32_t first = rig_make(&round_platform, 1)->space->frames[0];
    ck_assert_uint_eq(rig_make(&round_platform, 1)->space->frames[0], first);
    unsigned moved = 0;
    for (uint64_t seed = 2; seed < 10; seed++)
        moved += rig_make(&round_platform, seed)->space->frames[0] != first;
    ck_assert_uint_ge(moved, 6);
}
END_TEST

START_TEST(colors_split_the_banks)
{
    struct rig *rig = rig_make(&round_platform, 1);
    struct dram dram;
    dram_init(&dram, &round_platform);
    const struct space *space = cluster_allocate(rig->cluster, 1, MIB, 0x0c);
    unsigned banks = 0;
    for (uint64_t address = 0; address < MIB; address += LINE_BYTES)
        banks |= 1U << (dram_bank(&dram, space_line(space, address)) - dram.banks);
    ck_assert_uint_eq(banks, 0x0c); /* colors 2 and 3 are bank 1, in both groups */
}
END_TEST

START_TEST(colors_keep_a_thrasher_to_its_half)
{
    bool apart = _i;
    struct rig *rig = rig_make(&round_platform, 1);
    const struct space *victim = cluster_allocate(rig->cluster, 1, MIB, apart ? 0x0f : 0xff);
    const struct space *noise = cluster_allocate(rig->cluster, 2, 4 * MIB, apart ? 0xf0 : 0xff);
    rig_time_on(rig, 0, victim, loop_over(OP_WRITE, 0, 256 * KIB));
    uint64_t held = cluster_l2_occupancy(rig->cluster, 1);
    uint64_t descriptor_lines = apart ? 64 / 8 : 1;
    ck_assert_uint_eq(held, (256 - 32) * KIB / LINE_BYTES + descriptor_lines);
    rig_time_on(rig, 1, noise, loop_over(OP_WRITE, 0, 4 * MIB));
    uint64_t lost = cluster_l2_evictions(rig->cluster, 2, 1);
    ck_assert_uint_eq(cluster_l2_occupancy(rig->cluster, 1), held - lost);
    if (apart) {
        ck_assert_uint_eq(lost, 0);
        ck_assert_uint_eq(cluster_l2_occupancy(rig->cluster, 2), 512 * KIB / LINE_BYTES);
    } else {
        /* Each set sees 51 replacements, and a line outlives them with (15/16)^51 = 3.7 %. */
        ck_assert_double_eq_tol((double)lost / held, 0.963, 0.015);
    }
}
END_TEST

/* One load in each of so many pages, in lines that all fit the L1. */
static uint64_t third_pass_ps(struct rig *rig, unsigned colors, uint64_t pages)
{
    const struct space *space = cluster_allocate(rig->cluster, 1, pages * 2 * PAGE_BYTES, colors);
    struct op op = loop_over(OP_READ, 0, pages * LINE_BYTES);
    op.stride_bytes = PAGE_BYTES + LINE_BYTES;
    rig_time_on(rig, 0, space, op);
    rig_time_on(rig, 0, space, op);
    return rig_time_on(rig, 0, space, op);
}

START_TEST(colored_memory_loses_the_reach_of_large_pages)
{
    ck_assert_uint_eq(third_pass_ps(rig_make(&round_platform, 1), 0xff, 11), 11 * 5 * NS);
    ck_assert_uint_eq(third_pass_ps(rig_make(&round_platform, 1), 0x0f, 10), 10 * 5 * NS);
    ck_assert_uint_eq(third_pass_ps(rig_make(&round_platform, 1), 0x0f, 11), 11 * (5 + 2) * NS);
}
END_TEST

START_TEST(past_the_main_tlb_each_page_is_walked_through_the_l2)
{
    struct platform platform = round_platform;
    platform.tlb_entries = 16;
    ck_assert_uint_eq(third_pass_ps(rig_make(&platform, 1), 0x0f, 32), 32 * (5 + 2 + 16) * NS);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, spaces_have_their_colors_and_never_overlap);
    tcase_add_test(tests, one_color_is_an_eighth_of_memory);
    tcase_add_test(tests, placement_follows_the_seed);
    tcase_add_test(tests, colors_split_the_banks);
    tcase_add_loop_test(tests, colors_keep_a_thrasher_to_its_half, 0, 2);
    tcase_add_test(tests, colored_memory_loses_the_reach_of_large_pages);
    tcase_add_test(tests, past_the_main_tlb_each_page_is_walked_through_the_l2);
}

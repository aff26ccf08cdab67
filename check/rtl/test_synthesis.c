/* The Verilog goes through Yosys for UltraScale+, and fits the ZCU104's XCZU7EV with room to spare.
 */
#include "support/support.h"

enum {
    DEVICE_LUTS = 230400,
    DEVICE_FLIP_FLOPS = 460800,
    DEVICE_DSPS = 1728,
    LEAST_FLIP_FLOPS = 16 * 20 * 32, /* each line has over 20 words of state */
};

static double cells(json_t *by_type, const char *prefix)
{
    double count = 0;
    const char *type;
    json_t *number;
    json_object_foreach (by_type, type, number)
        if (g_str_has_prefix(type, prefix))
            count += json_number_value(number);
    return count;
}

START_TEST(it_synthesises_with_no_warning_latch_or_loop)
{
    json_t *report = json_of(
        shell("yosys -q -e . -p 'synth_xilinx -family xcup -top irq_generator -noiopad; flatten; "
              "check -assert; tee -q -o report.json stat -json' \"$SOURCE\"/model/rtl/*.v && "
              "cat report.json"));
    json_t *by_type = json_at(report, "design.num_cells_by_type");
    ck_assert_double_eq(cells(by_type, "$") + cells(by_type, "LD"), 0);
    ck_assert_double_gt(cells(by_type, "FD"), LEAST_FLIP_FLOPS);
    ck_assert_double_lt(cells(by_type, "FD"), DEVICE_FLIP_FLOPS / 5.0);
    ck_assert_double_lt(cells(by_type, "LUT"), DEVICE_LUTS / 5.0);
    ck_assert_double_lt(cells(by_type, "DSP"), DEVICE_DSPS / 5.0);
}

void add_tests(TCase *tests)
{
    need_program("yosys");
    tcase_add_test(tests, it_synthesises_with_no_warning_latch_or_loop);
}

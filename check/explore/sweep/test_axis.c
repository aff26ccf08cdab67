#include "explore/sweep/axis.h"
#include "support/support.h"

static const char *const good[][2] = {
    {"k=a,b , c", "a|b|c"},
    {"k=1..4", "1|2|3|4"},
    {"k=0..10:4,100", "0|4|8|100"},
    {"k=1ms..2ms:500us", "1ms|1.5ms|2ms"},
    {"k=0..200us:100us", "0ns|100us|200us"},
    {"k=256KiB..1MiB:x2", "256KiB|512KiB|1MiB"},
    {"k=[0,1],[2]", "[0,1]|[2]"},
    {"k={a: 1, b: 2},'x,y'", "{a: 1, b: 2}|'x,y'"},
    {"k=../a.yaml", "../a.yaml"},
};

START_TEST(lists_and_ranges_give_their_values)
{
    struct axis axis;
    struct fault fault = {0};
    ck_assert_msg(axis_parse(good[_i][0], &axis, &fault), "%s", fault.text);
    ck_assert_str_eq(axis.key, "k");
    g_ptr_array_add(axis.values, NULL);
    g_autofree char *values = g_strjoinv("|", (char **)axis.values->pdata);
    ck_assert_str_eq(values, good[_i][1]);
    axis_clear(&axis);
}
END_TEST

static const char *const bad[][2] = {
    {"k", "give a key and its values"},
    {"=1", "give a key and its values"},
    {"k=1,,2", "a value is empty"},
    {"k=[1,2", "never closed"},
    {"k=5..1", "runs backwards"},
    {"k=1..5:0", "a step of 0"},
    {"k=0..8:x2", "never grows"},
    {"k=1ms..5ms", "one kind of unit"},
    {"k=1ms..1MiB:1ms", "one kind of unit"},
    {"k=1..9000000000000", "more than 100000 values"},
};

START_TEST(a_bad_axis_is_refused_with_its_cause)
{
    struct axis axis;
    struct fault fault = {0};
    ck_assert(!axis_parse(bad[_i][0], &axis, &fault));
    ck_assert_int_eq(fault.status, STATUS_INPUT);
    assert_contains(fault.text, bad[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, lists_and_ranges_give_their_values, 0, G_N_ELEMENTS(good));
    tcase_add_loop_test(tests, a_bad_axis_is_refused_with_its_cause, 0, G_N_ELEMENTS(bad));
}

#include "base/quantity.h"
#include "base/random.h"
#include "support/support.h"

static const struct {
    enum quantity quantity;
    const char *text;
    uint64_t value;
} accepted[] = {
    {QUANTITY_NS, "500us", 500000},
    {QUANTITY_NS, "500 us", 500000},
    {QUANTITY_NS, "500\u00b5s", 500000},
    {QUANTITY_NS, "500\u00a0\u03bcs", 500000},
    {QUANTITY_NS, "0.5ms", 500000},
    {QUANTITY_NS, ".5MS", 500000},
    {QUANTITY_NS, "5e-4s", 500000},
    {QUANTITY_NS, "0", 0},
    {QUANTITY_COUNT, "1_000", 1000},
    {QUANTITY_COUNT, "0x80", 128},
    {QUANTITY_COUNT, "9007199254740993", 9007199254740993}, /* a double would round it */
    {QUANTITY_COUNT, "18446744073709551615", UINT64_MAX},
    {QUANTITY_BYTES, "1.5 MiB", 1572864},
    {QUANTITY_BYTES, "4gib", 4294967296},
    {QUANTITY_PS, "14.06ns", 14060},
    {QUANTITY_HZ, "1.2GHz", 1200000000},
    {QUANTITY_MILLICYCLES, "0.64cycles", 640},
    {QUANTITY_PPM, "12.5 %", 125000},
};

static const struct {
    enum quantity quantity;
    const char *text;
    const char *why;
} refused[] = {
    {QUANTITY_BYTES, "1MB", "write 1MiB"},
    {QUANTITY_BYTES, "64k", "write 64KiB"},
    {QUANTITY_NS, "1,5ms", "decimal point"},
    {QUANTITY_NS, "500", "has no unit"},
    {QUANTITY_NS, "0.5ns", "not a whole number of nanoseconds"},
    {QUANTITY_NS, "-1ms", "negative"},
    {QUANTITY_NS, "1KiB", "not a time"},
    {QUANTITY_NS, "18446744074s", "too large"},
    {QUANTITY_NS, "", "not a time"},
    {QUANTITY_COUNT, "010", "octal"},
    {QUANTITY_COUNT, "1.5", "not a whole number"},
    {QUANTITY_COUNT, "18446744073709551616", "too large"},
    {QUANTITY_COUNT, "340282366920938463463374607431768211457", "too large"}, /* 2^128 + 1 */
    {QUANTITY_COUNT, "1e999999999999999999999", "too large"},
};

START_TEST(a_quantity_is_read_exactly)
{
    uint64_t value = 1;
    struct fault fault;
    ck_assert_msg(quantity_parse(accepted[_i].quantity, accepted[_i].text, &value, &fault), "%s",
                  fault.text);
    ck_assert_uint_eq(value, accepted[_i].value);
}

START_TEST(an_ambiguous_or_wrong_quantity_is_refused_with_its_cause)
{
    struct fault fault;
    ck_assert(!quantity_parse(refused[_i].quantity, refused[_i].text, &(uint64_t){0}, &fault));
    assert_contains(fault.text, refused[_i].why);
}

START_TEST(what_is_written_reads_back)
{
    struct random random = random_stream(1, 0);
    for (unsigned i = 0; i < 2000; i++) {
        uint64_t value = random_next(&random) >> random_below(&random, 64);
        uint64_t round = i % 2 == 0 ? 1 : 1000000;
        value -= value % round;
        uint64_t read = 0;
        struct quantity_text written = quantity_exact(_i, value);
        if (!quantity_parse(_i, written.text, &read, &(struct fault){0}) || read != value)
            ck_abort_msg("%s is not %ju", written.text, (uintmax_t)value);
    }
}

START_TEST(figures_for_people_have_four_digits)
{
    ck_assert_str_eq(quantity_rounded(QUANTITY_NS, 3823456).text, "3.823 ms");
    ck_assert_str_eq(quantity_rounded(QUANTITY_NS, 999990).text, "1 ms");
    ck_assert_str_eq(quantity_rounded(QUANTITY_BYTES, 1572864).text, "1.5 MiB");
    ck_assert_str_eq(quantity_rounded(QUANTITY_COUNT, 1234567).text, "1,234,567");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_quantity_is_read_exactly, 0, G_N_ELEMENTS(accepted));
    tcase_add_loop_test(tests, an_ambiguous_or_wrong_quantity_is_refused_with_its_cause, 0,
                        G_N_ELEMENTS(refused));
    tcase_add_loop_test(tests, what_is_written_reads_back, 0, QUANTITY_PPM + 1);
    tcase_add_test(tests, figures_for_people_have_four_digits);
}

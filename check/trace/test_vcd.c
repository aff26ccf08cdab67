/* GTKWave's own converters read the dump and write it again; the tests read what they wrote. */
#include "trace/sample.h"

static void convert(const char *options)
{
    struct outcome outcome = shell("irqsim export t --to vcd -o t.vcd %s && vcd2fst t.vcd t.fst && "
                                   "fst2vcd t.fst > back.vcd",
                                   options);
    ck_assert_int_eq(outcome.status, 0);
    ck_assert_str_eq(outcome.err, "");
}

/* "TIME=VALUE ..." of the signal at a dotted path, with values in binary. */
static const char *wave_of(const char *signal)
{
    write_file("wave.awk",
               "$1 == \"$scope\" { path = path \".\" $3 }\n"
               "$1 == \"$upscope\" { sub(/\\.[^.]*$/, \"\", path) }\n"
               "$1 == \"$var\" && path \".\" $5 == \".irqsim.\" signal { code = $4 }\n"
               "/^#/ { time = substr($1, 2) }\n"
               "/^[01]/ && substr($1, 2) == code { printf \"%s=%s \", time, substr($1, 1, 1) }\n"
               "/^b/ && $2 == code { sub(/^b0*/, \"\", $1); printf \"%s=%d \", time, $1 }\n");
    return shell("awk -v signal=%s -f wave.awk back.vcd", signal).out;
}

START_TEST(the_waves_are_those_of_the_events)
{
    write_sample("t", "");
    convert("");
    ck_assert_str_eq(wave_of("logger.mode"), "0=0 2500=1 5000=10 6000=0 ");
    ck_assert_str_eq(wave_of("logger.fail_safe"), "0=0 5000=1 6000=0 ");
    ck_assert_str_eq(wave_of("logger.a.active"), "0=0 250=1 450=0 6400=1 6500=0 ");
    ck_assert_str_eq(wave_of("logger.b.masked"), "0=0 5000=1 6000=0 ");
    ck_assert_str_eq(wave_of("cpu1.el2"), "0=0 6000=1 6300=0 ");
    ck_assert_str_eq(wave_of("hypervisor.l2_lines"), "0=0 10000=10000 ");
}

START_TEST(a_window_starts_from_the_state_at_that_time)
{
    write_sample("t", "");
    convert("--from 3100ns --until 5us");
    ck_assert_str_eq(wave_of("logger.mode"), "3100=1 5000=10 ");
    ck_assert_str_eq(wave_of("control.tick.active"), "3100=1 3400=0 4300=1 4500=0 ");
}

START_TEST(a_stretch_at_el2_starts_before_events_that_were_told_earlier)
{
    write_trace("t", "", "50 raise 1 0 1;60 enter 1 0 1;70 el2 0 0 forward 30 0;80 end");
    convert("");
    ck_assert_str_eq(wave_of("cpu0.el2"), "0=0 40=1 70=0 ");
    ck_assert_int_eq(shell("grep '^#' t.vcd | cut -c2- | sort -cnu").status, 0);
}

START_TEST(odd_names_become_distinct_identifiers)
{
    write_sample("t", HOSTILE_NAMES);
    convert("");
    ck_assert_str_eq(wave_of("__1_1.__end_a.masked"), "0=0 2500=1 6000=0 ");
    ck_assert_str_eq(wave_of("__1_1.__end_a_.masked"), "0=0 5000=1 6000=0 ");
}

void add_tests(TCase *tests)
{
    need_program("vcd2fst");
    tcase_add_test(tests, the_waves_are_those_of_the_events);
    tcase_add_test(tests, a_window_starts_from_the_state_at_that_time);
    tcase_add_test(tests, a_stretch_at_el2_starts_before_events_that_were_told_earlier);
    tcase_add_test(tests, odd_names_become_distinct_identifiers);
}

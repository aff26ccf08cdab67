/* The documented example builds against an installed copy, as someone else's project would. */
#include "support/support.h"

START_TEST(an_outside_platform_takes_the_pmus_interrupt_through_the_gic)
{
    struct outcome built =
        shell("cmake --install \"$BUILD\" --prefix 'a prefix' && "
              "cmake -S 'a prefix/share/doc/irqsim/docs/examples/own-platform' -B build "
              "-DCMAKE_PREFIX_PATH=\"$PWD/a prefix\" && cmake --build build");
    ck_assert_msg(built.status == 0, "%.2000s", built.err);
    ck_assert_str_eq(shell("build/own_platform").out,
                     "100 us: interrupt 175\n200 us: interrupt 175\n300 us: interrupt 175\n");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_outside_platform_takes_the_pmus_interrupt_through_the_gic);
}

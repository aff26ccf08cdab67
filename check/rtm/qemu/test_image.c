/* Boots an image of Bao that the user has built from `irqsim generate`. */
#include "runs.h"

static const char *setting(const char *name, const char *otherwise)
{
    return g_getenv(name) != NULL ? g_getenv(name) : otherwise;
}

START_TEST(bao_decides_as_the_model_does_period_by_period)
{
    bool virt = strcmp(setting("IRQSIM_BAO_TARGET", "virt"), "virt") == 0;
    g_autofree char *image = g_shell_quote(g_getenv("IRQSIM_BAO_IMAGE"));
    struct outcome boot =
        shell("QEMU_AUDIO_DRV=none " QEMU "-M %s,virtualization=on,secure=on "
              "-icount shift=2,sleep=off -kernel %s </dev/null >log && tr -d '\\0' <log",
              virt ? "virt,gic-version=2" : "xlnx-zcu102",
              text_of("%s %s", image, virt ? "-cpu cortex-a53 -smp 4 -m 4G" : "-m 2G"));
    ck_assert_msg(boot.status == 0, "%.1000s%.1000s", boot.err, boot.out);
    assert_matches_model(boot.out, setting("IRQSIM_BAO_SCENARIO", case_path("two-lines")),
                         setting("IRQSIM_BAO_POLICY", "graded"), false);
}
END_TEST

void add_tests(TCase *tests)
{
    if (g_getenv("IRQSIM_BAO_IMAGE") == NULL)
        skip_all("IRQSIM_BAO_IMAGE does not name an image of Bao; see docs/bao.md");
    need_program("qemu-system-aarch64");
    tcase_add_test(tests, bao_decides_as_the_model_does_period_by_period);
}

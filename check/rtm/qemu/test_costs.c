/* The instructions of each path through the RTM: as counted, as published, and as charged. */
#include "runs.h"
#include "scenario/platform_file.h"
#include "scenario/scenario.h"

#include <math.h>

/* What the Bao port's hooks add to each call, from their disassembly. */
static const struct {
    const char *call;
    double instructions;
} hooks[] = {{"pass", 32},     {"interrupt", 32}, {"timer", 64},   {"feedback_timer", 64},
             {"overflow", 18}, {"message", 19},   {"job_end", 135}};

struct path {
    double instructions;
    double decisions;
    double writes;
    const char *call;
    const char *name;
};

static GArray *count_paths(void)
{
    struct outcome run = shell(QEMU "-M virt,virtualization=on,gic-version=2 -cpu cortex-a53 "
                                    "-icount shift=0,sleep=off "
                                    "-kernel \"$BUILD/check/rtm/qemu/count.elf\" </dev/null");
    ck_assert_msg(run.status == 0, "%s", run.err);
    GArray *paths = g_array_new(false, false, sizeof(struct path));
    g_auto(GStrv) lines = g_strsplit(run.out, "\n", -1);
    for (char **line = lines; **line != '\0'; line++) {
        g_auto(GStrv) words = g_strsplit(*line, " ", 5);
        struct path path = {strtod(words[0], NULL), strtod(words[1], NULL), strtod(words[2], NULL),
                            text_of("%s", words[3]), text_of("%s", words[4])};
        g_array_append_val(paths, path);
    }
    ck_assert_uint_eq(paths->len, 15);
    return paths;
}

static double parameter(const struct platform *platform, const char *name)
{
    int index = parameter_index(text_of("rtm.%s", name));
    ck_assert_int_ge(index, 0);
    return (double)parameter_get(platform, (size_t)index);
}

static void assert_within(double share, const char *what, double value, double counted)
{
    ck_assert_msg(fabs(value - counted) <= share * counted, "%s: %.0f, but %.0f were counted", what,
                  value, counted);
}

START_TEST(the_manual_has_the_counts)
{
    g_autoptr(GArray) paths = count_paths();
    const char *manual = read_file(source_path("docs/bao.md"));
    for (unsigned row = 0; row < paths->len; row++) {
        const struct path *path = &g_array_index(paths, struct path, row);
        const char *start = text_of("| %s |", path->name);
        assert_contains(manual, start);
        assert_within(0.03, path->name, strtod(strstr(manual, start) + strlen(start), NULL),
                      path->instructions);
    }
}
END_TEST

START_TEST(the_model_charges_them)
{
    g_autoptr(GArray) paths = count_paths();
    struct fault fault;
    struct scenario *scenario = scenario_load(case_path("two-lines"), NULL, &fault);
    ck_assert_msg(scenario != NULL, "%s", fault.text);
    const struct platform *platform = &scenario->platform;
    for (unsigned row = 0; row < paths->len; row++) {
        const struct path *path = &g_array_index(paths, struct path, row);
        double counted = path->instructions;
        for (size_t i = 0; i < G_N_ELEMENTS(hooks); i++)
            counted += strcmp(hooks[i].call, path->call) == 0 ? hooks[i].instructions : 0;
        assert_within(0.15, path->name,
                      parameter(platform, path->call) +
                          path->decisions * parameter(platform, "decision") +
                          path->writes * parameter(platform, "line"),
                      counted);
    }
    scenario_free(scenario);
}
END_TEST

void add_tests(TCase *tests)
{
    need_program("aarch64-linux-gnu-gcc");
    need_program("qemu-system-aarch64");
    tcase_add_test(tests, the_manual_has_the_counts);
    tcase_add_test(tests, the_model_charges_them);
}

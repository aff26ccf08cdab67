#include "explore/runner/runner.h"
#include "support/support.h"

#include <signal.h>

enum {
    POINTS = 5
};

static const char scenario[] = "format: 1\nduration: 1ms\nvms:\n"
                               "  a: {criticality: ASIL-D, cpus: [0], irqs: {tick: {source: timer, "
                               "period: 100us, work: [{op: write, size: 48KiB}]}}}\n";

static void die(struct scenario *loaded, const json_t *settings)
{
    (void)loaded;
    (void)settings;
    raise(SIGKILL);
}

static void lay_out(struct point *points)
{
    for (unsigned i = 0; i < POINTS; i++)
        points[i] = (struct point){.path = "a.scn", .text = scenario, .has_seed = true, .seed = i};
}

START_TEST(a_process_that_has_run_other_points_gives_what_a_new_one_does)
{
    struct point points[POINTS];
    struct point_result in_one[POINTS];
    struct point_result apart[POINTS];
    struct fault fault = {0};
    lay_out(points);
    ck_assert(runner_run_all(&(struct runner){.jobs = 1}, points, POINTS, in_one, &fault));
    ck_assert(runner_run_all(&(struct runner){.jobs = POINTS}, points, POINTS, apart, &fault));
    for (unsigned i = 0; i < POINTS; i++) {
        ck_assert_double_eq(number_at(in_one[i].summary, "seed"), i);
        ck_assert(json_equal(in_one[i].summary, apart[i].summary));
        point_result_clear(&in_one[i]);
        point_result_clear(&apart[i]);
    }
}
END_TEST

START_TEST(a_point_that_kills_its_process_fails_alone)
{
    static const struct probe fatal = {.name = "fatal", .prepare = die};
    struct point points[POINTS];
    struct point_result results[POINTS];
    struct fault fault = {0};
    lay_out(points);
    points[2].probe = &fatal;
    ck_assert(runner_run(&(struct runner){.jobs = 1 + _i}, points, POINTS, results, &fault));
    ck_assert_int_eq(results[2].fault.status, STATUS_ENVIRONMENT);
    assert_contains(results[2].fault.text, "a.scn: the simulation was ended by signal 9");
    for (unsigned i = 0; i < POINTS; i++) {
        ck_assert((results[i].summary == NULL) == (i == 2));
        point_result_clear(&results[i]);
    }
    ck_assert(!runner_run_all(&(struct runner){0}, points, POINTS, results, &fault));
    assert_contains(fault.text, "signal 9");
}
END_TEST

static void edit_platform(void *context, const struct run_info *info)
{
    (void)context;
    (void)info;
    write_file("board.yaml",
               "format: 1\nparameters:\n  cpu.clock: {value: 600MHz, origin: assumed}\n");
}

static bool ignore_event(void *context, const struct event *event)
{
    (void)context;
    (void)event;
    return true;
}

static struct event_sink open_editor(const json_t *settings)
{
    (void)settings;
    return (struct event_sink){NULL, edit_platform, ignore_event};
}

static json_t *close_editor(void *context)
{
    (void)context;
    return NULL;
}

START_TEST(a_result_is_not_stored_if_an_input_changed_while_it_ran)
{
    static const struct probe editor = {"editor", open_editor, close_editor, NULL};
    write_file("board.yaml",
               "format: 1\nparameters:\n  cpu.clock: {value: 1GHz, origin: assumed}\n");
    struct point point = {.path = "a.scn",
                          .text = scenario,
                          .overrides = (const char *const[]){"platform=board.yaml", NULL},
                          .probe = &editor};
    struct point_result result;
    struct fault fault = {0};
    ck_assert(!runner_run_all(&(struct runner){.store = "store"}, &point, 1, &result, &fault));
    assert_contains(fault.text, "changed during the run");
    ck_assert_str_eq(shell("ls -A store").out, "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_process_that_has_run_other_points_gives_what_a_new_one_does);
    tcase_add_loop_test(tests, a_point_that_kills_its_process_fails_alone, 0, 2);
    tcase_add_test(tests, a_result_is_not_stored_if_an_input_changed_while_it_ran);
}

/* The optimiser alone, on functions whose minimum is known. */
#include "explore/calibrate/fit.h"
#include "support/support.h"

#include <math.h>

static void figures_at(const uint64_t *values, double *figures)
{
    double x = (double)values[0];
    double y = (double)values[1];
    figures[0] = x * y;
    figures[1] = x + 3 * y;
    figures[2] = y > 900 ? NAN : sqrt(x) + 1000 / y;
}

static bool evaluate(void *context, const struct fit_trial *trials, size_t count,
                     struct fault *fault)
{
    (void)context;
    (void)fault;
    for (size_t i = 0; i < count; i++)
        figures_at(trials[i].values, trials[i].figures);
    return true;
}

static double residual(void *context, size_t figure, double value)
{
    const double *wanted = context;
    return (value / wanted[figure] - 1) / 0.05;
}

static void report(void *context, unsigned round, double rms)
{
    (void)context;
    (void)round;
    ck_assert(isfinite(rms));
}

/* To the figures of x = 400 and y = 250. The third variable does nothing. */
static void fit(struct fit_variable variables[3])
{
    double wanted[3] = {100000, 1150, 24};
    double figures[3];
    figures_at((uint64_t[]){variables[0].value, variables[1].value}, figures);
    struct fit_problem problem = {variables, 3, 3, 8, wanted, evaluate, residual, report};
    struct fault fault = {0};
    ck_assert(fit_run(&problem, figures, &fault));
}

START_TEST(it_finds_the_minimum_from_each_start)
{
    static const uint64_t starts[][2] = {{100, 100}, {1000, 50}, {900, 850}, {400, 250}};
    struct fit_variable variables[] = {
        {10, 1000, starts[_i][0], false}, {10, 1000, starts[_i][1], false}, {0, 100, 37, false}};
    fit(variables);
    ck_assert_double_eq_tol((double)variables[0].value, 400, 4);
    ck_assert_double_eq_tol((double)variables[1].value, 250, 2.5);
    ck_assert(variables[0].has_effect && !variables[2].has_effect);
    ck_assert_uint_eq(variables[2].value, 37);
}
END_TEST

START_TEST(it_stays_within_the_range)
{
    struct fit_variable variables[] = {
        {10, 300, 100, false}, {10, 200, 100, false}, {0, 1, 0, false}};
    fit(variables);
    ck_assert_uint_eq(variables[0].value, 300);
    ck_assert_uint_eq(variables[1].value, 200);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, it_finds_the_minimum_from_each_start, 0, 4);
    tcase_add_test(tests, it_stays_within_the_range);
}

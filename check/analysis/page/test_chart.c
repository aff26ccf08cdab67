#include "analysis/page/chart.h"
#include "analysis/page/scale.h"
#include "support/support.h"

#include <math.h>

static const struct {
    struct chart_axis axis;
    double least;
    double most;
    const char *ticks;
} scales[] = {
    {{.unit = "%"}, 12, 93, "0 20 40 60 80 100 %"},
    {{.unit = "ns"}, 400, 2.1e6, "0 0.5 1 1.5 2 2.5 ms"},
    {{.unit = "ns", .tight = true}, 7100, 7900, "7 7.2 7.4 7.6 7.8 8 us"},
    {{.unit = "ns", .log = true}, 900, 4e6, "1 10 100 1000 us"},
    {{.unit = "x", .log = true}, 1.2, 30, "1 2 5 10 20 50 x"},
    {{.max = 1024}, 0, 3, "0 500 1000 "},
    {{0}, -0.3, 0.2, "-0.3 -0.2 -0.1 0 0.1 0.2 "},
    {{0}, 0, 3.5e6, "0 1M 2M 3M 4M "},
};

START_TEST(an_axis_has_round_numbers_in_a_fitting_unit)
{
    struct scale scale = scale_fit(&scales[_i].axis, scales[_i].least, scales[_i].most, 5);
    const char *ticks = "";
    for (unsigned i = 0; i < scale.tick_count; i++)
        ticks = text_of("%s%s ", ticks, scale_tick(&scale, scale.ticks[i]).text);
    ck_assert_str_eq(text_of("%s%s", ticks, scale.unit), scales[_i].ticks);
}

static const double awkward[][2] = {{0, 0}, {5, 5}, {-5, -5}, {NAN, INFINITY}, {1e-9, 1e18}};

START_TEST(awkward_data_and_names_give_well_formed_svg)
{
    const char *name = "</svg>&\"'\x1b\xff";
    const double *values = awkward[_i / 3];
    struct chart_axis axis = {name, name, .log = _i % 3 == 1, .tight = _i % 3 == 2};
    struct chart *chart = chart_new(name, axis, axis);
    for (enum chart_mark mark = CHART_LINE; mark <= CHART_GUIDE; mark++) {
        chart_series(chart, mark, mark, name);
        chart_point(chart, values[0], values[1]);
        chart_named_point(chart, values[1], values[0], name, name);
    }
    chart_rule_y(chart, values[0], name);
    chart_lane(chart, name);
    chart_span(chart, 1, 2, 0.5, CHART_SHADE, name);
    g_autoptr(GString) svg = g_string_new(NULL);
    chart_svg(chart, svg);
    chart_free(chart);

    g_autoptr(GMarkupParseContext) parser =
        g_markup_parse_context_new(&(GMarkupParser){0}, 0, NULL, NULL);
    ck_assert(g_markup_parse_context_parse(parser, svg->str, -1, NULL));
    ck_assert(g_markup_parse_context_end_parse(parser, NULL));
    ck_assert_msg(!g_regex_match_simple("nan|inf|\x1b", svg->str, 0, 0), "%.3000s", svg->str);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_axis_has_round_numbers_in_a_fitting_unit, 0,
                        G_N_ELEMENTS(scales));
    tcase_add_loop_test(tests, awkward_data_and_names_give_well_formed_svg, 0,
                        3 * G_N_ELEMENTS(awkward));
}

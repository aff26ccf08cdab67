#include "analysis/page/scale.h"

#include <math.h>

/* Keeps rounding errors from adding or losing a tick at either end. */
static const double slack = 1e-9;

/* The least of 1, 2, 5, 10, 20... that is no less than the value. */
static double round_step(double value)
{
    double decade = pow(10, floor(log10(value)));
    double digits = value / decade - slack;
    return decade * (digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10);
}

static void add_tick(struct scale *scale, double value)
{
    double margin = (scale->log ? value : scale->high - scale->low) * slack;
    if (scale->tick_count < MAX_TICKS && value >= scale->low - margin &&
        value <= scale->high + margin)
        scale->ticks[scale->tick_count++] = value;
}

static void fit_linear(struct scale *scale, const struct chart_axis *axis, double least,
                       double most, unsigned ticks)
{
    if (!axis->tight) {
        least = fmin(least, 0);
        most = fmax(most, 0);
    }
    if (most - least <= fabs(most) * 1e-4) {
        double margin = most == 0 ? 1 : fabs(most) / 20;
        least -= least == 0 ? 0 : margin;
        most += axis->max > 0 ? 0 : margin;
    }
    double step = round_step((most - least) / ticks);
    double first = floor(least / step + slack);
    scale->low = first * step;
    scale->high = axis->max > 0 ? most : ceil(most / step - slack) * step;
    for (unsigned i = 0; i < MAX_TICKS; i++)
        add_tick(scale, (first + i) * step);
}

static void fit_log(struct scale *scale, const struct chart_axis *axis, double least, double most,
                    unsigned ticks)
{
    scale->low = 1 / round_step(1 / least);
    scale->high = axis->max > 0 ? most : round_step(most);
    if (scale->high < scale->low * 1.5)
        scale->low /= 2;
    double decades = log10(scale->high / scale->low);
    double stride = ceil(decades / (ticks + 2));
    for (unsigned i = 0; i < MAX_TICKS; i++) {
        double decade = pow(10, floor(log10(scale->low)) + i * stride);
        add_tick(scale, decade);
        if (decades * 3 <= ticks + 3) {
            add_tick(scale, 2 * decade);
            add_tick(scale, 5 * decade);
        }
    }
}

static void choose_unit(struct scale *scale, const char *unit)
{
    static const char *const longer[] = {"us", "ms", "s"};
    scale->unit = unit ? unit : "";
    scale->per_unit = 1;
    if (strcmp(scale->unit, "ns") != 0)
        return;
    double typical = scale->log ? 10 * sqrt(scale->low * scale->high)
                                : fmax(fabs(scale->low), fabs(scale->high));
    for (size_t i = 0; i < G_N_ELEMENTS(longer) && typical >= 2000 * scale->per_unit; i++) {
        scale->unit = longer[i];
        scale->per_unit *= 1000;
    }
}

struct scale scale_fit(const struct chart_axis *axis, double least, double most, unsigned ticks)
{
    struct scale scale = {.log = axis->log};
    if (least > most)
        least = most = axis->log ? 1 : 0;
    if (axis->max > 0) {
        most = axis->max;
        least = fmin(least, most);
    }
    (axis->log ? fit_log : fit_linear)(&scale, axis, least, most, MAX(ticks, 2));
    choose_unit(&scale, axis->unit);
    return scale;
}

double scale_px(const struct scale *scale, double value)
{
    value = CLAMP(value, scale->low, scale->high);
    double share = scale->log ? log(value / scale->low) / log(scale->high / scale->low)
                              : (value - scale->low) / (scale->high - scale->low);
    return scale->low_px + share * (scale->high_px - scale->low_px);
}

struct number_text scale_tick(const struct scale *scale, double value)
{
    static const char *const prefixes[] = {"", "k", "M", "G", "T"};
    double shown = value / scale->per_unit;
    size_t prefix = 0;
    bool large = fabs(scale->log ? value : scale->high) / scale->per_unit >= 20000;
    for (; large && fabs(shown) >= 1000 && prefix + 1 < G_N_ELEMENTS(prefixes); prefix++)
        shown /= 1000;
    struct number_text number;
    g_snprintf(number.text, sizeof number.text, "%g%s", shown, prefixes[prefix]);
    return number;
}

struct number_text scale_number(const struct scale *scale, double value)
{
    double shown = value / scale->per_unit;
    struct number_text number;
    g_snprintf(number.text, sizeof number.text, fabs(shown) >= 1e4 ? "%.0f" : "%.5g", shown);
    return number;
}

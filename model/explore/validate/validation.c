#include "explore/validate/validation.h"

#include "analysis/summary/figures.h"
#include "base/json.h"
#include "base/version.h"

#include <math.h>

const char *const use_words[USES] = {"fitted", "predicted", "context"};

double validation_error(const struct validation *validation, size_t index)
{
    return measurement_error(&validation->set->items[index], validation->estimates[index].mean);
}

struct tally validation_tally(const struct validation *validation, enum use use)
{
    struct tally tally = {0};
    for (size_t i = 0; i < validation->set->count; i++) {
        const struct measurement *item = &validation->set->items[i];
        if (item->use != use || !item->metric)
            continue;
        double error = validation_error(validation, i);
        tally.count++;
        tally.with_target += item->target.given;
        tally.on_target += item->target.given && tolerance_allows(item->target, error);
        tally.past_bound += !tolerance_allows(item->bound, error);
        tally.mean_error += fabs(error);
        tally.worst_error = fmax(tally.worst_error, fabs(error));
    }
    tally.mean_error = tally.count ? tally.mean_error / (double)tally.count : NAN;
    return tally;
}

bool validation_passes(const struct validation *validation)
{
    for (unsigned use = 0; use < USES; use++)
        if (validation_tally(validation, (enum use)use).past_bound > 0)
            return false;
    return true;
}

static json_t *tolerance_json(const struct measurement *item, struct tolerance tolerance,
                              double error)
{
    if (!tolerance.given || !item->metric)
        return json_null();
    return json_pack("{so sb}", tolerance.is_factor ? "factor" : "share",
                     json_figure(tolerance.limit), "met", tolerance_allows(tolerance, error));
}

static json_t *figure_json(const struct validation *validation, size_t index)
{
    static const char *const relations[] = {
        [RELATION_EQUAL] = "equal", [RELATION_BELOW] = "below", [RELATION_ABOVE] = "above"};
    const struct measurement *item = &validation->set->items[index];
    const struct estimate *estimate = &validation->estimates[index];
    double error = validation_error(validation, index);
    json_t *json = json_object();
    put(json, "name", json_text(item->name));
    put(json, "description", json_text(item->description));
    put(json, "use", json_text(use_names[item->use]));
    put(json, "unit", json_text(item->unit));
    put(json, "relation", json_text(relations[item->relation]));
    put(json, "board", json_figure(item->board));
    put(json, "board_spread", json_text(item->spread));
    put(json, "model", json_figure(estimate->mean));
    put(json, "model_min", json_figure(estimate->min));
    put(json, "model_max", json_figure(estimate->max));
    put(json, "seeds", json_count(estimate->seeds));
    put(json, "error", json_figure(error));
    put(json, "target", tolerance_json(item, item->target, error));
    put(json, "bound", tolerance_json(item, item->bound, error));
    put(json, "source", json_text(item->source));
    put(json, "credit", json_text(item->credit));
    put(json, "note", json_text(item->note));
    return json;
}

static json_t *tally_json(struct tally tally)
{
    return json_pack("{so so so so so so}", "count", json_count(tally.count), "with_target",
                     json_count(tally.with_target), "on_target", json_count(tally.on_target),
                     "past_bound", json_count(tally.past_bound), "mean_error",
                     json_figure(tally.mean_error), "worst_error", json_figure(tally.worst_error));
}

json_t *validation_json(const struct validation *validation)
{
    json_t *figures = json_array();
    for (size_t i = 0; i < validation->set->count; i++)
        json_array_append_new(figures, figure_json(validation, i));
    json_t *totals = json_object();
    for (unsigned use = 0; use < USES; use++)
        put(totals, use_names[use], tally_json(validation_tally(validation, (enum use)use)));
    return json_pack("{si ss so sb so so}", "format", VALIDATION_FORMAT, "version",
                     irqsim_version(), "platform", json_text(validation->platform), "passed",
                     validation_passes(validation), "totals", totals, "figures", figures);
}

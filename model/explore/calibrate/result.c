#include "explore/calibrate/result.h"

#include "base/json.h"
#include "base/table.h"
#include "explore/validate/validation.h"

static struct validation validation_of(const struct calibration *calibration)
{
    return (struct validation){calibration->set, calibration->estimates, calibration->file->name};
}

static bool is_at_limit(const struct calibration *calibration, size_t index)
{
    const struct provenance *range = &calibration->file->provenance[index];
    uint64_t value = parameter_get(&calibration->file->values, index);
    return value == range->least || value == range->most;
}

void calibration_print(const struct calibration *calibration, FILE *stream)
{
    struct table *table = table_new("parameter", ">start", ">fitted", "range", "", NULL);
    for (size_t v = 0; v < calibration->parameter_count; v++) {
        const struct freed_parameter *parameter = &calibration->parameters[v];
        size_t index = parameter->index;
        const struct provenance *range = &calibration->file->provenance[index];
        table_cell(table, "%s", platform_parameters[index].key);
        table_cell(table, "%s", parameter_text(index, parameter->start).text);
        table_cell(table, "%s",
                   parameter_text(index, parameter_get(&calibration->file->values, index)).text);
        table_cell(table, "%s..%s", parameter_text(index, range->least).text,
                   parameter_text(index, range->most).text);
        table_cell(table, "%s",
                   !parameter->has_effect            ? "moves no figure"
                   : is_at_limit(calibration, index) ? "at the end of its range"
                                                     : "");
    }
    table_finish(table, stream, 0);
    fputc('\n', stream);
    struct validation validation = validation_of(calibration);
    validation_print_table(&validation, stream);
    struct tally tally = validation_tally(&validation, USE_FIT);
    fprintf(stream, "\n%zu of %zu figures are on target; mean error %.1f %%, worst %.1f %%.\n",
            tally.on_target, tally.count, tally.mean_error * 100, tally.worst_error * 100);
    size_t moving = 0;
    for (size_t v = 0; v < calibration->parameter_count; v++)
        moving += calibration->parameters[v].has_effect;
    if (moving > tally.count)
        fprintf(stream,
                "There are more parameters (%zu) than figures, so other values would fit as well. "
                "These stay near the start.\n",
                moving);
}

json_t *calibration_json(const struct calibration *calibration)
{
    json_t *parameters = json_object();
    for (size_t v = 0; v < calibration->parameter_count; v++) {
        const struct freed_parameter *parameter = &calibration->parameters[v];
        size_t index = parameter->index;
        uint64_t value = parameter_get(&calibration->file->values, index);
        json_object_set_new(
            parameters, platform_parameters[index].key,
            json_pack("{ss ss sb sb}", "start", parameter_text(index, parameter->start).text,
                      "value", parameter_text(index, value).text, "has_effect",
                      parameter->has_effect, "at_limit", is_at_limit(calibration, index)));
    }
    struct validation validation = validation_of(calibration);
    json_t *json = validation_json(&validation);
    json_object_set_new(json, "start_rms", json_figure(calibration->start_rms));
    json_object_set_new(json, "rms", json_figure(calibration->rms));
    json_object_set_new(json, "parameters", parameters);
    return json;
}

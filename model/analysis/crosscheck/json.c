#include "base/json.h"
#include "analysis/crosscheck/show.h"
#include "analysis/summary/figures.h"

static json_t *side_json(struct side side, enum figure figure)
{
    json_t *json = json_object();
    put_count(json, "count", side.count);
    if (figure == FIGURE_DELIVERED)
        return json;
    put(json, "mean_ns", json_figure(side.mean));
    if (!side.histogram || side.count == 0)
        return json;
    put_count(json, "min_ns", side.histogram->min);
    put_count(json, "p50_ns", histogram_percentile(side.histogram, 50));
    put_count(json, "p99_ns", histogram_percentile(side.histogram, 99));
    put_count(json, "max_ns", side.histogram->max);
    put(json, "stddev_ns", json_figure(histogram_stddev(side.histogram)));
    return json;
}

static json_t *comparison_json(const struct run_info *info, const struct comparison *comparison)
{
    static const char *const judgements[] = {
        [JUDGED_WITHIN] = "within",     [JUDGED_OUTSIDE] = "outside",   [UNJUDGED_FEW] = "too-few",
        [UNJUDGED_PARTIAL] = "partial", [UNJUDGED_QEMU] = "not-judged",
    };
    struct subject subject = comparison->subject;
    const struct run_vm *vm = &info->vms[subject.vm];
    g_autofree char *name = subject_name(info, subject);
    json_t *json = json_object();
    put(json, "metric", json_text(name));
    put(json, "vm", json_text(vm->name));
    put(json, "irq", json_text(subject.figure == FIGURE_PASS ? NULL : vm->irqs[subject.irq].name));
    put(json, "figure", json_text(figure_names[subject.figure]));
    put(json, "mode", json_text(subject_mode(subject)));
    put(json, "board", side_json(comparison->board, subject.figure));
    put(json, "model", side_json(comparison->model, subject.figure));
    put(json, "error", json_figure(comparison_error(comparison)));
    put(json, "ks_distance", json_figure(comparison_ks_distance(comparison)));
    put(json, "wasserstein_ns", json_figure(comparison_transport_ns(comparison)));
    put(json, "judgement", json_text(judgements[comparison->judgement]));
    return json;
}

static json_t *log_json(const struct crosscheck *check)
{
    const struct boot *boot = check->boot;
    json_t *json = json_object();
    put(json, "path", json_text(check->log_name));
    if (!boot) {
        put_count(json, "blocks", check->column.blocks);
        put_count(json, "damaged_rows", check->column.damaged_rows);
        put_count(json, "other_rows", check->column.other_rows);
        return json;
    }
    put_count(json, "boots", check->boots->len);
    put_count(json, "boot", check->boot_number);
    put_count(json, "first_line", boot->place.line);
    put(json, "table_hash", json_sprintf("%08x", boot->table_hash));
    put(json, "ended", json_boolean(boot->ended));
    put_count(json, "whole_lines", boot->whole_lines);
    put_count(json, "damaged_lines", boot->damaged_lines);
    put_count(json, "lost_lines", boot->lost_lines);
    put_count(json, "lost_records", boot->lost_records);
    put_count(json, "lost_jobs", boot->lost_jobs);
    return json;
}

static json_t *logic_json(const struct logic *logic)
{
    static const char *const verdicts[] = {[LOGIC_IDENTICAL] = "identical",
                                           [LOGIC_DIFFERENT] = "different",
                                           [LOGIC_UNPROVEN] = "unproven"};
    json_t *json = json_pack("{ss}", "verdict", verdicts[logic->verdict]);
    put_count(json, "inputs", logic->inputs);
    put_count(json, "decisions", logic->decisions);
    put_count(json, "unchecked", logic->unchecked);
    put(json, "difference",
        logic->verdict != LOGIC_DIFFERENT
            ? json_null()
            : json_pack("{so so so so}", "line", json_count(logic->line), "time_ns",
                        json_count(logic->time_ns), "board", json_text(logic->board), "host",
                        json_text(logic->host)));
    return json;
}

json_t *crosscheck_json(const struct crosscheck *check)
{
    static const char *const verdicts[] = {
        [VERDICT_PASS] = "pass", [VERDICT_FAIL] = "fail", [VERDICT_INCONCLUSIVE] = "inconclusive"};
    json_t *json = json_pack("{si ss}", "format", CROSSCHECK_FORMAT, "verdict",
                             verdicts[crosscheck_verdict(check)]);
    put(json, "version", json_text(check->info.version));
    put(json, "scenario", json_text(check->info.scenario));
    put(json, "policy", json_text(check->info.policy));
    put(json, "platform", json_text(check->info.platform));
    put_count(json, "seed", check->info.seed);
    put(json, "origin", json_text(check->boot && check->boot->under_qemu ? "qemu" : "board"));
    put(json, "tolerance", json_figure(check->tolerance));
    put(json, "log", log_json(check));
    if (!check->boot) {
        json_object_update_new(json, comparison_json(&check->info, crosscheck_at(check, 0)));
        return json;
    }
    put(json, "logic", logic_json(&check->logic));
    put(json, "timing", json_array());
    for (size_t i = 0; i < check->comparisons->len; i++)
        json_array_append_new(AT(json, "timing"),
                              comparison_json(&check->info, crosscheck_at(check, i)));
    return json;
}

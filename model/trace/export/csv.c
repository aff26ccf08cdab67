/* One row for each event, with names in place of numbers. */
#include "base/csv.h"
#include "trace/export/exporter.h"
#include "trace/format.h"

#include <glib.h>

struct sheet {
    struct csv csv;
    const struct run_info *info;
};

static void *open_sheet(FILE *stream, const struct signals *signals, uint64_t from_ns)
{
    (void)from_ns;
    struct sheet *sheet = g_new(struct sheet, 1);
    *sheet = (struct sheet){{.stream = stream}, signals->info};
    fputs("time_ns,event,vm,irq,cpu,detail,value,value2,text\n", stream);
    return sheet;
}

static void number_cell(struct csv *csv, bool present, uint64_t value)
{
    if (present)
        csv_count(csv, value);
    else
        csv_text(csv, "");
}

static void write_row(void *context, const struct event *event)
{
    struct sheet *sheet = context;
    struct csv *csv = &sheet->csv;
    enum event_kind kind = event->kind;
    bool has_vm = event_has_field(kind, FIELD_VM) || event_has_field(kind, FIELD_OWNER);
    csv_count(csv, event->time_ns);
    csv_text(csv, event_formats[kind].name);
    csv_text(csv, has_vm ? owner_name(sheet->info, event->vm) : "");
    csv_text(csv, event_has_field(kind, FIELD_IRQ)
                      ? sheet->info->vms[event->vm].irqs[event->irq].name
                      : "");
    number_cell(csv, event_has_field(kind, FIELD_CPU), event->cpu);
    csv_text(csv, event_detail_name(sheet->info, event));
    number_cell(csv,
                event_has_field(kind, FIELD_A) || kind == EVENT_MODE || kind == EVENT_FAIL_SAFE,
                event->a);
    number_cell(csv, event_has_field(kind, FIELD_B), event->b);
    csv_text(csv, event->text ? event->text : "");
    csv_end_row(csv);
}

static void close_sheet(void *context, uint64_t until_ns)
{
    (void)until_ns;
    g_free(context);
}

const struct exporter csv_exporter = {open_sheet, write_row, close_sheet};

#include "trace/describe.h"

#include "trace/format.h"

#include <glib.h>

static void add_field(GString *text, const struct run_info *info, const struct event *event,
                      enum event_field field)
{
    switch (field) {
    case FIELD_VM:
    case FIELD_OWNER:
        g_string_append_printf(text, " %s", owner_name(info, event->vm));
        break;
    case FIELD_IRQ:
        g_string_append_printf(text, ".%s", info->vms[event->vm].irqs[event->irq].name);
        break;
    case FIELD_CPU:
        g_string_append_printf(text, " on CPU %u", event->cpu);
        break;
    case FIELD_MODE:
    case FIELD_VM_SET:
    case FIELD_A:
    case FIELD_B:
        g_string_append_printf(text, " %" G_GUINT64_FORMAT, field == FIELD_B ? event->b : event->a);
        break;
    case FIELD_TEXT:
        g_string_append_printf(text, " \"%s\"", event->text);
        break;
    default:
        g_string_append_printf(text, " %s", event_detail_name(info, event));
    }
}

char *event_describe(const struct run_info *info, const struct event *event)
{
    const struct event_format *format = &event_formats[event->kind];
    GString *text = g_string_new(format->name);
    for (const enum event_field *field = format->fields; *field != FIELD_NONE; field++)
        add_field(text, info, event, *field);
    return g_string_free(text, FALSE);
}

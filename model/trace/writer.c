#include "trace/writer.h"

#include "base/json.h"
#include "base/output.h"
#include "trace/format.h"
#include "trace/header.h"

#include <glib.h>

enum {
    BUFFER_BYTES = 64 * 1024,
    MAX_EVENT_BYTES = 192,      /* a line without its text */
    MAX_TEXT_BYTES = 64 * 1024, /* even if all of it is escaped, the line can be read back */
};

struct trace_writer {
    struct output *output;
    struct fault fault;
    char *at;
    char buffer[BUFFER_BYTES + MAX_EVENT_BYTES];
};

struct trace_writer *trace_writer_open(const char *path, struct fault *fault)
{
    struct output *output = output_open(path, fault);
    if (!output)
        return NULL;
    struct trace_writer *writer = g_new0(struct trace_writer, 1);
    writer->output = output;
    writer->at = writer->buffer;
    return writer;
}

static void flush(struct trace_writer *writer)
{
    fwrite(writer->buffer, 1, (size_t)(writer->at - writer->buffer), output_stream(writer->output));
    writer->at = writer->buffer;
    if (writer->fault.status == STATUS_DONE)
        output_check(writer->output, &writer->fault);
}

static void write_json(struct trace_writer *writer, json_t *json)
{
    flush(writer);
    json_dumpf(json, output_stream(writer->output), JSON_COMPACT | JSON_ENCODE_ANY);
    json_decref(json);
    *writer->at++ = '\n';
}

static void write_header(void *context, const struct run_info *info)
{
    struct trace_writer *writer = context;
    fprintf(output_stream(writer->output), "%s %d\n", TRACE_MAGIC, TRACE_FORMAT);
    write_json(writer, header_json(info));
}

static char *put_word(char *at, const char *word)
{
    while (*word != '\0')
        *at++ = *word++;
    return at;
}

static char *put_owner(char *at, unsigned owner)
{
    return owner == OWNER_HYPERVISOR ? put_word(at, TRACE_HYPERVISOR) : put_decimal(at, owner);
}

static char *put_field(char *at, enum event_field field, const struct event *event)
{
    switch (field) {
    case FIELD_VM:
        return put_decimal(at, event->vm);
    case FIELD_IRQ:
        return put_decimal(at, event->irq);
    case FIELD_CPU:
        return put_decimal(at, event->cpu);
    case FIELD_OWNER:
        return put_owner(at, event->vm);
    case FIELD_VICTIM:
        return put_owner(at, event->detail);
    case FIELD_CAUSE:
        return put_word(at, el2_cause_name((enum el2_cause)event->detail));
    case FIELD_COUNTER:
        return put_word(at, counter_name((enum counter)event->detail));
    case FIELD_MODE:
    case FIELD_VM_SET:
    case FIELD_A:
        return put_decimal(at, event->a);
    case FIELD_B:
        return put_decimal(at, event->b);
    default:
        return at;
    }
}

static bool write_event(void *context, const struct event *event)
{
    struct trace_writer *writer = context;
    const struct event_format *format = &event_formats[event->kind];
    char *at = put_decimal(writer->at, event->time_ns);
    *at++ = ' ';
    at = put_word(at, format->name);
    for (const enum event_field *field = format->fields; *field != FIELD_NONE; field++) {
        *at++ = ' ';
        at = put_field(at, *field, event);
    }
    writer->at = at;
    if (event->kind == EVENT_CONSOLE) {
        g_autofree char *text = g_strndup(event->text, MAX_TEXT_BYTES);
        write_json(writer, json_text(text));
    } else {
        *writer->at++ = '\n';
    }
    if (writer->at >= writer->buffer + BUFFER_BYTES)
        flush(writer);
    return writer->fault.status == STATUS_DONE;
}

struct event_sink trace_writer_sink(struct trace_writer *writer)
{
    return (struct event_sink){writer, write_header, write_event};
}

bool trace_writer_commit(struct trace_writer *writer, struct fault *fault)
{
    flush(writer);
    if (writer->fault.status != STATUS_DONE) {
        *fault = writer->fault;
        trace_writer_discard(writer);
        return false;
    }
    bool whole = output_commit(writer->output, fault);
    g_free(writer);
    return whole;
}

void trace_writer_discard(struct trace_writer *writer)
{
    if (writer)
        output_discard(writer->output);
    g_free(writer);
}

#include "trace/reader.h"

#include "base/progress.h"
#include "trace/format.h"
#include "trace/header.h"
#include "trace/parse.h"

#include <glib.h>

enum {
    LINES_FOR_AN_UPDATE = 16384
};

struct trace_reader {
    char *path;
    struct lines *lines;
    json_t *header;
    struct run_info info;
    unsigned line;
    uint64_t time_ns;
    bool ended;
    char *warning;
    struct progress *progress;
};

/* Passes over blank lines and comments. */
static bool next_line(struct trace_reader *reader, struct line *line, struct fault *fault)
{
    while (lines_next(reader->lines, line, fault)) {
        const char *first = line->text;
        while (*first == ' ' || *first == '\t')
            first++;
        if (*first != '\0' && *first != '#')
            return true;
    }
    return false;
}

static bool read_version(struct trace_reader *reader, struct fault *fault)
{
    struct line line = {.place = {reader->path, 1, 1}};
    bool found = next_line(reader, &line, fault);
    if (!found && fault->status != STATUS_DONE)
        return false;
    struct place place = {reader->path, found ? line.place.line : 1, 1};
    guint64 format = 0;
    if (!found || !g_str_has_prefix(g_strstrip(line.text), TRACE_MAGIC " ") ||
        !g_ascii_string_to_unsigned(line.text + sizeof TRACE_MAGIC, 10, 1, G_MAXUINT, &format,
                                    NULL))
        return fault_at(fault, place,
                        "this is not a trace, which starts with '%s %d'; write one with "
                        "'irqsim run SCENARIO --trace FILE'",
                        TRACE_MAGIC, TRACE_FORMAT);
    if (format > TRACE_FORMAT)
        return fault_at(fault, place,
                        "this trace is of format %u, and this irqsim reads format %d; use a newer "
                        "irqsim",
                        (unsigned)format, TRACE_FORMAT);
    reader->line = place.line;
    return true;
}

static bool read_header(struct trace_reader *reader, struct fault *fault)
{
    struct line line;
    bool found = next_line(reader, &line, fault);
    if (!found && fault->status != STATUS_DONE)
        return false;
    struct place place = {reader->path, found ? line.place.line : reader->line + 1, 1};
    json_error_t error;
    reader->header = found ? json_loads(line.text, JSON_REJECT_DUPLICATES, &error) : NULL;
    reader->line = place.line;
    if (reader->header)
        return header_read(reader->header, place, &reader->info, fault);
    if (!found || !line.ended)
        return fault_at(fault, place, "the trace is cut before its first event; write it again");
    place.column = (unsigned)MAX(error.column, 1);
    g_autofree char *cause = g_strescape(error.text, "\"");
    return fault_at(fault, place, "the header is not JSON (%s); write the trace again", cause);
}

struct trace_reader *trace_reader_of_lines(const char *name, struct lines *lines,
                                           struct fault *fault)
{
    struct trace_reader *reader = g_new0(struct trace_reader, 1);
    reader->path = g_strdup(name);
    reader->lines = lines;
    if (read_version(reader, fault) && read_header(reader, fault))
        return reader;
    trace_reader_close(reader);
    return NULL;
}

struct trace_reader *trace_reader_open(const char *path, struct fault *fault)
{
    struct lines *lines = lines_open(path, fault);
    return lines ? trace_reader_of_lines(path, lines, fault) : NULL;
}

void trace_reader_close(struct trace_reader *reader)
{
    if (!reader)
        return;
    progress_finish(reader->progress);
    lines_close(reader->lines);
    json_decref(reader->header);
    g_free(reader->warning);
    g_free(reader->path);
    g_free(reader);
}

void trace_reader_show_progress(struct trace_reader *reader)
{
    reader->progress = progress_start(reader->path);
}

const struct run_info *trace_reader_info(const struct trace_reader *reader)
{
    return &reader->info;
}

static enum trace_step over(struct trace_reader *reader)
{
    progress_clear(reader->progress);
    if (!reader->ended && !reader->warning)
        reader->warning = g_strdup_printf("%s:%u: warning: the trace is truncated; it is read up "
                                          "to the cut, at %" G_GUINT64_FORMAT " ns",
                                          reader->path, reader->line, reader->time_ns);
    return TRACE_OVER;
}

static bool check_order(const struct trace_reader *reader, const struct line *line,
                        const struct event *event, struct fault *fault)
{
    struct place place = {reader->path, line->place.line, 1};
    if (reader->ended)
        return fault_at(fault, place, "an event follows 'end'; keep one run in each trace");
    if (event->time_ns < reader->time_ns)
        return fault_at(fault, place,
                        "time goes back from %" G_GUINT64_FORMAT
                        " ns; put the events in time order",
                        reader->time_ns);
    return true;
}

enum trace_step trace_reader_next(struct trace_reader *reader, struct event *event,
                                  struct fault *fault)
{
    struct line line;
    if (!next_line(reader, &line, fault))
        return fault->status == STATUS_DONE ? over(reader) : TRACE_FAULT;
    bool parsed = parse_event(&reader->info, &line, event, fault);
    /* A line with no end may have lost digits, unless it is the one that closes the run. */
    if (!line.ended && !reader->ended && !(parsed && event->kind == EVENT_END)) {
        *fault = (struct fault){0};
        return over(reader);
    }
    if (!parsed || !check_order(reader, &line, event, fault))
        return TRACE_FAULT;
    if (line.place.line % LINES_FOR_AN_UPDATE == 0)
        progress_update(reader->progress, lines_fraction(reader->lines));
    reader->line = line.place.line;
    reader->time_ns = event->time_ns;
    reader->ended = event->kind == EVENT_END;
    return TRACE_EVENT;
}

unsigned long trace_reader_line(const struct trace_reader *reader)
{
    return reader->line;
}

const char *trace_reader_warning(const struct trace_reader *reader)
{
    return reader->warning;
}

void trace_reader_warn(const struct trace_reader *reader)
{
    if (reader->warning)
        fprintf(stderr, "%s\n", reader->warning);
}

bool trace_reader_play(struct trace_reader *reader, struct event_sink sink, struct fault *fault)
{
    struct event event;
    enum trace_step step;
    sink.begin(sink.context, &reader->info);
    do
        step = trace_reader_next(reader, &event, fault);
    while (step == TRACE_EVENT && sink.event(sink.context, &event));
    return step != TRACE_FAULT;
}

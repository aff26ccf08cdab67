/* Reads a trace file as a stream, in constant memory.
 *
 * What it gives is checked: times never go back, and each VM, interrupt, CPU and mode exists. */
#ifndef IRQSIM_TRACE_READER_H
#define IRQSIM_TRACE_READER_H

#include "base/lines.h"
#include "trace/event.h"

struct trace_reader;

enum trace_step {
    TRACE_EVENT,
    TRACE_OVER,
    TRACE_FAULT,
};

/* Reads the header. */
struct trace_reader *trace_reader_open(const char *path, struct fault *fault);

/* The same for lines that are already open. It takes them over, even if it fails. */
struct trace_reader *trace_reader_of_lines(const char *name, struct lines *lines,
                                           struct fault *fault);

void trace_reader_close(struct trace_reader *reader);

/* Shows how much has been read, if that takes long and standard error is a terminal. */
void trace_reader_show_progress(struct trace_reader *reader);

/* The reader owns it. */
const struct run_info *trace_reader_info(const struct trace_reader *reader);

/* An event's text lasts until the next call. A truncated trace is over with no EVENT_END. */
enum trace_step trace_reader_next(struct trace_reader *reader, struct event *event,
                                  struct fault *fault);

/* The line of the last event. */
unsigned long trace_reader_line(const struct trace_reader *reader);

/* Once the trace is over: NULL if it was whole, or else a warning that says where it was cut. */
const char *trace_reader_warning(const struct trace_reader *reader);

/* Prints that warning, if there is one, on standard error. */
void trace_reader_warn(const struct trace_reader *reader);

/* Begins the sink and gives it every event, or as many as it will take. */
bool trace_reader_play(struct trace_reader *reader, struct event_sink sink, struct fault *fault);

#endif

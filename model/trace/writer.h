/* Streams a run's events to a trace file, in the format that docs/traces.md describes. */
#ifndef IRQSIM_TRACE_WRITER_H
#define IRQSIM_TRACE_WRITER_H

#include "base/fault.h"
#include "trace/event.h"

struct trace_writer;

struct trace_writer *trace_writer_open(const char *path, struct fault *fault);

/* The sink stops the run when a write fails; trace_writer_commit then gives the reason. */
struct event_sink trace_writer_sink(struct trace_writer *writer);

/* Each of these frees the writer. The file appears under its name only through a commit that
 * returns true. Discarding takes NULL. */
bool trace_writer_commit(struct trace_writer *writer, struct fault *fault);
void trace_writer_discard(struct trace_writer *writer);

#endif

/* Writes a stretch of a trace in a format that other tools show, as a stream. */
#ifndef IRQSIM_TRACE_EXPORT_EXPORT_H
#define IRQSIM_TRACE_EXPORT_EXPORT_H

#include "base/output.h"
#include "trace/reader.h"

enum export_format {
    EXPORT_PERFETTO,
    EXPORT_VCD,
    EXPORT_CSV,
};

struct export_request {
    enum export_format format;
    uint64_t from_ns;  /* included */
    uint64_t until_ns; /* included; NEVER for the whole trace */
};

/* Reads no further than the window needs. The caller commits the output. */
bool export_trace(struct trace_reader *reader, const struct export_request *request,
                  struct output *output, struct fault *fault);

#endif

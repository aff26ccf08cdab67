#include "trace/export/export.h"

#include "base/quantity.h"
#include "trace/export/exporter.h"

#include <glib.h>

enum {
    EVENTS_FOR_A_CHECK = 4096
};

bool export_trace(struct trace_reader *reader, const struct export_request *request,
                  struct output *output, struct fault *fault)
{
    static const struct exporter *const exporters[] = {[EXPORT_PERFETTO] = &perfetto_exporter,
                                                       [EXPORT_VCD] = &vcd_exporter,
                                                       [EXPORT_CSV] = &csv_exporter};
    const struct exporter *exporter = exporters[request->format];
    g_autofree struct signals *signals = g_new0(struct signals, 1);
    signals->info = trace_reader_info(reader);
    struct event event;
    enum trace_step step;
    uint64_t last_ns = 0;
    while ((step = trace_reader_next(reader, &event, fault)) == TRACE_EVENT &&
           event.time_ns < request->from_ns) {
        signals_take(signals, &event);
        last_ns = event.time_ns;
    }
    if (step == TRACE_OVER && request->from_ns > last_ns)
        return fault_set(fault, STATUS_INPUT, "the trace ends at %s; start the window before that",
                         quantity_exact(QUANTITY_NS, last_ns).text);

    void *context = exporter->open(output_stream(output), signals, request->from_ns);
    for (unsigned count = 1; step == TRACE_EVENT && event.time_ns <= request->until_ns; count++) {
        signals_take(signals, &event);
        exporter->event(context, &event);
        last_ns = event.time_ns;
        bool writable = count % EVENTS_FOR_A_CHECK != 0 || output_check(output, fault);
        step = writable ? trace_reader_next(reader, &event, fault) : TRACE_FAULT;
    }
    exporter->close(context, step == TRACE_EVENT ? request->until_ns : last_ns);
    return step != TRACE_FAULT;
}

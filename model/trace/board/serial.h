/* Captures a live run from a serial device, byte for byte. */
#ifndef IRQSIM_TRACE_BOARD_SERIAL_H
#define IRQSIM_TRACE_BOARD_SERIAL_H

#include "base/fault.h"

#include <stdint.h>
#include <stdio.h>

enum {
    MAX_CAPTURE_BYTES = 256 << 20
};

struct capture {
    const char *device;
    uint64_t baud;    /* 8 data bits, no parity, one stop bit, no flow control */
    const char *send; /* written once the device is open; or NULL */
    uint64_t timeout_ns;
    /* NULL to stop at a run's `end` line. Otherwise stop once this heading has been printed and the
     * line has then been quiet for `quiet_ns`. */
    const char *column;
    uint64_t quiet_ns;
};

enum capture_end {
    CAPTURE_WHOLE,
    CAPTURE_TIMED_OUT,
    CAPTURE_HUNG_UP,
    CAPTURE_INTERRUPTED,
    CAPTURE_TOO_LONG,
};

bool is_serial_device(const char *path);

/* Ctrl-C ends the capture and not the program, so that what came is kept. It fails only if the
 * device cannot be set up, or gives nothing at all. The device's settings are put back. */
bool serial_capture(const struct capture *capture, FILE *stream, enum capture_end *end,
                    struct fault *fault);

#endif

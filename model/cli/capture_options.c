#include "cli/capture_options.h"

#include "base/output.h"
#include "trace/board/serial.h"

#include <glib.h>

#define SECOND_NS UINT64_C(1000000000)
#define LONGEST_NS (SECOND_NS * 60 * 60 * 24 * 7)

static char *unused_name(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *stem = g_date_time_format(now, "capture-%Y%m%d-%H%M%S");
    char *name = g_strconcat(stem, ".log", NULL);
    for (unsigned number = 2; g_file_test(name, G_FILE_TEST_EXISTS); number++) {
        g_free(name);
        name = g_strdup_printf("%s-%u.log", stem, number);
    }
    return name;
}

static bool capture_to(const struct capture *capture, const char *path, struct fault *fault)
{
    static const char *const ends[] = {
        [CAPTURE_WHOLE] = "The run is over",
        [CAPTURE_TIMED_OUT] = "The time given by --timeout is up",
        [CAPTURE_HUNG_UP] = "The device has gone",
        [CAPTURE_INTERRUPTED] = "Interrupted",
        [CAPTURE_TOO_LONG] = "The capture has reached 256 MiB",
    };
    if (output_is_stdout(path) ||
        (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR)))
        return fault_set(fault, STATUS_INPUT, "--save %s: the log is read back; name a file", path);
    enum capture_end end = CAPTURE_WHOLE;
    struct output *output = output_open(path, fault);
    if (!output || !serial_capture(capture, output_stream(output), &end, fault)) {
        output_discard(output);
        return false;
    }
    if (!output_commit(output, fault))
        return false;
    fprintf(stderr, "%s. The raw log is saved as %s.\n", ends[end], path);
    return true;
}

char *log_from_options(const struct arguments *arguments, const char *source, const char *column,
                       struct fault *fault)
{
    static const struct command_option own[] = {CAPTURE_OPTIONS};
    if (!is_serial_device(source)) {
        for (size_t i = 0; i < G_N_ELEMENTS(own); i++) {
            if (!cli_text(arguments, own[i].name) || !g_file_test(source, G_FILE_TEST_EXISTS))
                continue;
            fault_set(fault, STATUS_INPUT,
                      "--%s is for a serial device, which %s is not; leave it out", own[i].name,
                      source);
            return NULL;
        }
        return g_strdup(source);
    }
    const char *send = cli_text(arguments, "send");
    g_autofree char *keys = send ? g_strcompress(send) : NULL;
    struct capture capture = {
        .device = source,
        .baud = 115200,
        .send = keys,
        .timeout_ns = 1800 * SECOND_NS,
        .column = column,
        .quiet_ns = 5 * SECOND_NS,
    };
    const char *save = cli_text(arguments, "save");
    g_autofree char *path = save ? g_strdup(save) : unused_name();
    bool done =
        cli_quantity(arguments, "baud", QUANTITY_COUNT, 1, UINT32_MAX, &capture.baud, fault) &&
        cli_quantity(arguments, "timeout", QUANTITY_NS, 1, LONGEST_NS, &capture.timeout_ns,
                     fault) &&
        cli_quantity(arguments, "quiet", QUANTITY_NS, 1, LONGEST_NS, &capture.quiet_ns, fault) &&
        capture_to(&capture, path, fault);
    return done ? g_steal_pointer(&path) : NULL;
}

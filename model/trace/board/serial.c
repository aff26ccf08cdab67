#include "trace/board/serial.h"

#include "trace/board/console_line.h"
#include "trace/board/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <poll.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

enum {
    WATCHED_LINE_BYTES = 1 << 16,
    LONGEST_WAIT_MS = 60000,
};

static const struct {
    uint64_t baud;
    speed_t speed;
} speeds[] = {
    {9600, B9600},       {19200, B19200},     {38400, B38400},     {57600, B57600},
    {115200, B115200},   {230400, B230400},   {460800, B460800},   {921600, B921600},
    {1000000, B1000000}, {1500000, B1500000}, {2000000, B2000000}, {3000000, B3000000},
};

/* Follows the bytes far enough to know when a run is over. */
struct watch {
    const char *column;
    GString *line;
    size_t size_bytes;
    bool started;
    bool ended;
};

bool is_serial_device(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISCHR(status.st_mode);
}

static void watch_line(struct watch *watch, char *text)
{
    terminal_strip(text);
    if (watch->column) {
        watch->started |= strcasestr(text, watch->column) != NULL;
        return;
    }
    const char *rest = text;
    struct console_line line;
    for (enum console_find found; (found = console_line_find(&rest, &line)) != CONSOLE_NONE;) {
        if (found != CONSOLE_WHOLE)
            continue;
        /* The end of a run whose start was missed is not worth stopping for. */
        watch->started |= line.number == 0;
        watch->ended |= watch->started && line.kind == RTM_LINE_END;
    }
}

static void watch_bytes(struct watch *watch, const char *bytes, size_t size_bytes)
{
    watch->size_bytes += size_bytes;
    for (size_t i = 0; i < size_bytes; i++) {
        if (bytes[i] == '\n' || bytes[i] == '\r') {
            watch_line(watch, watch->line->str);
            g_string_truncate(watch->line, 0);
        } else if (bytes[i] != '\0' && watch->line->len < WATCHED_LINE_BYTES) {
            g_string_append_c(watch->line, bytes[i]);
        }
    }
}

static enum capture_end listen_to(const struct capture *capture, int device, int signals,
                                  struct watch *watch, FILE *stream)
{
    int64_t timeout_us = g_get_monotonic_time() + (int64_t)(capture->timeout_ns / 1000);
    int64_t quiet_us = INT64_MAX;
    while (!watch->ended) {
        int64_t left_us = MIN(timeout_us, quiet_us) - g_get_monotonic_time();
        if (left_us <= 0)
            return quiet_us <= timeout_us ? CAPTURE_WHOLE : CAPTURE_TIMED_OUT;
        struct pollfd waits[] = {{device, POLLIN, 0}, {signals, POLLIN, 0}};
        poll(waits, G_N_ELEMENTS(waits), (int)MIN(left_us / 1000 + 1, LONGEST_WAIT_MS));
        struct signalfd_siginfo taken;
        if (waits[1].revents != 0 && read(signals, &taken, sizeof taken) > 0)
            return CAPTURE_INTERRUPTED;
        if (waits[0].revents == 0)
            continue;
        char bytes[4096];
        ssize_t count = read(device, bytes, sizeof bytes);
        if (count < 0 && (errno == EAGAIN || errno == EINTR))
            continue;
        if (count <= 0)
            return CAPTURE_HUNG_UP;
        fwrite(bytes, 1, (size_t)count, stream);
        watch_bytes(watch, bytes, (size_t)count);
        if (watch->size_bytes >= MAX_CAPTURE_BYTES)
            return CAPTURE_TOO_LONG;
        if (watch->column && watch->started)
            quiet_us = g_get_monotonic_time() + (int64_t)(capture->quiet_ns / 1000);
    }
    return CAPTURE_WHOLE;
}

static bool record(const struct capture *capture, int device, FILE *stream, enum capture_end *end,
                   struct fault *fault)
{
    if (capture->send && write(device, capture->send, strlen(capture->send)) < 0)
        return fault_errno(fault, errno, capture->device, "write to it");
    sigset_t interrupt;
    sigset_t before;
    sigemptyset(&interrupt);
    sigaddset(&interrupt, SIGINT);
    int signals = signalfd(-1, &interrupt, SFD_CLOEXEC);
    if (signals < 0)
        return fault_errno(fault, errno, capture->device, "wait for it");
    sigprocmask(SIG_BLOCK, &interrupt, &before);
    fprintf(stderr, "Listening on %s. Reset the board now; Ctrl-C keeps what has come.\n",
            capture->device);
    g_autoptr(GString) line = g_string_new(NULL);
    struct watch watch = {.column = capture->column, .line = line};
    *end = listen_to(capture, device, signals, &watch, stream);
    close(signals);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return watch.size_bytes > 0 ||
           fault_set(fault, STATUS_ENVIRONMENT,
                     "%s: nothing came; see that the board is on, and that this is its console",
                     capture->device);
}

static bool set_up(const struct capture *capture, int device, speed_t speed, struct termios *before,
                   struct fault *fault)
{
    if (tcgetattr(device, before) != 0)
        return fault_set(fault, STATUS_INPUT, "%s: this is neither a log nor a serial device",
                         capture->device);
    if (flock(device, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        return fault_set(fault, STATUS_ENVIRONMENT,
                         "%s: another program has it open; close that terminal", capture->device);
    struct termios raw = *before;
    cfmakeraw(&raw);
    raw.c_iflag &= ~(tcflag_t)IXOFF;
    raw.c_cflag &= ~(tcflag_t)(CSTOPB | CRTSCTS);
    raw.c_cflag |= CLOCAL | CREAD;
    cfsetspeed(&raw, speed);
    return tcsetattr(device, TCSANOW, &raw) == 0 ||
           fault_errno(fault, errno, capture->device, "set its speed");
}

bool serial_capture(const struct capture *capture, FILE *stream, enum capture_end *end,
                    struct fault *fault)
{
    size_t choice = 0;
    while (choice < G_N_ELEMENTS(speeds) && speeds[choice].baud != capture->baud)
        choice++;
    if (choice == G_N_ELEMENTS(speeds))
        return fault_set(fault, STATUS_INPUT,
                         "--baud: use a standard rate from 9600 to 3000000, such as 115200");
    int device = open(capture->device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (device < 0 && errno == EACCES)
        return fault_set(fault, STATUS_ENVIRONMENT,
                         "%s: permission denied; join the group that owns it, usually dialout",
                         capture->device);
    if (device < 0)
        return fault_errno(fault, errno, capture->device, "open it");
    struct termios before;
    bool done = set_up(capture, device, speeds[choice].speed, &before, fault);
    if (done) {
        done = record(capture, device, stream, end, fault);
        tcsetattr(device, TCSANOW, &before);
    }
    close(device);
    return done;
}

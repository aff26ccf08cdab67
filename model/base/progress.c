#include "base/progress.h"

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    QUIET_US = 500000,
    REDRAW_US = 100000,
    BAR_WIDTH = 24,
    FIGURES_WIDTH = 28, /* all but the label and the bar */
};

struct progress {
    char *label;
    gint64 started_us;
    gint64 due_us;
    bool shown;
};

struct progress *progress_start(const char *label)
{
    if (!isatty(STDERR_FILENO) || g_strcmp0(g_getenv("TERM"), "dumb") == 0)
        return NULL;
    gint64 now_us = g_get_monotonic_time();
    struct progress *progress = g_new(struct progress, 1);
    *progress = (struct progress){g_strdup(label), now_us, now_us + QUIET_US, false};
    return progress;
}

static int terminal_width(void)
{
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

static void append_time_left(GString *line, double left_s)
{
    unsigned seconds = (unsigned)MIN(left_s + 1, 1e8);
    if (seconds >= 3600)
        g_string_append_printf(line, "  %u h %02u min left", seconds / 3600, seconds / 60 % 60);
    else if (seconds >= 60)
        g_string_append_printf(line, "  %u min %02u s left", seconds / 60, seconds % 60);
    else
        g_string_append_printf(line, "  %u s left", seconds);
}

void progress_update(struct progress *progress, double fraction)
{
    if (progress == NULL)
        return;
    gint64 now_us = g_get_monotonic_time();
    if (now_us < progress->due_us)
        return;
    progress->due_us = now_us + REDRAW_US;
    progress->shown = true;
    fraction = fraction > 0 ? MIN(fraction, 1) : 0;

    /* A line that wrapped could not be drawn over. */
    int room = MAX(terminal_width() - FIGURES_WIDTH, 0);
    int bar = MIN(BAR_WIDTH, room / 2);
    g_autoptr(GString) line = g_string_new(NULL);
    g_string_printf(line, "\r%.*s [", room - bar, progress->label);
    for (int i = 0; i < bar; i++)
        g_string_append_c(line, i + 1 <= fraction * bar ? '#' : '.');
    g_string_append_printf(line, "] %3d%%", (int)(fraction * 100));
    if (fraction > 0)
        append_time_left(line, (double)(now_us - progress->started_us) / 1e6 * (1 / fraction - 1));
    fprintf(stderr, "%s\033[K", line->str);
}

void progress_clear(struct progress *progress)
{
    if (progress == NULL || !progress->shown)
        return;
    fputs("\r\033[K", stderr);
    progress->shown = false;
}

void progress_finish(struct progress *progress)
{
    if (progress == NULL)
        return;
    progress_clear(progress);
    g_free(progress->label);
    g_free(progress);
}

/* The lines in which a run on a board or under QEMU is printed, after its measured window:
 *
 *     irqsim1 NUMBER HASH WORD FIELD... *CHECKSUM
 *
 * The 1 is the format's version. NUMBER counts a run's lines from 0. HASH is rtm_table_hash.
 * CHECKSUM is the CRC-32, as zlib computes it, of all from the first `i` up to the space before the
 * star, that space left out. Those two are 8 lower-case hexadecimal digits; every other number is
 * decimal, below 2^64. One space parts the words. Times are counter ticks since the origin.
 *
 * A run is one `board` or `qemu` line, its `rtm` lines in order, the guests' lines in no order, and
 * one `end`. `vm` and `irq` are indices into the scenario, and `cpu` is a physical CPU. */
#ifndef RTM_CONSOLE_H
#define RTM_CONSOLE_H

#include "rtm/trace.h"

#include <stddef.h>

/* X(enumerator, WORD, number of fields) */
#define RTM_LINES(X)                                                                               \
    /* What the image was built for: counter_hz window_ticks */                                    \
    X(RTM_LINE_BOARD, "board", 2)                                                                  \
    X(RTM_LINE_QEMU, "qemu", 2)                                                                    \
    /* A struct rtm_record: time_ticks kind cpu vm value */                                        \
    X(RTM_LINE_RECORD, "rtm", 5)                                                                   \
    /* A handler, as its guest timed it: vm irq cpu raise_ticks enter_ticks exit_ticks */          \
    X(RTM_LINE_JOB, "job", 6)                                                                      \
    /* The same where the guest cannot know of the raise: vm irq cpu enter_ticks exit_ticks */     \
    X(RTM_LINE_HANDLER, "handler", 5)                                                              \
    /* Handlers entered in the window, with a line of their own or not: vm irq cpu count */        \
    X(RTM_LINE_DELIVERED, "delivered", 4)                                                          \
    /* Whole passes of background work, and their time in all: vm cpu count ticks */               \
    X(RTM_LINE_PASSES, "passes", 4)                                                                \
    /* What found no room in a buffer: lost_records lost_jobs */                                   \
    X(RTM_LINE_END, "end", 2)

#define RTM_LINE_ENUMERATOR(enumerator, word, fields) enumerator,
enum rtm_line {
    RTM_LINES(RTM_LINE_ENUMERATOR) RTM_LINE_KINDS
};

#define RTM_CONSOLE_TAG "irqsim"

enum {
    RTM_CONSOLE_VERSION = 1,
    RTM_LINE_FIELDS = 6,
    RTM_LINE_BYTES = 192,
};

/* The caller owns it, and starts it with the table's hash and number 0. */
struct rtm_console {
    uint32_t table_hash;
    uint32_t number;
    char text[RTM_LINE_BYTES];
};

/* Both format the next line, with its newline, into the console's text, and return that. */
const char *rtm_console_line(struct rtm_console *console, enum rtm_line line,
                             const uint64_t *fields);
const char *rtm_console_record(struct rtm_console *console, const struct rtm_record *record);

uint32_t rtm_crc32(const void *bytes, size_t size_bytes);

#endif

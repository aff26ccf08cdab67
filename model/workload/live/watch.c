#include "workload/live/watch.h"

#include "base/quantity.h"

#include <glib.h>
#include <string.h>

#define PS_PER_MS (PS_PER_S / 1000)
#define LEAST_SPIN_PS (5 * PS_PER_MS)
#define MOST_SPIN_PS (50 * PS_PER_MS)
#define MOST_DEAF_PS (250 * PS_PER_MS)
#define MOST_SKIP_PS (1000 * PS_PER_NS)

enum {
    MOST_EMPTY_WAITS = 1000,
    SKIP_FRACTION = 256, /* of the time polled so far, which bounds the error of a delay loop */
    LINK_REGISTER = 30,
};

static bool keeps_to_its_lines(struct watch *watch, const struct watched *watched)
{
    for (uint32_t i = 0; i < watched->record_count; i++) {
        if (record_kind_of(watched->records[i]) > RECORD_STORE)
            continue;
        uint64_t line = record_address(watched->records[i]) / LINE_BYTES;
        unsigned known = 0;
        while (known < watch->line_count && watch->lines[known] != line)
            known++;
        if (known == SPIN_LINES)
            return false;
        if (known == watch->line_count)
            watch->lines[watch->line_count++] = line;
    }
    return true;
}

/* A wait for the counter will end. A wait for any other register, with nothing else going on for
 * so long, will not. */
static bool may_be_spinning(const struct watch *watch, const struct stop *stop)
{
    return stop->kind == STOP_FULL || (stop->kind == STOP_READ && stop->device == LINK_BUS &&
                                       watch->is_pure && watch->same_value);
}

static const char *verdict(struct watch *watch, const char *what, uint64_t time_ps)
{
    g_snprintf(watch->verdict, sizeof watch->verdict, "%s for %s with interrupts masked", what,
               quantity_exact(QUANTITY_PS, time_ps).text);
    return watch->verdict;
}

const char *watch_for_hang(struct watch *watch, const struct watched *watched)
{
    const struct stop *stop = watched->stop;
    uint64_t now_ps = watched->view->now_ps;
    bool deaf = stop->masked && watched->view->irq;
    if (!deaf || !watch->was_deaf)
        watch->deaf_start_ps = now_ps;
    watch->was_deaf = deaf;
    watch->empty_waits = deaf && stop->kind == STOP_WAIT ? watch->empty_waits + 1 : 0;
    if (!watch->spins) {
        watch->spin_start_ps = now_ps;
        watch->line_count = 0;
    }
    watch->spins = stop->masked && watched->is_alone && may_be_spinning(watch, stop) &&
                   keeps_to_its_lines(watch, watched);

    uint64_t limit_ps = CLAMP(watched->duration_ps / 2, LEAST_SPIN_PS, MOST_SPIN_PS);
    if ((stop->kind == STOP_LOOP && stop->masked) || watch->empty_waits > MOST_EMPTY_WAITS)
        return "spins with interrupts masked";
    if (watch->spins && now_ps - watch->spin_start_ps > limit_ps)
        return verdict(watch, "has spun", limit_ps);
    if (now_ps - watch->deaf_start_ps > MOST_DEAF_PS)
        return verdict(watch, "has kept an interrupt waiting", MOST_DEAF_PS);
    return NULL;
}

static bool stores(const struct watched *watched)
{
    for (uint32_t i = 0; i < watched->record_count; i++)
        if (record_kind_of(watched->records[i]) == RECORD_STORE)
            return true;
    return false;
}

/* Each poll is a round trip to QEMU for a few nanoseconds of the guest's time. A loop is pure if it
 * stores nothing and the same value left it with the same registers: then it does not count its
 * turns, and leaving some out changes only how soon it notices. */
uint64_t watch_poll(struct watch *watch, const struct watched *watched)
{
    const struct frame *frame = watched->frame;
    bool reads = watched->stop->kind == STOP_READ;
    if (!reads || watch->polls == 0 || frame->pc != watch->polled.pc ||
        frame->x[LINK_REGISTER] != watch->polled.x[LINK_REGISTER] || stores(watched)) {
        watch->poll_start_ps = watched->view->now_ps;
        watch->polls = 0;
        watch->is_pure = false;
    }
    if (!reads)
        return 0;
    watch->is_pure |= watch->polls >= 2 && watch->same_value &&
                      memcmp(frame->x, watch->polled.x, sizeof frame->x) == 0;
    watch->polled = *frame;
    watch->polls = MIN(watch->polls + 1, 2);
    uint64_t polled_ps = watched->view->now_ps - watch->poll_start_ps;
    return watch->is_pure ? MIN(polled_ps / SKIP_FRACTION, MOST_SKIP_PS) : 0;
}

void watch_answer(struct watch *watch, uint64_t value)
{
    watch->same_value = value == watch->last_value;
    watch->last_value = value;
}

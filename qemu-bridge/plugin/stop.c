#include "qemu-bridge/plugin/stop.h"

#include "qemu-bridge/plugin/batch.h"

enum {
    VECTORS_EL1T = 0x000,
    VECTORS_EL1H = 0x200,
    VECTORS_EL0 = 0x400,
    VECTOR_IRQ_OFFSET = 0x80,
};

#define PSTATE_FLAGS UINT64_C(0xf0000000)

static struct area *area;
static bool masked;
static unsigned requests;
static unsigned posted; /* in a row */
static bool halting;    /* the model is waiting for the CPU to stop in the monitor */

static void note(enum stop_kind kind)
{
    area->notes[requests++ % NOTES] =
        (struct stop_note){kind, masked, batch_flush(), area->frame.pc};
}

static enum answer ask(enum stop_kind kind, struct link_access *access)
{
    note(kind);
    posted = 0;
    enum answer answer = link_ask(kind, access);
    halting = answer == ANSWER_HALT;
    if (halting) {
        batch_allow_overrun();
        link_set_halt(true);
    } else {
        batch_begin(area->buffers[area->buffer]);
    }
    return answer;
}

void stop_enter_monitor(struct area *entered)
{
    area = entered;
    masked = area->frame.pstate & PSTATE_I;
    if (area->frame.vector == VECTOR_BOOT)
        batch_begin(area->buffers[area->buffer]);
    if (halting)
        link_set_halt(false);
}

void stop_leave_monitor(void)
{
    if (halting)
        stop_in_monitor(STOP_STEP, NULL);
    masked = area->frame.pstate & PSTATE_I;
}

void stop_take_exception(struct frame *frame, bool irq)
{
    uint64_t mode = frame->pstate & PSTATE_MODE;
    uint64_t vectors = mode == PSTATE_EL1H   ? VECTORS_EL1H
                       : mode == PSTATE_EL1T ? VECTORS_EL1T
                                             : VECTORS_EL0;
    frame->elr_el1 = frame->pc;
    frame->spsr_el1 = frame->pstate;
    frame->pc = frame->vbar_el1 + vectors + (irq ? VECTOR_IRQ_OFFSET : 0);
    frame->pstate = (frame->pstate & PSTATE_FLAGS) | PSTATE_DAIF | PSTATE_EL1H;
}

bool stop_in_monitor(enum stop_kind kind, struct link_access *access)
{
    masked = area->frame.pstate & PSTATE_I;
    if (kind == STOP_WRITE && masked && !halting && ++posted < NOTES) {
        note(kind);
        link_post(access);
        return true;
    }
    if (ask(kind, access) == ANSWER_GO)
        return true;
    stop_take_exception(&area->frame, true);
    return false;
}

void stop_when_full(void)
{
    ask(STOP_FULL, NULL);
}

void stop_in_loop(void)
{
    if (!halting)
        ask(STOP_LOOP, NULL);
}

void stop_unpatched(uint64_t pc)
{
    area->frame.pc = pc;
    ask(STOP_UNPATCHED, NULL);
}

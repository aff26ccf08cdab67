/* A boot as events, so that a board's run is analysed by the same code as a simulated one.
 *
 * A log holds less than a simulation: no merges, drops, EL2 times or cache samples, and raises only
 * where the guest knew of them. The boot must have passed boot_check and boot_mark_doubt. */
#ifndef IRQSIM_TRACE_BOARD_PLAY_H
#define IRQSIM_TRACE_BOARD_PLAY_H

#include "trace/board/boot.h"

enum play {
    PLAY_ALL,
    PLAY_KNOWN_MODES, /* leaves out each job whose mode a missing line puts in doubt */
};

/* `info` describes the scenario; the origin is taken from the boot. */
void boot_play(const struct boot *boot, const struct run_info *info, enum play play,
               struct event_sink sink);

#endif

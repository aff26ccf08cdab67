#include "qemu-bridge/amd/exceptions.h"

#include <glib.h>

static const struct {
    const char *logged;
    const char *kind;
} faults[] = {
    {"[Undefined Instruction]", "an undefined instruction"},
    {"[Data Abort]", "a data abort"},
    {"[Prefetch Abort]", "an instruction abort"},
    {"[Breakpoint]", "a breakpoint"},
};

static bool number_after(const char *line, const char *prefix, uint64_t *number)
{
    if (!g_str_has_prefix(line, prefix))
        return false;
    *number = g_ascii_strtoull(line + strlen(prefix), NULL, 16);
    return true;
}

void exceptions_read_line(struct exceptions *exceptions, const char *line)
{
    if (exceptions->faulted)
        return;
    if (exceptions->kind) {
        exceptions->has_address |= number_after(line, "...with FAR ", &exceptions->address);
        exceptions->faulted = number_after(line, "...with ELR ", &exceptions->pc);
    } else if (g_str_has_prefix(line, "Taking exception")) {
        exceptions->interrupts += strstr(line, "[IRQ]") || strstr(line, "[FIQ]");
        for (size_t i = 0; i < G_N_ELEMENTS(faults); i++)
            if (strstr(line, faults[i].logged))
                exceptions->kind = faults[i].kind;
    }
}

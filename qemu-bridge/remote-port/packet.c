#include "qemu-bridge/remote-port/layout.h"

const char *rp_command_name(enum rp_command command)
{
    static const char *const names[] = {"NOP",  "HELLO",       "CFG",
                                        "READ", "WRITE",       "INTERRUPT",
                                        "SYNC", "ATS request", "ATS invalidate"};
    return (unsigned)command <= RP_ATS_INVALIDATE ? names[command] : "unknown";
}

bool rp_byte_enabled(const struct rp_bus *bus, uint32_t index)
{
    return bus->enable_count == 0 || bus->enables[index % bus->enable_count] != 0;
}

bool rp_check_bus(const struct rp_packet *packet, struct fault *fault)
{
    const struct rp_bus *bus = &packet->bus;
    const char *name = rp_command_name(packet->command);
    if (bus->size_bytes > RP_MAX_DATA_BYTES || bus->enable_count > RP_MAX_DATA_BYTES)
        return fault_set(fault, STATUS_ENVIRONMENT,
                         "remote-port %s of %u bytes with %u byte enables: the limit is %d of each",
                         name, bus->size_bytes, bus->enable_count, RP_MAX_DATA_BYTES);
    if (bus->size_bytes > 0 && bus->stream_bytes == 0)
        return fault_set(fault, STATUS_ENVIRONMENT, "remote-port %s has a streaming width of 0",
                         name);
    if (bus->enable_count > 0 && !(bus->attributes & RP_EXTENDED))
        return fault_set(fault, STATUS_ENVIRONMENT,
                         "remote-port %s has byte enables, which need the extended layout", name);
    return true;
}

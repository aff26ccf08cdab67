/* Bytes to packets. Every length and offset comes from the peer, and is checked before use. */
#include "qemu-bridge/remote-port/layout.h"

#include <string.h>

static uint64_t get(const uint8_t *bytes, struct field field)
{
    uint64_t value = 0;
    for (unsigned i = 0; i < field.size_bytes; i++)
        value = value << 8 | bytes[field.offset + i];
    return value;
}

static uint32_t get32(const uint8_t *bytes, struct field field)
{
    return (uint32_t)get(bytes, field);
}

/* 0 for a command that no peer implements. */
static size_t least_size(uint32_t command)
{
    static const size_t sizes[] = {
        [RP_HELLO] = HELLO_VERSION_BYTES, [RP_READ] = PLAIN_BUS_BYTES, [RP_WRITE] = PLAIN_BUS_BYTES,
        [RP_INTERRUPT] = WIRE_BYTES,      [RP_SYNC] = SYNC_BYTES,      [RP_ATS_REQUEST] = ATS_BYTES,
        [RP_ATS_INVALIDATE] = ATS_BYTES,
    };
    return command <= RP_ATS_INVALIDATE ? sizes[command] : 0;
}

size_t rp_packet_size(const uint8_t *header, struct fault *fault)
{
    uint32_t command = get32(header, HEADER_COMMAND);
    size_t size_bytes = RP_HEADER_BYTES + get(header, HEADER_LENGTH);
    size_t least_bytes = least_size(command);
    if (least_bytes == 0) {
        fault_set(fault, STATUS_ENVIRONMENT, "remote-port packet has the unknown command %u",
                  command);
        return 0;
    }
    if (size_bytes < least_bytes || size_bytes > RP_MAX_PACKET_BYTES) {
        fault_set(fault, STATUS_ENVIRONMENT, "remote-port %s has %zu bytes: it takes %zu to %d",
                  rp_command_name((enum rp_command)command), size_bytes, least_bytes,
                  RP_MAX_PACKET_BYTES);
        return 0;
    }
    return size_bytes;
}

static bool lies_outside(const struct rp_packet *packet, const char *part, struct fault *fault)
{
    return fault_set(fault, STATUS_ENVIRONMENT, "remote-port %s is too short for its %s",
                     rp_command_name(packet->command), part);
}

static bool within(uint64_t offset, uint64_t length_bytes, size_t first, size_t size_bytes)
{
    return offset >= first && offset + length_bytes <= size_bytes;
}

static bool decode_hello(const uint8_t *bytes, size_t size_bytes, struct rp_packet *packet,
                         struct fault *fault)
{
    packet->hello.major = (uint16_t)get(bytes, HELLO_MAJOR);
    packet->hello.minor = (uint16_t)get(bytes, HELLO_MINOR);
    if (size_bytes < HELLO_BYTES)
        return true;
    uint32_t offset = get32(bytes, HELLO_LIST_OFFSET);
    uint32_t count = get32(bytes, HELLO_LIST_COUNT);
    if (count > 0 && !within(offset, count * CAPABILITY_BYTES, HELLO_BYTES, size_bytes))
        return lies_outside(packet, "capabilities", fault);
    for (uint32_t i = 0; i < count; i++) {
        uint64_t number =
            get(bytes, (struct field){offset + i * CAPABILITY_BYTES, CAPABILITY_BYTES});
        if (number < 32)
            packet->hello.capabilities |= 1U << number;
    }
    return true;
}

static bool decode_bus(const uint8_t *bytes, size_t size_bytes, struct rp_packet *packet,
                       struct fault *fault)
{
    struct rp_bus *bus = &packet->bus;
    uint64_t attributes = get(bytes, BUS_ATTRIBUTES);
    uint64_t status = (attributes & STATUS_MASK) >> STATUS_SHIFT;
    bus->attributes = attributes & ~(uint64_t)STATUS_MASK;
    bus->status = status <= RP_DECODE_ERROR ? (enum rp_status)status : RP_BUS_ERROR;
    bus->address = get(bytes, BUS_ADDRESS);
    bus->size_bytes = get32(bytes, BUS_LENGTH);
    bus->beat_bytes = get32(bytes, BUS_BEAT);
    bus->stream_bytes = get32(bytes, BUS_STREAM);
    bus->master = get(bytes, BUS_MASTER_15_0);

    size_t fixed_bytes = PLAIN_BUS_BYTES;
    uint64_t data_offset = PLAIN_BUS_BYTES;
    if (attributes & RP_EXTENDED) {
        fixed_bytes = EXTENDED_BUS_BYTES;
        if (size_bytes < fixed_bytes)
            return lies_outside(packet, "extended layout", fault);
        bus->master |= get(bytes, BUS_MASTER_31_16) << 16 | get(bytes, BUS_MASTER_63_32) << 32;
        bus->enable_count = get32(bytes, BUS_ENABLE_COUNT);
        data_offset = get(bytes, BUS_DATA_OFFSET);
    }
    if (!rp_check_bus(packet, fault))
        return false;
    if (bus->enable_count > 0) {
        uint64_t offset = get(bytes, BUS_ENABLE_OFFSET);
        if (!within(offset, bus->enable_count, fixed_bytes, size_bytes))
            return lies_outside(packet, "byte enables", fault);
        bus->enables = bytes + offset;
    }
    if (carries_data(packet)) {
        if (!within(data_offset, bus->size_bytes, fixed_bytes, size_bytes))
            return lies_outside(packet, "data", fault);
        bus->data = bytes + data_offset;
    }
    return true;
}

bool rp_decode(const uint8_t *bytes, size_t size_bytes, struct rp_packet *packet,
               struct fault *fault)
{
    memset(packet, 0, sizeof *packet);
    if (size_bytes < RP_HEADER_BYTES)
        return fault_set(fault, STATUS_ENVIRONMENT,
                         "remote-port packet of %zu bytes is too short for its header", size_bytes);
    size_t stated_bytes = rp_packet_size(bytes, fault);
    if (stated_bytes == 0)
        return false;
    if (stated_bytes != size_bytes)
        return fault_set(fault, STATUS_ENVIRONMENT,
                         "remote-port packet has %zu bytes, but its header says %zu", size_bytes,
                         stated_bytes);
    packet->command = (enum rp_command)get(bytes, HEADER_COMMAND);
    packet->id = get32(bytes, HEADER_ID);
    packet->flags = get32(bytes, HEADER_FLAGS);
    packet->device = get32(bytes, HEADER_DEVICE);
    if (packet->command == RP_HELLO)
        return decode_hello(bytes, size_bytes, packet, fault);

    packet->time_ns = get(bytes, TIMESTAMP);
    if (packet->command == RP_READ || packet->command == RP_WRITE)
        return decode_bus(bytes, size_bytes, packet, fault);
    if (packet->command == RP_INTERRUPT)
        packet->wire = (struct rp_wire){get(bytes, WIRE_VECTOR), get32(bytes, WIRE_LINE),
                                        (uint8_t)get(bytes, WIRE_LEVEL)};
    else if (packet->command != RP_SYNC)
        packet->ats = (struct rp_ats){get(bytes, ATS_ATTRIBUTES), get(bytes, ATS_ADDRESS),
                                      get(bytes, ATS_LENGTH), get32(bytes, ATS_RESULT)};
    return true;
}

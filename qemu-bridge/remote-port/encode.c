/* Packets to bytes. */
#include "qemu-bridge/remote-port/layout.h"

#include <string.h>

static void put(uint8_t *bytes, struct field field, uint64_t value)
{
    for (unsigned i = field.size_bytes; i-- > 0; value >>= 8)
        bytes[field.offset + i] = (uint8_t)value;
}

static size_t encode_hello(const struct rp_hello *hello, uint8_t *bytes)
{
    unsigned end = HELLO_BYTES;
    for (unsigned number = 0; number < 32; number++) {
        if (hello->capabilities >> number & 1) {
            put(bytes, (struct field){end, CAPABILITY_BYTES}, number);
            end += CAPABILITY_BYTES;
        }
    }
    put(bytes, HELLO_MAJOR, hello->major);
    put(bytes, HELLO_MINOR, hello->minor);
    put(bytes, HELLO_LIST_OFFSET, HELLO_BYTES);
    put(bytes, HELLO_LIST_COUNT, (end - HELLO_BYTES) / CAPABILITY_BYTES);
    return end;
}

static size_t encode_bus(const struct rp_packet *packet, uint8_t *bytes)
{
    const struct rp_bus *bus = &packet->bus;
    bool extended = bus->attributes & RP_EXTENDED;
    size_t data_offset = extended ? EXTENDED_BUS_BYTES : PLAIN_BUS_BYTES;
    size_t data_bytes = carries_data(packet) ? bus->size_bytes : 0;
    put(bytes, BUS_ATTRIBUTES, bus->attributes | (uint64_t)bus->status << STATUS_SHIFT);
    put(bytes, BUS_ADDRESS, bus->address);
    put(bytes, BUS_LENGTH, bus->size_bytes);
    put(bytes, BUS_BEAT, bus->beat_bytes);
    put(bytes, BUS_STREAM, bus->stream_bytes);
    put(bytes, BUS_MASTER_15_0, bus->master);
    if (extended) {
        put(bytes, BUS_MASTER_31_16, bus->master >> 16);
        put(bytes, BUS_MASTER_63_32, bus->master >> 32);
        put(bytes, BUS_DATA_OFFSET, data_offset);
        put(bytes, BUS_ENABLE_OFFSET, data_offset + data_bytes);
        put(bytes, BUS_ENABLE_COUNT, bus->enable_count);
    }
    if (data_bytes > 0)
        memcpy(bytes + data_offset, bus->data, data_bytes);
    if (bus->enable_count > 0)
        memcpy(bytes + data_offset + data_bytes, bus->enables, bus->enable_count);
    return data_offset + data_bytes + bus->enable_count;
}

static size_t encode_body(const struct rp_packet *packet, uint8_t *bytes, struct fault *fault)
{
    if (packet->command == RP_HELLO)
        return encode_hello(&packet->hello, bytes);
    put(bytes, TIMESTAMP, packet->time_ns);
    switch (packet->command) {
    case RP_READ:
    case RP_WRITE:
        return rp_check_bus(packet, fault) ? encode_bus(packet, bytes) : 0;
    case RP_INTERRUPT:
        put(bytes, WIRE_VECTOR, packet->wire.vector);
        put(bytes, WIRE_LINE, packet->wire.line);
        put(bytes, WIRE_LEVEL, packet->wire.level);
        return WIRE_BYTES;
    case RP_SYNC:
        return SYNC_BYTES;
    case RP_ATS_REQUEST:
    case RP_ATS_INVALIDATE:
        put(bytes, ATS_ATTRIBUTES, packet->ats.attributes);
        put(bytes, ATS_ADDRESS, packet->ats.address);
        put(bytes, ATS_LENGTH, packet->ats.size_bytes);
        put(bytes, ATS_RESULT, packet->ats.result);
        return ATS_BYTES;
    default:
        fault_set(fault, STATUS_ENVIRONMENT, "no remote-port peer accepts command %u",
                  (unsigned)packet->command);
        return 0;
    }
}

size_t rp_encode(const struct rp_packet *packet, uint8_t *bytes, struct fault *fault)
{
    memset(bytes, 0, ATS_BYTES); /* the reserved fields of every layout lie within the longest */
    size_t size_bytes = encode_body(packet, bytes, fault);
    if (size_bytes == 0)
        return 0;
    put(bytes, HEADER_COMMAND, packet->command);
    put(bytes, HEADER_LENGTH, size_bytes - RP_HEADER_BYTES);
    put(bytes, HEADER_ID, packet->id);
    put(bytes, HEADER_FLAGS, packet->flags);
    put(bytes, HEADER_DEVICE, packet->device);
    return size_bytes;
}

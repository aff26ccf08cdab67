/* The packets of AMD's remote-port protocol, version 4.3, to and from bytes.
 *
 * A packet owns nothing: its data and byte enables point into the bytes it was decoded from, or
 * into the caller's memory. */
#ifndef IRQSIM_REMOTE_PORT_PACKET_H
#define IRQSIM_REMOTE_PORT_PACKET_H

#include "base/fault.h"

#include <stddef.h>
#include <stdint.h>

enum {
    RP_MAJOR = 4,
    RP_MINOR = 3,
    RP_HEADER_BYTES = 20,
    RP_MAX_DATA_BYTES = 64 * 1024, /* QEMU's own accesses stop at 4096 */
    RP_MAX_PACKET_BYTES = 2 * RP_MAX_DATA_BYTES + 256,
};

enum rp_command {
    RP_NOP,
    RP_HELLO,
    RP_CFG,
    RP_READ,
    RP_WRITE,
    RP_INTERRUPT,
    RP_SYNC,
    RP_ATS_REQUEST,
    RP_ATS_INVALIDATE,
};

enum rp_flag {
    RP_OPTIONAL = 1,
    RP_RESPONSE = 2,
    RP_POSTED = 4,
};

/* Sets of capabilities: bit n stands for capability number n. */
enum rp_capability {
    RP_CAN_EXTEND = 1 << 1,
    RP_CAN_ENABLE_BYTES = 1 << 2,
    RP_CAN_ANSWER_WIRES = 1 << 3,
    RP_CAN_TRANSLATE = 1 << 4,
};

enum rp_attribute {
    RP_END_OF_PACKET = 1 << 0,
    RP_SECURE = 1 << 1,
    RP_EXTENDED = 1 << 2,
    RP_TRANSLATED = 1 << 3,
    RP_IO_SPACE = 1 << 4,
};

enum rp_status {
    RP_OK,
    RP_BUS_ERROR,
    RP_DECODE_ERROR,
};

struct rp_hello {
    uint16_t major;
    uint16_t minor;
    uint32_t capabilities; /* numbers over 31 are skipped */
};

struct rp_bus {
    uint64_t attributes; /* without the status */
    enum rp_status status;
    uint64_t address;
    uint32_t size_bytes;
    uint32_t beat_bytes;   /* 0: peers accept nothing else */
    uint32_t stream_bytes; /* byte i goes to address + i % stream_bytes */
    uint64_t master;
    const uint8_t *data;    /* in WRITE requests and READ responses; lowest address first */
    const uint8_t *enables; /* zero skips a byte; a short list repeats */
    uint32_t enable_count;
};

struct rp_wire {
    uint64_t vector;
    uint32_t line;
    uint8_t level;
};

struct rp_ats {
    uint64_t attributes;
    uint64_t address;
    uint64_t size_bytes;
    uint32_t result;
};

struct rp_packet {
    enum rp_command command;
    uint32_t id;
    uint32_t flags;
    uint32_t device;
    uint64_t time_ns; /* all but HELLO */
    union {
        struct rp_hello hello;
        struct rp_bus bus;
        struct rp_wire wire;
        struct rp_ats ats;
    };
};

const char *rp_command_name(enum rp_command command);

/* The size of the whole packet that starts with these RP_HEADER_BYTES, or 0 if it is refused. */
size_t rp_packet_size(const uint8_t *header, struct fault *fault);

/* `bytes` is exactly one packet. */
bool rp_decode(const uint8_t *bytes, size_t size_bytes, struct rp_packet *packet,
               struct fault *fault);

/* Writes to `bytes`, which holds RP_MAX_PACKET_BYTES. The size, or 0 if the packet is refused. */
size_t rp_encode(const struct rp_packet *packet, uint8_t *bytes, struct fault *fault);

/* Whether byte `index` of an access takes part in it. */
bool rp_byte_enabled(const struct rp_bus *bus, uint32_t index);

#endif

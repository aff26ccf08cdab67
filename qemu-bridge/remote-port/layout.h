/* Where each field lies in a packet, for the decoder and the encoder. Integers are big-endian, and
 * offsets count from the packet's first byte. */
#ifndef IRQSIM_REMOTE_PORT_LAYOUT_H
#define IRQSIM_REMOTE_PORT_LAYOUT_H

#include "qemu-bridge/remote-port/packet.h"

struct field {
    unsigned offset;
    unsigned size_bytes;
};

#define HEADER_COMMAND ((struct field){0, 4})
#define HEADER_LENGTH ((struct field){4, 4})
#define HEADER_ID ((struct field){8, 4})
#define HEADER_FLAGS ((struct field){12, 4})
#define HEADER_DEVICE ((struct field){16, 4})
#define TIMESTAMP ((struct field){20, 8})

#define HELLO_MAJOR ((struct field){20, 2})
#define HELLO_MINOR ((struct field){22, 2})
#define HELLO_LIST_OFFSET ((struct field){24, 4})
#define HELLO_LIST_COUNT ((struct field){28, 2})

#define BUS_ATTRIBUTES ((struct field){28, 8})
#define BUS_ADDRESS ((struct field){36, 8})
#define BUS_LENGTH ((struct field){44, 4})
#define BUS_BEAT ((struct field){48, 4})
#define BUS_STREAM ((struct field){52, 4})
#define BUS_MASTER_15_0 ((struct field){56, 2})
#define BUS_MASTER_31_16 ((struct field){58, 2})
#define BUS_MASTER_63_32 ((struct field){60, 4})
#define BUS_DATA_OFFSET ((struct field){64, 4})
#define BUS_ENABLE_OFFSET ((struct field){72, 4})
#define BUS_ENABLE_COUNT ((struct field){76, 4})

#define WIRE_VECTOR ((struct field){28, 8})
#define WIRE_LINE ((struct field){36, 4})
#define WIRE_LEVEL ((struct field){40, 1})

#define ATS_ATTRIBUTES ((struct field){28, 8})
#define ATS_ADDRESS ((struct field){36, 8})
#define ATS_LENGTH ((struct field){44, 8})
#define ATS_RESULT ((struct field){52, 4})

enum {
    HELLO_VERSION_BYTES = 24,
    HELLO_BYTES = 32,
    CAPABILITY_BYTES = 4,
    PLAIN_BUS_BYTES = 58,
    EXTENDED_BUS_BYTES = 80,
    WIRE_BYTES = 41,
    SYNC_BYTES = 28,
    ATS_BYTES = 88,

    STATUS_SHIFT = 8, /* within the attributes */
    STATUS_MASK = 0xf << STATUS_SHIFT,
};

static inline bool carries_data(const struct rp_packet *packet)
{
    return packet->command == (packet->flags & RP_RESPONSE ? RP_READ : RP_WRITE);
}

/* What holds for a READ or WRITE in either direction. */
bool rp_check_bus(const struct rp_packet *packet, struct fault *fault);

#endif

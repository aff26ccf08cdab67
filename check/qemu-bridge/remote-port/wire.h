/* Packets as hexadecimal text. */
#ifndef IRQSIM_CHECK_REMOTE_PORT_WIRE_H
#define IRQSIM_CHECK_REMOTE_PORT_WIRE_H

#include "qemu-bridge/remote-port/packet.h"
#include "support/support.h"

struct bytes {
    uint8_t *data; /* lives until the test ends */
    size_t size;
};

/* Spaces are ignored. */
struct bytes bytes_of(const char *hex);
const char *hex_of(const uint8_t *data, size_t size);

/* The test fails if these do. */
struct rp_packet decoded(const char *hex);
const char *encoded(const struct rp_packet *packet);

#define assert_hex_eq(got, wanted)                                                                 \
    ck_assert_str_eq(got, hex_of(bytes_of(wanted).data, bytes_of(wanted).size))

#endif

/* A stream of packets from a peer. What decodes must encode, and come back the same. */
#include "qemu-bridge/remote-port/packet.h"

#include <glib.h>
#include <string.h>

static void check_round_trip(const struct rp_packet *packet)
{
    static uint8_t first[RP_MAX_PACKET_BYTES];
    static uint8_t second[RP_MAX_PACKET_BYTES];
    struct fault fault;
    struct rp_packet again;
    size_t size_bytes = rp_encode(packet, first, &fault);
    if (size_bytes == 0 || !rp_decode(first, size_bytes, &again, &fault) ||
        rp_encode(&again, second, &fault) != size_bytes || memcmp(first, second, size_bytes) != 0)
        g_error("a packet has changed on its way through the codec");
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size_bytes)
{
    struct fault fault;
    while (size_bytes >= RP_HEADER_BYTES) {
        size_t packet_bytes = rp_packet_size(bytes, &fault);
        packet_bytes = packet_bytes == 0 ? size_bytes : MIN(packet_bytes, size_bytes);
        g_autofree uint8_t *alone = g_memdup2(bytes, packet_bytes); /* so that ASan sees its end */
        struct rp_packet packet;
        if (rp_decode(alone, packet_bytes, &packet, &fault))
            check_round_trip(&packet);
        bytes += packet_bytes;
        size_bytes -= packet_bytes;
    }
    return 0;
}

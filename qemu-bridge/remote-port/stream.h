/* Whole packets over a socket, with a limit on every wait. The endpoint's lower half. */
#ifndef IRQSIM_REMOTE_PORT_STREAM_H
#define IRQSIM_REMOTE_PORT_STREAM_H

#include "qemu-bridge/remote-port/packet.h"

struct rp_stream {
    int socket;
    int silence_ms;
    bool peer_left;
    size_t start; /* received[start] to before received[end] is not yet handed out */
    size_t end;
    uint8_t received[RP_MAX_PACKET_BYTES];
};

bool rp_stream_send(struct rp_stream *stream, const uint8_t *bytes, size_t size_bytes,
                    struct fault *fault);

/* The next packet's bytes, which the caller frees with g_free; or NULL. */
uint8_t *rp_stream_receive(struct rp_stream *stream, size_t *size_bytes, struct fault *fault);

/* poll(2) on one descriptor, not cut short by signals. False if the time ran out. */
bool rp_wait(int descriptor, short events, int timeout_ms);

#endif

/* One side of a remote-port conversation over a connected socket.
 *
 * It numbers requests, picks the layout that the peer understands, and serves the peer's requests
 * while it waits for a response of its own, nested 256 deep. It has no thread: nothing happens
 * between calls. Once a call has failed, all that is left to do is to close it. */
#ifndef IRQSIM_REMOTE_PORT_ENDPOINT_H
#define IRQSIM_REMOTE_PORT_ENDPOINT_H

#include "qemu-bridge/remote-port/packet.h"

/* A handler may make requests of its own; they go out before its response. `request` and its data
 * stay valid meanwhile. A NULL `access` answers RP_DECODE_ERROR; the others may be NULL too. */
struct rp_handlers {
    void *context;
    /* A READ fills `read_data`, which starts as zeros. For a WRITE it is NULL. */
    enum rp_status (*access)(void *context, const struct rp_packet *request, uint8_t *read_data);
    void (*wire)(void *context, const struct rp_packet *request);
    /* Returns the time for the response. */
    uint64_t (*sync)(void *context, const struct rp_packet *request);
    /* Sees every whole packet, in the order of the conversation. */
    void (*tap)(void *context, bool sent, const uint8_t *bytes, size_t size_bytes);
};

struct rp_options {
    uint32_t capabilities; /* what we offer */
    int silence_ms;        /* the longest wait for the peer; -1 for no limit */
    /* Posted requests wait for the next other packet, so that the peer is woken once. */
    bool holds_posted;
    struct rp_handlers handlers;
};

struct rp_endpoint;

/* Takes over the socket, even on failure, and sends our HELLO. */
struct rp_endpoint *rp_open(int socket, const struct rp_options *options, struct fault *fault);
void rp_close(struct rp_endpoint *endpoint);

/* Waits for the peer's HELLO, serving whatever comes before it. */
bool rp_await_hello(struct rp_endpoint *endpoint, struct fault *fault);

/* Waits for one packet from the peer and serves it. */
bool rp_serve(struct rp_endpoint *endpoint, struct fault *fault);

/* For a caller that cannot answer at once: waits for the next READ, WRITE or SYNC, serving all
 * else, and leaves it to rp_respond. Its data stays valid until the next call of this. */
bool rp_receive(struct rp_endpoint *endpoint, struct rp_packet *request, struct fault *fault);

/* The response takes its time from `request`. `read_data` is for a READ. */
bool rp_respond(struct rp_endpoint *endpoint, const struct rp_packet *request,
                enum rp_status status, const uint8_t *read_data, struct fault *fault);

/* After a failure: whether it was the peer hanging up between packets, its only way to leave. */
bool rp_peer_left(const struct rp_endpoint *endpoint);

/* Sends a READ, WRITE, INTERRUPT or SYNC, and waits for the response if one is due. The id and
 * the layout are filled in, and a stream_bytes of 0 stands for size_bytes. On return `request`
 * holds the response's time and status, and `read_data` what a READ brought. */
bool rp_request(struct rp_endpoint *endpoint, struct rp_packet *request, uint8_t *read_data,
                struct fault *fault);

/* Sets a wire of the peer, with a posted update. */
bool rp_post_wire(struct rp_endpoint *endpoint, uint32_t device, uint32_t line, bool level,
                  uint64_t time_ns, struct fault *fault);

#endif

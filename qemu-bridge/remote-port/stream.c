#include "qemu-bridge/remote-port/stream.h"

#include <errno.h>
#include <glib.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>

bool rp_wait(int descriptor, short events, int timeout_ms)
{
    struct pollfd wanted = {.fd = descriptor, .events = events};
    int64_t deadline_ms = g_get_monotonic_time() / 1000 + timeout_ms;
    for (;;) {
        int ready = poll(&wanted, 1, timeout_ms);
        if (ready >= 0 || errno != EINTR)
            return ready != 0;
        if (timeout_ms > 0)
            timeout_ms = (int)MAX(0, deadline_ms - g_get_monotonic_time() / 1000);
    }
}

/* Also with no limit: a blocking recv would be woken each time the peer reads what we sent. */
static bool await(const struct rp_stream *stream, short events, struct fault *fault)
{
    return rp_wait(stream->socket, events, stream->silence_ms) ||
           fault_set(fault, STATUS_ENVIRONMENT, "the remote-port peer has been silent for %g s",
                     stream->silence_ms / 1000.0);
}

static bool lost(struct rp_stream *stream, int error, struct fault *fault)
{
    if (error != EPIPE && error != ECONNRESET)
        return fault_set(fault, STATUS_ENVIRONMENT, "the remote-port connection failed: %s",
                         g_strerror(error));
    stream->peer_left = stream->start == stream->end;
    return fault_set(fault, STATUS_ENVIRONMENT, "the remote-port peer hung up%s",
                     stream->peer_left ? "" : " in the middle of a packet");
}

bool rp_stream_send(struct rp_stream *stream, const uint8_t *bytes, size_t size_bytes,
                    struct fault *fault)
{
    while (size_bytes > 0) {
        ssize_t sent = send(stream->socket, bytes, size_bytes, MSG_NOSIGNAL | MSG_DONTWAIT);
        if (sent >= 0) {
            bytes += sent;
            size_bytes -= (size_t)sent;
        } else if (errno != EAGAIN && errno != EINTR) {
            stream->start = stream->end; /* what it sent before it left no longer matters */
            return lost(stream, errno, fault);
        } else if (!await(stream, POLLOUT, fault)) {
            return false;
        }
    }
    return true;
}

static bool fill(struct rp_stream *stream, size_t size_bytes, struct fault *fault)
{
    while (stream->end - stream->start < size_bytes) {
        stream->end -= stream->start;
        memmove(stream->received, stream->received + stream->start, stream->end);
        stream->start = 0;
        if (!await(stream, POLLIN, fault))
            return false;
        ssize_t got = recv(stream->socket, stream->received + stream->end,
                           sizeof stream->received - stream->end, MSG_DONTWAIT);
        if (got > 0)
            stream->end += (size_t)got;
        else if (got == 0 || (errno != EAGAIN && errno != EINTR))
            return lost(stream, got == 0 ? EPIPE : errno, fault);
    }
    return true;
}

uint8_t *rp_stream_receive(struct rp_stream *stream, size_t *size_bytes, struct fault *fault)
{
    if (!fill(stream, RP_HEADER_BYTES, fault))
        return NULL;
    *size_bytes = rp_packet_size(stream->received + stream->start, fault);
    if (*size_bytes == 0 || !fill(stream, *size_bytes, fault))
        return NULL;
    uint8_t *bytes = g_memdup2(stream->received + stream->start, *size_bytes);
    stream->start += *size_bytes;
    return bytes;
}

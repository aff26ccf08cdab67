#include "qemu-bridge/remote-port/stream.h"

#include <errno.h>
#include <glib.h>
#include <string.h>
#include <sys/socket.h>

/* The socket keeps the time itself, which saves a system call for each packet. */
void rp_stream_init(struct rp_stream *stream, int socket, int silence_ms)
{
    struct timeval limit = {0};
    if (silence_ms >= 0)
        limit = (struct timeval){silence_ms / 1000, silence_ms % 1000 * 1000 + 1};
    setsockopt(socket, SOL_SOCKET, SO_RCVTIMEO, &limit, sizeof limit);
    setsockopt(socket, SOL_SOCKET, SO_SNDTIMEO, &limit, sizeof limit);
    stream->socket = socket;
    stream->silence_ms = silence_ms;
}

static bool lost(struct rp_stream *stream, int error, struct fault *fault)
{
    if (error == EAGAIN)
        return fault_set(fault, STATUS_ENVIRONMENT, "the remote-port peer has been silent for %g s",
                         stream->silence_ms / 1000.0);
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
        ssize_t sent = send(stream->socket, bytes, size_bytes, MSG_NOSIGNAL);
        if (sent >= 0) {
            bytes += sent;
            size_bytes -= (size_t)sent;
        } else if (errno != EINTR) {
            stream->start = stream->end; /* what it sent before it left no longer matters */
            return lost(stream, errno, fault);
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
        ssize_t got = recv(stream->socket, stream->received + stream->end,
                           sizeof stream->received - stream->end, 0);
        if (got > 0)
            stream->end += (size_t)got;
        else if (got == 0 || errno != EINTR)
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

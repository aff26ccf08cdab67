#include "qemu-bridge/remote-port/endpoint.h"

#include "qemu-bridge/remote-port/stream.h"

#include <glib.h>
#include <string.h>
#include <unistd.h>

enum {
    MAX_NESTING = 256, /* so that a peer cannot run us out of stack */
};

/* A request of ours. Its response may come while a request nested in it is waiting. */
struct waiter {
    struct waiter *outer;
    struct rp_packet *request;
    uint8_t *read_data;
    unsigned depth;
    bool answered;
};

struct rp_endpoint {
    struct rp_options options;
    bool greeted;
    uint32_t peer_capabilities;
    uint32_t next_id;
    struct waiter *waiters;
    uint8_t *held; /* the bytes of what rp_receive gave last */
    /* Kept here, since a handler whose own request failed cannot tell the call that it runs in. */
    bool failed;
    struct fault fault;
    struct rp_stream stream;
    size_t unsent_bytes;
    uint8_t outgoing[2 * RP_MAX_PACKET_BYTES];
};

static bool conclude(struct rp_endpoint *endpoint, bool worked, struct fault *fault)
{
    endpoint->failed |= !worked;
    if (endpoint->failed)
        *fault = endpoint->fault;
    return !endpoint->failed;
}

static void tap(const struct rp_endpoint *endpoint, bool sent, const uint8_t *bytes,
                size_t size_bytes)
{
    const struct rp_handlers *handlers = &endpoint->options.handlers;
    if (handlers->tap)
        handlers->tap(handlers->context, sent, bytes, size_bytes);
}

static bool is_access(const struct rp_packet *packet)
{
    return packet->command == RP_READ || packet->command == RP_WRITE;
}

static bool send_packet(struct rp_endpoint *endpoint, struct rp_packet *packet)
{
    if (endpoint->failed)
        return false;
    if (is_access(packet)) {
        packet->bus.attributes &= ~(uint64_t)RP_EXTENDED;
        if (endpoint->peer_capabilities & RP_CAN_EXTEND)
            packet->bus.attributes |= RP_EXTENDED;
    }
    uint8_t *bytes = endpoint->outgoing + endpoint->unsent_bytes;
    size_t size_bytes = rp_encode(packet, bytes, &endpoint->fault);
    if (size_bytes == 0)
        return false;
    tap(endpoint, true, bytes, size_bytes);
    size_bytes += endpoint->unsent_bytes;
    bool held = endpoint->options.holds_posted && packet->flags & RP_POSTED &&
                size_bytes <= RP_MAX_PACKET_BYTES;
    endpoint->unsent_bytes = held ? size_bytes : 0;
    return held ||
           rp_stream_send(&endpoint->stream, endpoint->outgoing, size_bytes, &endpoint->fault);
}

static bool response_due(const struct rp_endpoint *endpoint, const struct rp_packet *request)
{
    if (request->flags & RP_POSTED)
        return false;
    return request->command != RP_INTERRUPT ||
           (endpoint->options.capabilities & endpoint->peer_capabilities & RP_CAN_ANSWER_WIRES);
}

static bool take_hello(struct rp_endpoint *endpoint, const struct rp_hello *hello)
{
    if (hello->major != RP_MAJOR)
        return fault_set(&endpoint->fault, STATUS_ENVIRONMENT,
                         "the peer speaks remote-port %u.%u, and only version %d is supported",
                         hello->major, hello->minor, RP_MAJOR);
    endpoint->greeted = true;
    endpoint->peer_capabilities = hello->capabilities;
    return true;
}

static bool take_response(struct rp_endpoint *endpoint, const struct rp_packet *response)
{
    if (response->flags & RP_POSTED)
        return true;
    struct waiter *waiter = endpoint->waiters;
    while (waiter && (waiter->request->id != response->id ||
                      waiter->request->device != response->device || waiter->answered))
        waiter = waiter->outer;
    if (!waiter || waiter->request->command != response->command ||
        (is_access(response) && waiter->request->bus.size_bytes != response->bus.size_bytes))
        return fault_set(&endpoint->fault, STATUS_ENVIRONMENT,
                         "remote-port %s response %u on device %u matches no request",
                         rp_command_name(response->command), response->id, response->device);
    waiter->answered = true;
    waiter->request->time_ns = response->time_ns;
    if (is_access(response))
        waiter->request->bus.status = response->bus.status;
    if (response->command == RP_READ && waiter->read_data)
        memcpy(waiter->read_data, response->bus.data, response->bus.size_bytes);
    return true;
}

static bool respond(struct rp_endpoint *endpoint, struct rp_packet response, enum rp_status status,
                    const uint8_t *read_data)
{
    if (!response_due(endpoint, &response))
        return true;
    response.flags = RP_RESPONSE;
    if (is_access(&response)) {
        response.bus.status = status;
        response.bus.attributes = 0;
        response.bus.data = read_data;
        response.bus.enable_count = 0;
    }
    return send_packet(endpoint, &response);
}

static bool serve_request(struct rp_endpoint *endpoint, struct rp_packet *request)
{
    const struct rp_handlers *handlers = &endpoint->options.handlers;
    g_autofree uint8_t *read_data = NULL;
    enum rp_status status = RP_DECODE_ERROR;
    if (is_access(request)) {
        if (request->command == RP_READ)
            read_data = g_malloc0(request->bus.size_bytes + 1);
        if (handlers->access)
            status = handlers->access(handlers->context, request, read_data);
    } else if (request->command == RP_INTERRUPT) {
        if (handlers->wire)
            handlers->wire(handlers->context, request);
    } else if (request->command == RP_SYNC) {
        if (handlers->sync)
            request->time_ns = handlers->sync(handlers->context, request);
    } else {
        return fault_set(&endpoint->fault, STATUS_ENVIRONMENT,
                         "the remote-port peer sent an %s, but addresses are not translated here",
                         rp_command_name(request->command));
    }
    return respond(endpoint, *request, status, read_data);
}

/* The bytes that the packet points into, which the caller frees; or NULL. */
static uint8_t *receive(struct rp_endpoint *endpoint, struct rp_packet *packet)
{
    if (endpoint->failed)
        return NULL;
    size_t size_bytes = 0;
    g_autofree uint8_t *bytes = rp_stream_receive(&endpoint->stream, &size_bytes, &endpoint->fault);
    if (!bytes || !rp_decode(bytes, size_bytes, packet, &endpoint->fault))
        return NULL;
    tap(endpoint, false, bytes, size_bytes);
    return g_steal_pointer(&bytes);
}

static bool dispatch(struct rp_endpoint *endpoint, struct rp_packet *packet)
{
    if (packet->command == RP_HELLO)
        return take_hello(endpoint, &packet->hello);
    return packet->flags & RP_RESPONSE ? take_response(endpoint, packet)
                                       : serve_request(endpoint, packet);
}

static bool serve(struct rp_endpoint *endpoint)
{
    struct rp_packet packet;
    g_autofree uint8_t *bytes = receive(endpoint, &packet);
    return bytes && dispatch(endpoint, &packet);
}

struct rp_endpoint *rp_open(int socket, const struct rp_options *options, struct fault *fault)
{
    struct rp_endpoint *endpoint = g_new0(struct rp_endpoint, 1);
    endpoint->options = *options;
    endpoint->next_id = 1;
    endpoint->stream.socket = socket;
    endpoint->stream.silence_ms = options->silence_ms;
    struct rp_packet hello = {.command = RP_HELLO,
                              .hello = {RP_MAJOR, RP_MINOR, options->capabilities}};
    if (conclude(endpoint, send_packet(endpoint, &hello), fault))
        return endpoint;
    rp_close(endpoint);
    return NULL;
}

void rp_close(struct rp_endpoint *endpoint)
{
    if (!endpoint)
        return;
    close(endpoint->stream.socket);
    g_free(endpoint->held);
    g_free(endpoint);
}

bool rp_await_hello(struct rp_endpoint *endpoint, struct fault *fault)
{
    while (!endpoint->greeted)
        if (!rp_serve(endpoint, fault))
            return false;
    return true;
}

bool rp_serve(struct rp_endpoint *endpoint, struct fault *fault)
{
    return conclude(endpoint, serve(endpoint), fault);
}

bool rp_receive(struct rp_endpoint *endpoint, struct rp_packet *request, struct fault *fault)
{
    for (;;) {
        g_free(endpoint->held);
        endpoint->held = receive(endpoint, request);
        if (endpoint->held && !(request->flags & RP_RESPONSE) &&
            (is_access(request) || request->command == RP_SYNC))
            return true;
        if (!conclude(endpoint, endpoint->held && dispatch(endpoint, request), fault))
            return false;
    }
}

bool rp_respond(struct rp_endpoint *endpoint, const struct rp_packet *request,
                enum rp_status status, const uint8_t *read_data, struct fault *fault)
{
    return conclude(endpoint, respond(endpoint, *request, status, read_data), fault);
}

bool rp_peer_left(const struct rp_endpoint *endpoint)
{
    return endpoint->stream.peer_left;
}

static bool await_response(struct rp_endpoint *endpoint, struct rp_packet *request,
                           uint8_t *read_data)
{
    struct waiter waiter = {.outer = endpoint->waiters, .request = request, .read_data = read_data};
    waiter.depth = waiter.outer ? waiter.outer->depth + 1 : 1;
    if (waiter.depth > MAX_NESTING)
        return fault_set(&endpoint->fault, STATUS_ENVIRONMENT,
                         "remote-port requests are nested more than %d deep", MAX_NESTING);
    endpoint->waiters = &waiter;
    while (!waiter.answered && serve(endpoint))
        continue;
    endpoint->waiters = waiter.outer;
    return waiter.answered;
}

bool rp_request(struct rp_endpoint *endpoint, struct rp_packet *request, uint8_t *read_data,
                struct fault *fault)
{
    request->id = endpoint->next_id++;
    if (is_access(request)) {
        if (request->bus.stream_bytes == 0)
            request->bus.stream_bytes = request->bus.size_bytes;
        if (request->bus.enable_count > 0 && !(endpoint->peer_capabilities & RP_CAN_ENABLE_BYTES))
            return fault_set(fault, STATUS_ENVIRONMENT,
                             "the remote-port peer does not take byte enables");
    }
    bool worked = send_packet(endpoint, request) && (!response_due(endpoint, request) ||
                                                     await_response(endpoint, request, read_data));
    return conclude(endpoint, worked, fault);
}

bool rp_post_wire(struct rp_endpoint *endpoint, uint32_t device, uint32_t line, bool level,
                  uint64_t time_ns, struct fault *fault)
{
    struct rp_packet update = {.command = RP_INTERRUPT,
                               .flags = RP_POSTED,
                               .device = device,
                               .time_ns = time_ns,
                               .wire = {.line = line, .level = level}};
    return rp_request(endpoint, &update, NULL, fault);
}

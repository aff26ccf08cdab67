#include "qemu-bridge/remote-port/socket.h"

#include "base/cleanup.h"
#include "qemu-bridge/remote-port/stream.h"

#include <errno.h>
#include <glib.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#define LOOPBACK "127.0.0.1"

enum {
    CONNECT_LIMIT_S = 10,
};

struct rp_listener {
    int socket;
    char *address;
    const char *path; /* within the address; NULL for TCP */
};

struct address {
    union {
        struct sockaddr any;
        struct sockaddr_un local;
        struct sockaddr_storage storage;
    };
    socklen_t size_bytes;
};

static bool parse_unix(const char *path, struct address *address, struct fault *fault)
{
    if (*path == '\0' || strlen(path) >= sizeof address->local.sun_path)
        return fault_set(fault, STATUS_INPUT, "unix:%s: a socket's path takes 1 to %zu bytes", path,
                         sizeof address->local.sun_path - 1);
    address->local.sun_family = AF_UNIX;
    g_strlcpy(address->local.sun_path, path, sizeof address->local.sun_path);
    address->size_bytes = sizeof address->local;
    return true;
}

static bool parse_tcp(const char *text, struct address *address, struct fault *fault)
{
    const char *colon = strrchr(text, ':');
    const char *port = colon ? colon + 1 : text;
    g_autofree char *host = colon ? g_strndup(text, (size_t)(colon - text)) : g_strdup(LOOPBACK);
    if (!g_ascii_string_to_unsigned(port, 10, 0, UINT16_MAX, NULL, NULL))
        return fault_set(fault, STATUS_INPUT, "tcp:%s: the port must be a number up to %d", text,
                         UINT16_MAX);
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *found = NULL;
    int error = getaddrinfo(*host ? host : LOOPBACK, port, &hints, &found);
    if (error != 0)
        return fault_set(fault, STATUS_INPUT, "tcp:%s: %s", text, gai_strerror(error));
    memcpy(&address->storage, found->ai_addr, found->ai_addrlen);
    address->size_bytes = found->ai_addrlen;
    freeaddrinfo(found);
    return true;
}

static bool parse(const char *text, struct address *address, struct fault *fault)
{
    memset(address, 0, sizeof *address);
    if (g_str_has_prefix(text, "unix:"))
        return parse_unix(text + strlen("unix:"), address, fault);
    if (g_str_has_prefix(text, "tcp:"))
        return parse_tcp(text + strlen("tcp:"), address, fault);
    return fault_set(fault, STATUS_INPUT,
                     "\"%s\" is not a socket address; write unix:PATH, tcp:PORT or tcp:HOST:PORT",
                     text);
}

/* Closes the socket, and gives -1. */
static int give_up(int socket, const char *address, const char *action, struct fault *fault)
{
    fault_set(fault, STATUS_ENVIRONMENT, "%s: cannot %s: %s", address, action,
              g_strerror(errno == EINPROGRESS ? ETIMEDOUT : errno));
    if (socket >= 0)
        close(socket);
    return -1;
}

/* Each packet is awaited, so TCP must not hold one back. A Unix socket ignores this. */
static int without_delay(int socket)
{
    setsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    return socket;
}

static char *bound_tcp_address(int socket)
{
    struct address address = {.size_bytes = sizeof address.storage};
    char host[NI_MAXHOST] = "";
    char port[NI_MAXSERV] = "";
    getsockname(socket, &address.any, &address.size_bytes);
    getnameinfo(&address.any, address.size_bytes, host, sizeof host, port, sizeof port,
                NI_NUMERICHOST | NI_NUMERICSERV);
    return g_strdup_printf("tcp:%s:%s", host, port);
}

struct rp_listener *rp_listen(const char *address, struct fault *fault)
{
    struct address parsed;
    if (!parse(address, &parsed, fault))
        return NULL;
    int listening = socket(parsed.any.sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (listening < 0 ||
        setsockopt(listening, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) != 0 ||
        bind(listening, &parsed.any, parsed.size_bytes) != 0 || listen(listening, 1) != 0) {
        give_up(listening, address, "listen", fault);
        return NULL;
    }
    struct rp_listener *listener = g_new0(struct rp_listener, 1);
    listener->socket = listening;
    if (parsed.any.sa_family == AF_UNIX) {
        listener->address = g_strdup(address);
        listener->path = listener->address + strlen("unix:");
        cleanup_add_path(listener->path);
    } else {
        listener->address = bound_tcp_address(listening);
    }
    return listener;
}

const char *rp_listener_address(const struct rp_listener *listener)
{
    return listener->address;
}

int rp_accept(struct rp_listener *listener, int timeout_ms, struct fault *fault)
{
    if (!rp_wait(listener->socket, POLLIN, timeout_ms)) {
        fault_set(fault, STATUS_ENVIRONMENT, "%s: no peer connected within %g s", listener->address,
                  timeout_ms / 1000.0);
        return -1;
    }
    int connected = accept4(listener->socket, NULL, NULL, SOCK_CLOEXEC);
    return connected < 0 ? give_up(connected, listener->address, "accept", fault)
                         : without_delay(connected);
}

int rp_connect(const char *address, struct fault *fault)
{
    struct address parsed;
    if (!parse(address, &parsed, fault))
        return -1;
    struct timeval limit = {.tv_sec = CONNECT_LIMIT_S};
    int connected = socket(parsed.any.sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (connected < 0 ||
        setsockopt(connected, SOL_SOCKET, SO_SNDTIMEO, &limit, sizeof limit) != 0 ||
        connect(connected, &parsed.any, parsed.size_bytes) != 0)
        return give_up(connected, address, "connect", fault);
    return without_delay(connected);
}

void rp_listener_close(struct rp_listener *listener)
{
    if (!listener)
        return;
    close(listener->socket);
    if (listener->path)
        cleanup_remove_path(listener->path);
    g_free(listener->address);
    g_free(listener);
}

bool rp_socket_pair(int sockets[2], struct fault *fault)
{
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) == 0 ||
           fault_set(fault, STATUS_ENVIRONMENT, "cannot make a socket: %s", g_strerror(errno));
}

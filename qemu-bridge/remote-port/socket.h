/* Stream sockets for remote-port. An address is `unix:PATH`, `tcp:PORT`, which is on the loopback
 * interface, or `tcp:HOST:PORT`. Sockets are closed on exec, and belong to the caller. */
#ifndef IRQSIM_REMOTE_PORT_SOCKET_H
#define IRQSIM_REMOTE_PORT_SOCKET_H

#include "base/fault.h"

struct rp_listener;

/* Port 0 takes a free one. An existing file at a Unix path is never replaced. */
struct rp_listener *rp_listen(const char *address, struct fault *fault);

/* The address to give to the peer, with the port that was taken. */
const char *rp_listener_address(const struct rp_listener *listener);

/* Both give a connected socket, or -1. */
int rp_accept(struct rp_listener *listener, int timeout_ms, struct fault *fault);
int rp_connect(const char *address, struct fault *fault);

/* Also removes a Unix socket's file. */
void rp_listener_close(struct rp_listener *listener);

/* Two connected sockets with no name, so nothing can be left behind. QEMU takes its end as
 * `-chardev socket,id=NAME,fd=N`. */
bool rp_socket_pair(int sockets[2], struct fault *fault);

#endif

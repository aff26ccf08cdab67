#include "qemu-bridge/plugin/link.h"

#include "qemu-bridge/plugin/qtest.h"
#include "qemu-bridge/remote-port/endpoint.h"

#include <endian.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static struct rp_endpoint *model;
static int qtest;
static enum answer answer;
static uint64_t now_ns;

static _Noreturn void give_up(const char *why)
{
    fprintf(stderr, "irqsim's plugin: %s\n", why);
    _exit(STATUS_ENVIRONMENT);
}

static void on_wire(void *context, const struct rp_packet *request)
{
    (void)context;
    answer = request->wire.line == WIRE_IRQ ? ANSWER_IRQ : ANSWER_HALT;
}

void link_open(int model_socket, int qtest_socket)
{
    struct fault fault;
    struct rp_options options = {.silence_ms = -1, .holds_posted = true, .handlers.wire = on_wire};
    qtest = qtest_socket;
    model = rp_open(model_socket, &options, &fault);
    if (!model || !rp_await_hello(model, &fault))
        give_up(fault.text);
}

/* Gives what was read. */
static uint64_t transact(enum rp_command command, uint32_t flags, const struct link_access *access)
{
    struct fault fault;
    struct rp_packet request = {.command = command, .flags = flags, .time_ns = now_ns};
    uint64_t data = command == RP_WRITE ? htole64(access->value) : 0;
    if (access) {
        request.device = access->device;
        request.bus = (struct rp_bus){
            .address = access->address, .size_bytes = access->size_bytes, .data = (uint8_t *)&data};
    }
    if (!rp_request(model, &request, (uint8_t *)&data, &fault))
        give_up(fault.text);
    now_ns = request.time_ns;
    return le64toh(data);
}

enum answer link_ask(enum stop_kind stop, struct link_access *access)
{
    answer = ANSWER_GO;
    if (access)
        access->value = transact(stop == STOP_WRITE ? RP_WRITE : RP_READ, 0, access);
    else
        transact(RP_SYNC, 0, NULL);
    return answer;
}

void link_post(const struct link_access *access)
{
    transact(RP_WRITE, RP_POSTED, access);
}

void link_set_halt(bool high)
{
    const char *command = high ? QTEST_SET_IRQ(1) : QTEST_SET_IRQ(0);
    char reply[3];
    if (send(qtest, command, strlen(command), MSG_NOSIGNAL) < 0 ||
        recv(qtest, reply, sizeof reply, MSG_WAITALL) != sizeof reply ||
        memcmp(reply, "OK\n", sizeof reply) != 0)
        give_up("QEMU did not set the CPU's interrupt input");
}

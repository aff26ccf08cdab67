/* The test is the peer: it writes its whole side of a conversation first, and reads ours after. */
#include "qemu-bridge/remote-port/endpoint.h"
#include "qemu-bridge/remote-port/socket.h"
#include "wire.h"

#include <sys/socket.h>
#include <unistd.h>

#define ALL (RP_CAN_EXTEND | RP_CAN_ENABLE_BYTES | RP_CAN_ANSWER_WIRES)

static struct rp_endpoint *endpoint;
static int peer;
static struct fault fault;

static void peer_sends_hex(const char *hex)
{
    struct bytes bytes = bytes_of(hex);
    ck_assert_int_eq(write(peer, bytes.data, bytes.size), bytes.size);
}

static void peer_sends(struct rp_packet packet)
{
    peer_sends_hex(encoded(&packet));
}

static bool peer_has_mail(void)
{
    return recv(peer, &(char){0}, 1, MSG_DONTWAIT | MSG_PEEK) == 1;
}

static struct rp_packet peer_receives(void)
{
    uint8_t bytes[256];
    ck_assert_int_eq(recv(peer, bytes, RP_HEADER_BYTES, MSG_DONTWAIT | MSG_PEEK), RP_HEADER_BYTES);
    size_t size = rp_packet_size(bytes, &fault);
    ck_assert_int_eq(recv(peer, bytes, size, MSG_DONTWAIT), size);
    return decoded(hex_of(bytes, size));
}

static struct rp_packet access_of(enum rp_command command, uint32_t id, uint32_t flags,
                                  const char *data)
{
    return (struct rp_packet){
        .command = command,
        .id = id,
        .flags = flags,
        .device = 2,
        .bus = {.address = 0x40, .size_bytes = 2, .stream_bytes = 2, .data = bytes_of(data).data}};
}

/* Answers a READ with what it reads from the peer meanwhile. */
static enum rp_status forward(void *context, const struct rp_packet *request, uint8_t *read_data)
{
    (void)context;
    struct rp_packet nested = *request;
    return rp_request(endpoint, &nested, read_data, &fault) ? nested.bus.status : RP_BUS_ERROR;
}

static void open_with(struct rp_options options)
{
    int sockets[2];
    ck_assert(rp_socket_pair(sockets, &fault));
    peer = sockets[1];
    options.capabilities = ALL;
    options.silence_ms = 50;
    endpoint = rp_open(sockets[0], &options, &fault);
    struct rp_packet hello = peer_receives();
    ck_assert(hello.command == RP_HELLO && hello.hello.capabilities == ALL);
}

static void greet(uint32_t capabilities)
{
    peer_sends((struct rp_packet){.command = RP_HELLO, .hello = {4, 3, capabilities}});
    ck_assert(rp_await_hello(endpoint, &fault));
}

static void close_endpoint(void)
{
    rp_close(endpoint);
}

START_TEST(the_layout_and_byte_enables_follow_the_peers_hello)
{
    open_with((struct rp_options){0});
    greet(_i ? ALL : 0);
    struct rp_packet request = access_of(RP_WRITE, 0, RP_POSTED, "0102");
    ck_assert(rp_request(endpoint, &request, NULL, &fault));
    ck_assert_uint_eq(peer_receives().bus.attributes, _i ? RP_EXTENDED : 0);
    request.bus.enables = bytes_of("ff00").data;
    request.bus.enable_count = 2;
    ck_assert_int_eq(rp_request(endpoint, &request, NULL, &fault), _i);
    ck_assert_int_eq(peer_has_mail(), _i);
}

START_TEST(what_comes_before_the_hello_is_served)
{
    open_with((struct rp_options){0});
    peer_sends(access_of(RP_READ, 13, 0, ""));
    peer_sends((struct rp_packet){.command = RP_SYNC, .id = 14, .time_ns = 77});
    greet(ALL);
    struct rp_packet failed = peer_receives();
    ck_assert(failed.id == 13 && failed.flags == RP_RESPONSE &&
              failed.bus.status == RP_DECODE_ERROR);
    ck_assert_str_eq(hex_of(failed.bus.data, failed.bus.size_bytes), "0000");
    ck_assert_uint_eq(peer_receives().time_ns, 77);
}

START_TEST(a_wire_is_answered_only_if_both_can_and_it_is_not_posted)
{
    bool can = _i & 1;
    bool posted = _i & 2;
    open_with((struct rp_options){0});
    greet(can ? ALL : 0);
    peer_sends((struct rp_packet){.command = RP_INTERRUPT, .flags = posted ? RP_POSTED : 0});
    ck_assert(rp_serve(endpoint, &fault));
    ck_assert(peer_has_mail() == (can && !posted));
}

START_TEST(requests_nest_and_their_responses_come_in_any_order)
{
    open_with((struct rp_options){.handlers.access = forward});
    greet(ALL);
    struct rp_packet outer_response = access_of(RP_READ, 1, RP_RESPONSE, "aaaa");
    struct rp_packet inner_response = access_of(RP_READ, 2, RP_RESPONSE, "bbbb");
    peer_sends(access_of(RP_READ, 1, 0, ""));
    peer_sends(access_of(RP_WRITE, 9, RP_RESPONSE | RP_POSTED, ""));
    peer_sends(_i ? outer_response : inner_response);
    peer_sends(_i ? inner_response : outer_response);

    uint8_t data[2];
    struct rp_packet request = access_of(RP_READ, 0, 0, "");
    ck_assert_msg(rp_request(endpoint, &request, data, &fault), "%s", fault.text);
    ck_assert_str_eq(hex_of(data, 2), "aaaa");
    ck_assert_uint_eq(peer_receives().id, 1);
    ck_assert_uint_eq(peer_receives().id, 2);
    ck_assert_str_eq(hex_of(peer_receives().bus.data, 2), "bbbb");
}

START_TEST(an_answer_can_wait_and_a_posted_wire_goes_with_it)
{
    open_with((struct rp_options){.holds_posted = true});
    greet(ALL);
    peer_sends(access_of(RP_READ, 5, 0, ""));
    struct rp_packet request;
    ck_assert(rp_receive(endpoint, &request, &fault) &&
              rp_post_wire(endpoint, 12, 3, true, 0, &fault));
    ck_assert(!peer_has_mail());
    ck_assert(rp_respond(endpoint, &request, RP_OK, bytes_of("1234").data, &fault));
    ck_assert_uint_eq(peer_receives().wire.line, 3);
    ck_assert_str_eq(hex_of(peer_receives().bus.data, 2), "1234");
}

static const struct {
    const char *hex;
    bool hangs_up;
    const char *cause;
} failures[] = {
    {"", true, "hung up"},
    {"00000006 00000008", true, "in the middle of a packet"},
    {"", false, "silent for 0.05 s"},
    {"00000006 00000008", false, "silent for 0.05 s"},
    {"00000001 00000004 00000000 00000000 00000000 0005 0000", false, "remote-port 5.0"},
    {"00000006 00000008 00000009 00000002 00000000 0000000000000000", false, "matches no request"},
    {"00000004 7fffffff 00000000 00000000 00000000", false, "it takes 58 to"},
};

START_TEST(a_peer_that_fails_gets_a_cause)
{
    open_with((struct rp_options){0});
    peer_sends_hex(failures[_i].hex);
    if (failures[_i].hangs_up)
        close(peer);
    ck_assert(!rp_serve(endpoint, &fault));
    assert_contains(fault.text, failures[_i].cause);
    ck_assert(fault.status == STATUS_ENVIRONMENT && rp_peer_left(endpoint) == (_i == 0));
}

START_TEST(writing_to_a_peer_that_has_left_is_no_signal)
{
    open_with((struct rp_options){0});
    close(peer);
    ck_assert(!rp_post_wire(endpoint, 12, 0, true, 0, &fault) && rp_peer_left(endpoint));
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, close_endpoint);
    tcase_add_loop_test(tests, the_layout_and_byte_enables_follow_the_peers_hello, 0, 2);
    tcase_add_test(tests, what_comes_before_the_hello_is_served);
    tcase_add_loop_test(tests, a_wire_is_answered_only_if_both_can_and_it_is_not_posted, 0, 4);
    tcase_add_loop_test(tests, requests_nest_and_their_responses_come_in_any_order, 0, 2);
    tcase_add_test(tests, an_answer_can_wait_and_a_posted_wire_goes_with_it);
    tcase_add_loop_test(tests, a_peer_that_fails_gets_a_cause, 0, G_N_ELEMENTS(failures));
    tcase_add_test(tests, writing_to_a_peer_that_has_left_is_no_signal);
}

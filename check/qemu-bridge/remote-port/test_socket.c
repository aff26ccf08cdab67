#include "qemu-bridge/remote-port/socket.h"
#include "support/support.h"

#include <unistd.h>

static struct fault fault;

START_TEST(a_peer_connects_and_nothing_is_left)
{
    struct rp_listener *listener = rp_listen(_i ? "tcp:0" : "unix:link", &fault);
    ck_assert_msg(listener, "%s", fault.text);
    ck_assert(g_str_has_prefix(rp_listener_address(listener), _i ? "tcp:127.0.0.1:" : "unix:link"));
    int theirs = rp_connect(rp_listener_address(listener), &fault);
    int ours = rp_accept(listener, 10000, &fault);
    char byte = 0;
    ck_assert(write(theirs, "x", 1) == 1 && read(ours, &byte, 1) == 1 && byte == 'x');
    rp_listener_close(listener);
    ck_assert(!g_file_test("link", G_FILE_TEST_EXISTS));
}

START_TEST(nobody_there_is_said)
{
    ck_assert_int_eq(rp_connect("unix:link", &fault), -1);
    assert_contains(fault.text, "unix:link: cannot connect");
    struct rp_listener *listener = rp_listen("unix:link", &fault);
    ck_assert_int_eq(rp_accept(listener, 10, &fault), -1);
    assert_contains(fault.text, "no peer connected within 0.01 s");
    rp_listener_close(listener);
}

START_TEST(a_file_in_the_way_is_kept)
{
    write_file("link", "mine");
    ck_assert_ptr_null(rp_listen("unix:link", &fault));
    ck_assert_str_eq(read_file("link"), "mine");
}

START_TEST(a_bad_address_is_bad_input)
{
    const char *const addresses[] = {"link", "unix:", "tcp:", "tcp:65536",
                                     text_of("unix:%0200d", 0)};
    for (size_t i = 0; i < G_N_ELEMENTS(addresses); i++)
        ck_assert(!rp_listen(addresses[i], &fault) && fault.status == STATUS_INPUT);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_peer_connects_and_nothing_is_left, 0, 2);
    tcase_add_test(tests, nobody_there_is_said);
    tcase_add_test(tests, a_file_in_the_way_is_kept);
    tcase_add_test(tests, a_bad_address_is_bad_input);
}

/* The bytes here are packed by hand from the protocol's layout, a field to a word. */
#include "wire.h"

#define HELLO                                                                                      \
    "00000001 00000014 00000000 00000000 00000000 0004 0003 00000020 0002 0000 00000001 00000003"
#define PLAIN_WRITE                                                                                \
    "00000004 00000028 00000007 00000000 00000009 0000000000000100 0000000000000002 "              \
    "00000000a0000010 00000002 00000000 00000002 0081 beef"
#define EXTENDED_HEAD                                                                              \
    "00000004 00000042 00000001 00000004 00000002 0000000000000005 0000000000000004 "              \
    "0000000400000000 00000004 00000000 00000001 7788 5566 11223344 "
#define EXTENDED_WRITE EXTENDED_HEAD "00000050 00000000 00000054 00000002 01020304 ff00"
#define FAILED_READ                                                                                \
    "00000003 00000027 00000003 00000002 00000009 0000000000000000 0000000000000200 "              \
    "0000000000000000 00000001 00000000 00000001 0000 00"
#define WIRE                                                                                       \
    "00000005 00000015 00000002 00000004 0000000c 00000000000003e8 0000000000000000 0000000f 01"
#define SYNC "00000006 00000008 00000009 00000002 00000000 0102030405060708"
#define ATS                                                                                        \
    "00000007 00000044 00000001 00000000 00000000 0000000000000001 0000000000000002 "              \
    "0000000000000003 0000000000000004 00000005 "                                                  \
    "0000000000000000000000000000000000000000000000000000000000000000"

START_TEST(a_hello_gives_version_and_capabilities)
{
    struct rp_packet packet = decoded(HELLO);
    ck_assert(packet.command == RP_HELLO && packet.hello.major == 4 && packet.hello.minor == 3);
    ck_assert_uint_eq(packet.hello.capabilities, RP_CAN_EXTEND | RP_CAN_ANSWER_WIRES);
}

START_TEST(a_hello_may_be_short_or_offer_what_is_unknown)
{
    ck_assert_uint_eq(
        decoded("00000001 00000004 00000000 00000000 00000000 0004 0000").hello.capabilities, 0);
    ck_assert_uint_eq(
        decoded("00000001 00000014 00000000 00000000 00000000 0004 0003 00000020 0002 ffff "
                "00001234 00000002")
            .hello.capabilities,
        RP_CAN_ENABLE_BYTES);
}

START_TEST(a_plain_access_has_its_data_at_58)
{
    struct rp_packet packet = decoded(PLAIN_WRITE);
    ck_assert(packet.command == RP_WRITE && packet.id == 7 && packet.device == 9);
    ck_assert(packet.time_ns == 0x100 && packet.bus.attributes == RP_SECURE);
    ck_assert(packet.bus.address == 0xa0000010 && packet.bus.master == 0x81);
    ck_assert_str_eq(hex_of(packet.bus.data, packet.bus.size_bytes), "beef");
    ck_assert(rp_byte_enabled(&packet.bus, 1));
}

START_TEST(an_extended_access_has_a_wide_master_and_enables_that_repeat)
{
    struct rp_packet packet = decoded(EXTENDED_WRITE);
    ck_assert(packet.flags == RP_POSTED && packet.bus.stream_bytes == 1);
    ck_assert_uint_eq(packet.bus.master, 0x1122334455667788);
    ck_assert_str_eq(hex_of(packet.bus.data, packet.bus.size_bytes), "01020304");
    for (unsigned i = 0; i < 4; i++)
        ck_assert(rp_byte_enabled(&packet.bus, i) == (i % 2 == 0));
}

START_TEST(the_other_packets_give_their_fields)
{
    struct rp_packet failed = decoded(FAILED_READ);
    struct rp_packet wire = decoded(WIRE);
    struct rp_packet ats = decoded(ATS);
    ck_assert(failed.bus.status == RP_DECODE_ERROR && failed.bus.attributes == 0);
    ck_assert(wire.time_ns == 1000 && wire.wire.line == 15 && wire.wire.level == 1);
    ck_assert_uint_eq(decoded(SYNC).time_ns, 0x0102030405060708);
    ck_assert(ats.ats.address == 3 && ats.ats.size_bytes == 4 && ats.ats.result == 5);
}

static const char *const whole[] = {HELLO, PLAIN_WRITE, EXTENDED_WRITE, FAILED_READ, WIRE,
                                    SYNC,  ATS};

START_TEST(encoding_gives_the_same_bytes)
{
    struct rp_packet packet = decoded(whole[_i]);
    assert_hex_eq(encoded(&packet), whole[_i]);
}

START_TEST(a_packet_cut_anywhere_is_refused_even_if_its_length_agrees)
{
    struct bytes bytes = bytes_of(whole[_i]);
    bool is_hello = _i == 0;
    for (size_t size = 0; size < bytes.size; size++) {
        g_autofree uint8_t *cut = g_memdup2(bytes.data, size);
        struct rp_packet packet;
        struct fault fault;
        ck_assert(!rp_decode(cut, size, &packet, &fault));
        if (size < RP_HEADER_BYTES)
            continue;
        cut[7] = (uint8_t)(size - RP_HEADER_BYTES);
        ck_assert(rp_decode(cut, size, &packet, &fault) == (is_hello && size >= 24 && size < 32));
    }
}

static const struct {
    const char *hex;
    const char *cause;
} malformed[] = {
    {"00000000 00000000 00000000 00000000 00000000", "unknown command 0"},
    {"00000063 00000000 00000000 00000000 00000000", "unknown command 99"},
    {"00000004 ffffffff 00000000 00000000 00000000", "WRITE has 4294967315 bytes"},
    {EXTENDED_HEAD "fffffffe 00000000 00000054 00000002 01020304 ff00", "its data"},
    {EXTENDED_HEAD "00000010 00000000 00000054 00000002 01020304 ff00", "its data"},
    {EXTENDED_HEAD "00000050 00000000 00000055 00000002 01020304 ff00", "its byte enables"},
    {"00000003 00000026 00000000 00000000 00000000 0000000000000000 0000000000000000 "
     "0000000000000000 7fffffff 00000000 00000001 0000",
     "the limit is 65536"},
    {"00000003 00000026 00000000 00000000 00000000 0000000000000000 0000000000000000 "
     "0000000000000000 00000004 00000000 00000000 0000",
     "streaming width of 0"},
};

START_TEST(a_malformed_packet_is_refused_with_its_cause)
{
    struct bytes bytes = bytes_of(malformed[_i].hex);
    struct rp_packet packet;
    struct fault fault;
    ck_assert(!rp_decode(bytes.data, bytes.size, &packet, &fault));
    assert_contains(fault.text, malformed[_i].cause);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_hello_gives_version_and_capabilities);
    tcase_add_test(tests, a_hello_may_be_short_or_offer_what_is_unknown);
    tcase_add_test(tests, a_plain_access_has_its_data_at_58);
    tcase_add_test(tests, an_extended_access_has_a_wide_master_and_enables_that_repeat);
    tcase_add_test(tests, the_other_packets_give_their_fields);
    tcase_add_loop_test(tests, encoding_gives_the_same_bytes, 0, G_N_ELEMENTS(whole));
    tcase_add_loop_test(tests, a_packet_cut_anywhere_is_refused_even_if_its_length_agrees, 0,
                        G_N_ELEMENTS(whole));
    tcase_add_loop_test(tests, a_malformed_packet_is_refused_with_its_cause, 0,
                        G_N_ELEMENTS(malformed));
}

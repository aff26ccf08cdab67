/* Conversations with AMD's QEMU, from the directory IRQSIM_RP_CAPTURES. A line of NAME.hex is a
 * direction and a packet; NAME.decoded.txt is another decoder's reading of it. A NAME.rawstream.txt
 * is a stream whose framing is broken. */
#include "wire.h"

#include <inttypes.h>

static const char *describe(const struct rp_packet *packet)
{
    const char *head =
        text_of("%s %s%s id=%u dev=%u",
                packet->command == RP_INTERRUPT ? "WIRE" : rp_command_name(packet->command),
                packet->flags & RP_RESPONSE ? "rsp" : "req",
                packet->flags & RP_POSTED ? " posted" : "", packet->id, packet->device);
    if (packet->command == RP_HELLO) {
        const char *list = "";
        for (unsigned number = 0; number < 32; number++)
            if (packet->hello.capabilities >> number & 1)
                list = text_of("%s%s%u", list, *list ? "," : "", number);
        return text_of("%s v%u.%u caps=%s", head, packet->hello.major, packet->hello.minor, list);
    }
    head = text_of("%s t=%" PRIu64, head, packet->time_ns);
    if (packet->command == RP_INTERRUPT)
        return text_of("%s line=%u val=%u", head, packet->wire.line, packet->wire.level);
    if (packet->command == RP_SYNC)
        return head;
    const struct rp_bus *bus = &packet->bus;
    return text_of("%s attr=0x%" PRIx64 " addr=0x%" PRIx64 " len=%u master=0x%" PRIx64 " tail=%s%s",
                   head, bus->attributes | (uint64_t)bus->status << 8, bus->address,
                   bus->size_bytes, bus->master,
                   bus->data ? hex_of(bus->data, bus->size_bytes) : "",
                   hex_of(bus->enables, bus->enable_count));
}

static char **lines_of(const char *path)
{
    g_autofree char *text = g_strdup(read_file(path));
    return g_strsplit(g_strstrip(text), "\n", 0);
}

static char **files_ending(const char *ending)
{
    struct outcome found = shell("ls \"$IRQSIM_RP_CAPTURES\"/*%s > found", ending);
    ck_assert_int_eq(found.status, 0);
    return lines_of("found");
}

START_TEST(every_packet_decodes_and_encodes_to_the_same_fields)
{
    g_auto(GStrv) files = files_ending(".hex");
    for (char **file = files; *file; file++) {
        g_auto(GStrv) packets = lines_of(*file);
        g_auto(GStrv) readings =
            lines_of(text_of("%.*s.decoded.txt", (int)strlen(*file) - 4, *file));
        ck_assert_uint_eq(g_strv_length(packets), g_strv_length(readings));
        for (size_t i = 0; packets[i]; i++) {
            struct rp_packet packet = decoded(strchr(packets[i], ' '));
            struct rp_packet again = decoded(encoded(&packet));
            ck_assert_str_eq(describe(&packet), strchr(readings[i], ' ') + 1);
            ck_assert_str_eq(describe(&again), describe(&packet));
        }
    }
}

START_TEST(a_stream_with_broken_framing_is_refused)
{
    g_auto(GStrv) files = files_ending(".rawstream.txt");
    for (char **file = files; *file; file++) {
        g_auto(GStrv) lines = lines_of(*file);
        struct bytes bytes = bytes_of(strchr(lines[0], ' '));
        struct fault fault;
        size_t at = rp_packet_size(bytes.data, &fault);
        ck_assert_uint_le(at + RP_HEADER_BYTES, bytes.size);
        ck_assert_uint_eq(rp_packet_size(bytes.data + at, &fault), 0);
    }
}

void add_tests(TCase *tests)
{
    if (!g_getenv("IRQSIM_RP_CAPTURES"))
        skip_all("IRQSIM_RP_CAPTURES does not name a directory of captures");
    tcase_add_test(tests, every_packet_decodes_and_encodes_to_the_same_fields);
    tcase_add_test(tests, a_stream_with_broken_framing_is_refused);
}

#include "wire.h"

struct bytes bytes_of(const char *hex)
{
    struct bytes bytes = {(uint8_t *)text_of("%s", hex), 0};
    for (; *hex; hex++) {
        if (*hex == ' ')
            continue;
        bytes.data[bytes.size++] =
            (uint8_t)(g_ascii_xdigit_value(hex[0]) << 4 | g_ascii_xdigit_value(hex[1]));
        hex++;
    }
    return bytes;
}

const char *hex_of(const uint8_t *data, size_t size)
{
    g_autoptr(GString) hex = g_string_new(NULL);
    for (size_t i = 0; i < size; i++)
        g_string_append_printf(hex, "%02x", data[i]);
    return text_of("%s", hex->str);
}

struct rp_packet decoded(const char *hex)
{
    struct bytes bytes = bytes_of(hex);
    struct rp_packet packet;
    struct fault fault = {0};
    ck_assert_msg(rp_decode(bytes.data, bytes.size, &packet, &fault), "%s", fault.text);
    return packet;
}

const char *encoded(const struct rp_packet *packet)
{
    static uint8_t bytes[RP_MAX_PACKET_BYTES];
    struct fault fault = {0};
    size_t size = rp_encode(packet, bytes, &fault);
    ck_assert_msg(size > 0, "%s", fault.text);
    return hex_of(bytes, size);
}

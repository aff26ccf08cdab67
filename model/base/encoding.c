#include "base/encoding.h"

#include <stdint.h>
#include <string.h>

enum {
    REPLACEMENT_CHARACTER = 0xfffd,
    SAMPLE_BYTES = 256,
};

enum encoding encoding_detect(const unsigned char *bytes, size_t size_bytes, size_t *mark_bytes)
{
    *mark_bytes = 2;
    if (size_bytes >= 2 && bytes[0] == 0xff && bytes[1] == 0xfe)
        return ENCODING_UTF16_LITTLE;
    if (size_bytes >= 2 && bytes[0] == 0xfe && bytes[1] == 0xff)
        return ENCODING_UTF16_BIG;
    *mark_bytes = size_bytes >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;

    /* UTF-16 with no mark shows by its ASCII characters, each of which has a NUL on one side. */
    size_t pairs = MIN(size_bytes, SAMPLE_BYTES) / 2;
    size_t little = 0;
    size_t big = 0;
    for (size_t i = 0; i < pairs; i++) {
        little += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0;
        big += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0;
    }
    if (*mark_bytes > 0 || 2 * MAX(little, big) <= pairs)
        return ENCODING_BYTES;
    return little > big ? ENCODING_UTF16_LITTLE : ENCODING_UTF16_BIG;
}

static gunichar unit_at(const unsigned char *bytes, enum encoding encoding)
{
    size_t high = encoding == ENCODING_UTF16_LITTLE;
    return (gunichar)bytes[high] << 8 | bytes[1 - high];
}

size_t encoding_append_utf16(GString *to, const unsigned char *bytes, size_t size_bytes,
                             enum encoding encoding)
{
    size_t used = 0;
    for (; used + 2 <= size_bytes; used += 2) {
        gunichar character = unit_at(bytes + used, encoding);
        if ((character & 0xfc00) == 0xd800) {
            if (used + 4 > size_bytes)
                break;
            gunichar low = unit_at(bytes + used + 2, encoding);
            if ((low & 0xfc00) == 0xdc00) {
                character = 0x10000 + ((character & 0x3ff) << 10 | (low & 0x3ff));
                used += 2;
            }
        }
        g_string_append_unichar(to,
                                g_unichar_validate(character) ? character : REPLACEMENT_CHARACTER);
    }
    return used;
}

bool encoding_is_plain(const char *bytes, size_t size_bytes)
{
    /* Eight at a time: taking one from a NUL sets the top bit that other bytes past ASCII have. */
    const uint64_t ones = UINT64_C(0x0101010101010101);
    uint64_t seen = 0;
    size_t i = 0;
    for (; i + 8 <= size_bytes; i += 8) {
        uint64_t word;
        memcpy(&word, bytes + i, 8);
        seen |= word | (word - ones);
    }
    for (; i < size_bytes; i++)
        seen |= (unsigned char)bytes[i] | ((unsigned char)bytes[i] - 1U);
    return (seen & ones << 7) == 0;
}

static gunichar windows_1252(unsigned char byte)
{
    /* It is Latin-1 but for these, of which five are unassigned. */
    static const uint16_t from_0x80[32] = {
        0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178};
    return byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

void encoding_append_repaired(GString *to, const char *bytes, size_t size_bytes)
{
    const char *end = bytes + size_bytes;
    while (bytes < end) {
        const char *bad = NULL;
        g_utf8_validate_len(bytes, (size_t)(end - bytes), &bad);
        g_string_append_len(to, bytes, bad - bytes);
        if (bad == end)
            return;
        if (*bad != '\0')
            g_string_append_unichar(to, windows_1252((unsigned char)*bad));
        bytes = bad + 1;
    }
}

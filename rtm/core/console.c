#include "rtm/console.h"

#define LINE_ROW(enumerator, word, fields) {word, fields},
static const struct {
    char word[11];
    uint8_t fields;
} lines[] = {RTM_LINES(LINE_ROW)};

/* Bit by bit: it runs only outside the measured window, and a table would take 1 KiB. */
uint32_t rtm_crc32(const void *bytes, size_t size_bytes)
{
    const uint8_t *byte = bytes;
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size_bytes; i++) {
        crc ^= byte[i];
        for (unsigned bit = 0; bit < 8; bit++)
            crc = (crc >> 1) ^ ((crc & 1) * 0xedb88320U);
    }
    return ~crc;
}

/* Each of these writes at `to`, and returns where it stopped. */
static char *put_text(char *to, const char *text)
{
    while (*text != '\0')
        *to++ = *text++;
    return to;
}

static char *put_decimal(char *to, uint64_t number)
{
    uint64_t power = 1;
    while (number / power >= 10)
        power *= 10;
    for (; power != 0; power /= 10)
        *to++ = (char)('0' + number / power % 10);
    return to;
}

static char *put_hex(char *to, uint32_t number)
{
    for (int shift = 28; shift >= 0; shift -= 4)
        *to++ = "0123456789abcdef"[(number >> shift) & 0xf];
    return to;
}

const char *rtm_console_line(struct rtm_console *console, enum rtm_line line,
                             const uint64_t *fields)
{
    char *to = put_decimal(put_text(console->text, RTM_CONSOLE_TAG), RTM_CONSOLE_VERSION);
    to = put_decimal(put_text(to, " "), console->number++);
    to = put_hex(put_text(to, " "), console->table_hash);
    to = put_text(put_text(to, " "), lines[line].word);
    for (unsigned i = 0; i < lines[line].fields; i++)
        to = put_decimal(put_text(to, " "), fields[i]);
    uint32_t checksum = rtm_crc32(console->text, (size_t)(to - console->text));
    to = put_text(put_hex(put_text(to, " *"), checksum), "\n");
    *to = '\0';
    return console->text;
}

const char *rtm_console_record(struct rtm_console *console, const struct rtm_record *record)
{
    uint64_t fields[] = {record->time_ticks, record->kind, record->cpu, record->vm, record->value};
    return rtm_console_line(console, RTM_LINE_RECORD, fields);
}

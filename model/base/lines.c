#include "base/lines.h"

#include "base/encoding.h"
#include "base/inputs.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum {
    BLOCK_BYTES = 1 << 16
};

struct lines {
    char *name;
    FILE *stream; /* or NULL, and then `memory` */
    const unsigned char *memory;
    size_t size_bytes;
    size_t read_bytes;
    bool exhausted;
    enum encoding encoding;
    char separator; /* 0 until the first block has been seen */
    GString *text;  /* read, and from `start` on not yet given out */
    size_t start;
    GString *repaired;
    unsigned number;
    size_t carried_bytes; /* part of a UTF-16 character, at the start of the block */
    unsigned char *block;
};

struct lines *lines_of_memory(const char *name, const void *bytes, size_t size_bytes)
{
    struct lines *lines = g_new0(struct lines, 1);
    lines->name = g_strdup(name);
    lines->memory = bytes;
    lines->size_bytes = size_bytes;
    lines->text = g_string_new(NULL);
    lines->repaired = g_string_new(NULL);
    lines->block = g_malloc(BLOCK_BYTES);
    return lines;
}

struct lines *lines_open(const char *path, struct fault *fault)
{
    FILE *stream = fopen(path, "rbe");
    if (stream == NULL) {
        fault_errno(fault, errno, path, "read");
        return NULL;
    }
    inputs_note(path);
    struct stat status;
    bool has_size = fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode);
    struct lines *lines = lines_of_memory(path, NULL, has_size ? (size_t)status.st_size : 0);
    lines->stream = stream;
    return lines;
}

static size_t read_block(struct lines *lines)
{
    unsigned char *to = lines->block + lines->carried_bytes;
    size_t room = BLOCK_BYTES - lines->carried_bytes;
    size_t got = 0;
    if (lines->stream != NULL)
        got = fread(to, 1, room, lines->stream);
    else if ((got = MIN(room, lines->size_bytes - lines->read_bytes)) > 0)
        memcpy(to, lines->memory + lines->read_bytes, got);
    lines->read_bytes += got;
    lines->exhausted = got < room;
    return lines->carried_bytes + got;
}

static bool refill(struct lines *lines, struct fault *fault)
{
    size_t size = read_block(lines);
    if (lines->stream != NULL && ferror(lines->stream))
        return fault_errno(fault, errno, lines->name, "read");
    GString *text = g_string_erase(lines->text, 0, (gssize)lines->start);
    lines->start = 0;

    size_t used = 0;
    if (lines->separator == 0)
        lines->encoding = encoding_detect(lines->block, size, &used);
    if (lines->encoding == ENCODING_BYTES) {
        g_string_append_len(text, (const char *)lines->block + used, (gssize)(size - used));
    } else {
        used += encoding_append_utf16(text, lines->block + used, size - used, lines->encoding);
        lines->carried_bytes = size - used;
        memmove(lines->block, lines->block + used, lines->carried_bytes);
    }

    /* A carriage return ends lines only in a file with no line feeds: consoles print "\r\r\n" and
     * "\n\r", and those must count as one line, as an editor shows them. */
    if (lines->separator == 0) {
        bool returns = !memchr(text->str, '\n', text->len) && memchr(text->str, '\r', text->len);
        lines->separator = returns ? '\r' : '\n';
    }
    return true;
}

static void tidy(struct lines *lines, struct line *line)
{
    if (!encoding_is_plain(line->text, line->length)) {
        line->had_nul = memchr(line->text, '\0', line->length) != NULL;
        encoding_append_repaired(g_string_truncate(lines->repaired, 0), line->text, line->length);
        line->text = lines->repaired->str;
        line->length = lines->repaired->len;
    }
    while (line->length > 0 && line->text[line->length - 1] == '\r')
        line->length--;
    line->text[line->length] = '\0';
    while (line->text[0] == '\r') {
        line->text++;
        line->length--;
    }
}

bool lines_next(struct lines *lines, struct line *line, struct fault *fault)
{
    struct place place = {lines->name, lines->number + 1, 1};
    for (;;) {
        char *start = lines->text->str + lines->start;
        size_t left = lines->text->len - lines->start;
        char *end = memchr(start, lines->separator, left);
        size_t length = end != NULL ? (size_t)(end - start) : left;
        if (length > MAX_LINE_BYTES)
            return fault_at(fault, place,
                            "this line is longer than the limit of 1 MiB; is this a text file?");
        if (end != NULL || (lines->exhausted && left > 0)) {
            *line = (struct line){start, length, end != NULL, false, place};
            lines->start += length + line->ended;
            lines->number++;
            tidy(lines, line);
            return true;
        }
        if (lines->exhausted) {
            fault->status = STATUS_DONE;
            fault->text[0] = '\0';
            return false;
        }
        if (!refill(lines, fault))
            return false;
    }
}

double lines_fraction(const struct lines *lines)
{
    if (lines->size_bytes == 0)
        return 0;
    return MIN(1, (double)lines->read_bytes / (double)lines->size_bytes);
}

void lines_close(struct lines *lines)
{
    if (lines == NULL)
        return;
    if (lines->stream != NULL)
        fclose(lines->stream);
    g_string_free(lines->text, TRUE);
    g_string_free(lines->repaired, TRUE);
    g_free(lines->block);
    g_free(lines->name);
    g_free(lines);
}

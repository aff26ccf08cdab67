/* A recording's file. An address is kept as its distance from the last of the same kind, which
 * makes a loop the same word again and again for the compressor. */
#include "base/inputs.h"
#include "base/limits.h"
#include "soc/memory/job.h"
#include "workload/recorded/recording.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>
#include <zstd.h>

#define MAGIC "irqsim recording "
#define ADDRESS_MASK ((UINT64_C(1) << 40) - 1)
#define ADDRESS_LIMIT (UINT64_C(1) << 31)

enum {
    KINDS = RECORD_INVALIDATE_ICACHE + 1,
    MAX_HANDLERS = MAX_VM_IRQS + 1,
    MAX_NAME_BYTES = 1024,
    MAX_CONTENT_BYTES = (RECORDING_MAX_RECORDS + MAX_HANDLERS * MAX_NAME_BYTES) * sizeof(uint64_t),
    COMPRESSION_LEVEL = 9,
};

/* The file's word is laid out as a record is today. If that changes, convert here. */
static uint64_t with_address(uint64_t record, uint64_t address)
{
    return record_make(record_kind_of(record), address & ADDRESS_MASK, record_size_bits(record),
                       record_instructions(record));
}

static void put_word(GByteArray *content, uint64_t word)
{
    word = htole64(word);
    g_byte_array_append(content, (const uint8_t *)&word, sizeof word);
}

static void put_handler(GByteArray *content, const struct recorded_handler *handler)
{
    uint64_t last[KINDS] = {0};
    g_byte_array_append(content, (const uint8_t *)handler->name,
                        (unsigned)strlen(handler->name) + 1);
    put_word(content, handler->records->len);
    for (unsigned i = 0; i < handler->records->len; i++) {
        uint64_t record = g_array_index(handler->records, uint64_t, i);
        put_word(content,
                 with_address(record, record_address(record) - last[record_kind_of(record)]));
        last[record_kind_of(record)] = record_address(record);
    }
}

GBytes *recording_encode(const struct recording *recording)
{
    g_autoptr(GByteArray) content = g_byte_array_new();
    for (unsigned i = 0; i < recording->handlers->len; i++)
        put_handler(content, recording->handlers->pdata[i]);

    GString *file = g_string_new(NULL);
    g_string_printf(file, MAGIC "%d\n", RECORDING_FORMAT);
    size_t head_bytes = file->len;
    g_string_set_size(file, head_bytes + ZSTD_compressBound(content->len));
    ZSTD_CCtx *context = ZSTD_createCCtx();
    ZSTD_CCtx_setParameter(context, ZSTD_c_compressionLevel, COMPRESSION_LEVEL);
    ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
    size_t packed_bytes = ZSTD_compress2(context, file->str + head_bytes, file->len - head_bytes,
                                         content->data, content->len);
    ZSTD_freeCCtx(context);
    if (ZSTD_isError(packed_bytes)) /* with room for the worst case, only memory can run out */
        g_error("cannot compress a recording: %s", ZSTD_getErrorName(packed_bytes));
    return g_string_free_to_bytes(g_string_truncate(file, head_bytes + packed_bytes));
}

struct cursor {
    const uint8_t *at;
    size_t left_bytes;
};

static uint64_t take_word(struct cursor *cursor)
{
    uint64_t word;
    memcpy(&word, cursor->at, sizeof word);
    *cursor = (struct cursor){cursor->at + sizeof word, cursor->left_bytes - sizeof word};
    return le64toh(word);
}

/* A handler with no instruction would take no time, and a background of it would never end. */
static GArray *take_records(struct cursor *cursor, unsigned count)
{
    g_autoptr(GArray) records = g_array_sized_new(false, false, sizeof(uint64_t), count);
    uint64_t last[KINDS] = {0};
    uint64_t instructions = 0;
    for (unsigned i = 0; i < count; i++) {
        uint64_t word = take_word(cursor);
        unsigned kind = record_kind_of(word);
        if (kind >= KINDS || record_size_bits(word) > LINE_BITS)
            return NULL;
        uint64_t record = with_address(word, last[kind] + record_address(word));
        last[kind] = record_address(record);
        if (last[kind] >= ADDRESS_LIMIT)
            return NULL;
        instructions += record_instructions(record);
        g_array_append_val(records, record);
    }
    return instructions > 0 ? g_steal_pointer(&records) : NULL;
}

static bool take_handler(struct cursor *cursor, struct recording *recording)
{
    const char *name = (const char *)cursor->at;
    size_t name_bytes = strnlen(name, cursor->left_bytes) + 1;
    if (name_bytes + sizeof(uint64_t) > cursor->left_bytes || name_bytes > MAX_NAME_BYTES ||
        !g_utf8_validate(name, -1, NULL) || recording->handlers->len == MAX_HANDLERS)
        return false;
    *cursor = (struct cursor){cursor->at + name_bytes, cursor->left_bytes - name_bytes};
    uint64_t count = take_word(cursor);
    GArray *records = count <= cursor->left_bytes / sizeof(uint64_t)
                          ? take_records(cursor, (unsigned)count)
                          : NULL;
    if (records)
        recording_add(recording, name, records);
    return records != NULL;
}

static struct recording *unpack(const uint8_t *frame, size_t frame_bytes)
{
    unsigned long long size_bytes = ZSTD_getFrameContentSize(frame, frame_bytes);
    if (size_bytes == 0 || size_bytes > MAX_CONTENT_BYTES) /* zstd's errors are larger still */
        return NULL;
    g_autofree uint8_t *content = g_malloc(size_bytes);
    if (ZSTD_decompress(content, size_bytes, frame, frame_bytes) != size_bytes)
        return NULL;
    struct recording *recording = recording_new();
    for (struct cursor cursor = {content, size_bytes}; cursor.left_bytes > 0;) {
        if (!take_handler(&cursor, recording)) {
            recording_free(recording);
            return NULL;
        }
    }
    return recording;
}

struct recording *recording_decode(const char *name, const uint8_t *bytes, size_t size_bytes,
                                   struct fault *fault)
{
    size_t magic_bytes = strlen(MAGIC);
    size_t head_bytes = magic_bytes + 2;
    struct recording *recording = NULL;
    if (size_bytes < head_bytes || memcmp(bytes, MAGIC, magic_bytes) != 0)
        fault_set(fault, STATUS_INPUT, "%s: this is not a recording; make one with irqsim record",
                  name);
    else if (bytes[magic_bytes] != '0' + RECORDING_FORMAT || bytes[magic_bytes + 1] != '\n')
        fault_set(fault, STATUS_INPUT,
                  "%s: this recording is not of format %d; use the irqsim that made it", name,
                  RECORDING_FORMAT);
    else if ((recording = unpack(bytes + head_bytes, size_bytes - head_bytes)) == NULL)
        fault_set(
            fault, STATUS_INPUT,
            "%s: this recording is damaged or cut short; copy it as binary, or record it again",
            name);
    return recording;
}

struct recording *recording_load(const char *path, struct fault *fault)
{
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0) {
        fault_errno(fault, errno, path, "read");
        return NULL;
    }
    inputs_note(path);
    g_autoptr(GMappedFile) mapped = g_mapped_file_new_from_fd(file, false, NULL);
    close(file);
    return recording_decode(path, mapped ? (uint8_t *)g_mapped_file_get_contents(mapped) : NULL,
                            mapped ? g_mapped_file_get_length(mapped) : 0, fault);
}

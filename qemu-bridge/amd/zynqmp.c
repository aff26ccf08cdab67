#include "qemu-bridge/amd/zynqmp.h"

#include "qemu-bridge/amd/spool.h"
#include "qemu-bridge/launch/elf_image.h"
#include "qemu-bridge/process/child.h"
#include "qemu-bridge/remote-port/socket.h"

#include <errno.h>
#include <inttypes.h>
#include <sys/socket.h>
#include <unistd.h>

#define TREE_MEND "use zcu102-arm.cosim.dtb from SINGLE_ARCH of AMD's qemu-devicetrees"

enum {
    MAX_TREE_BYTES = 4 << 20,
    ENDING_WAIT_MS = 1000,
};

enum end {
    OURS,
    THEIRS,
};

struct zynqmp {
    struct child *child;
    int monitor;
    GString *answers; /* the monitor's */
    struct spool console;
    struct spool log;
    FILE *console_stream;
    struct exceptions exceptions;
};

/* With a tree that has no link, QEMU starts without one and says nothing. */
static bool check_tree(const char *path, struct fault *fault)
{
    static const char magic[] = {'\xd0', '\x0d', '\xfe', '\xed'};
    if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return fault_set(fault, STATUS_INPUT, "%s: this is not a file; " TREE_MEND, path);
    FILE *file = fopen(path, "rbe");
    if (!file)
        return fault_errno(fault, errno, path, "read");
    g_autofree char *tree = g_malloc0(MAX_TREE_BYTES);
    size_t size_bytes = fread(tree, 1, MAX_TREE_BYTES, file);
    fclose(file);
    if (memcmp(tree, magic, sizeof magic) != 0)
        return fault_set(fault, STATUS_INPUT, "%s: this is not a compiled device tree; " TREE_MEND,
                         path);
    if (!memmem(tree, size_bytes, "pl-rp", sizeof "pl-rp"))
        return fault_set(
            fault, STATUS_INPUT,
            "%s: this tree has no remote-port link to the programmable logic; " TREE_MEND, path);
    return true;
}

static bool check_guest(const char *path, struct fault *fault)
{
    struct elf_image image;
    bool valid = elf_image_open(&image, path, fault);
    elf_image_close(&image);
    return valid;
}

static void add(GStrvBuilder *builder, const char *option, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
static void add(GStrvBuilder *builder, const char *option, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *value = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_strv_builder_add_many(builder, option, value, NULL);
}

/* In QEMU's options a comma is written twice. */
static char *escaped(const char *path)
{
    GString *text = g_string_new(path);
    g_string_replace(text, ",", ",,", 0);
    return g_string_free(text, FALSE);
}

static GStrv command_line(const struct zynqmp_options *options, int link, int monitor, int log)
{
    g_autofree char *guest = escaped(options->guest);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, options->qemu, "-hw-dtb", options->device_tree, "-S",
                            "-display", "none", "-nic", "none", "-serial", "stdio", NULL);
    add(builder, "-M", "arm-generic-fdt,ignore-mem-tx-failures=off");
    add(builder, "-icount", "shift=1,sleep=off"); /* repeatable, at 2 ns an instruction */
    add(builder, "-sync-quantum", "%" PRIu64, options->quantum_ns);
    add(builder, "-chardev", "socket,id=pl-rp,fd=%d", link);
    add(builder, "-chardev", "socket,id=monitor,fd=%d", monitor);
    add(builder, "-mon", "chardev=monitor");
    add(builder, "-d", "int");
    add(builder, "-D", "/proc/self/fd/%d", log);
    add(builder, "-device", "loader,file=%s,cpu-num=0", guest);
    add(builder, "-device", "loader,addr=0xfd1a0104,data=0x8000000e,data-len=4"); /* RST_FPD_APU */
    for (const char *const *word = options->more_arguments; *word; word++)
        g_strv_builder_add(builder, *word);
    return g_strv_builder_end(builder);
}

static bool start_child(struct zynqmp *zynqmp, const struct zynqmp_options *options, int link,
                        struct fault *fault)
{
    int monitor[2];
    if (!spool_open(&zynqmp->console, fault) || !spool_open(&zynqmp->log, fault) ||
        !rp_socket_pair(monitor, fault))
        return false;
    const int inherited[] = {link, monitor[THEIRS], zynqmp->log.file};
    g_auto(GStrv) argv = command_line(options, link, monitor[THEIRS], zynqmp->log.file);
    struct child_options child = {.argv = (const char *const *)argv,
                                  .inherited = inherited,
                                  .inherited_count = G_N_ELEMENTS(inherited),
                                  .output = zynqmp->console.file};
    zynqmp->child = child_start(&child, fault);
    zynqmp->monitor = monitor[OURS];
    close(monitor[THEIRS]);
    return zynqmp->child != NULL;
}

struct zynqmp *zynqmp_start(const struct zynqmp_options *options, int *link, struct fault *fault)
{
    int ends[2];
    if (!check_tree(options->device_tree, fault) || !check_guest(options->guest, fault) ||
        !rp_socket_pair(ends, fault))
        return NULL;
    struct zynqmp *zynqmp = g_new0(struct zynqmp, 1);
    zynqmp->monitor = zynqmp->console.file = zynqmp->log.file = -1;
    zynqmp->answers = g_string_new(NULL);
    zynqmp->console_stream = options->console;
    bool started = start_child(zynqmp, options, ends[THEIRS], fault);
    close(ends[THEIRS]);
    *link = ends[OURS];
    if (started)
        return zynqmp;
    close(ends[OURS]);
    zynqmp_stop(zynqmp);
    return NULL;
}

static void pass_console_on(struct zynqmp *zynqmp, bool unfinished)
{
    size_t size_bytes;
    for (const char *line; (line = spool_line(&zynqmp->console, unfinished, &size_bytes));) {
        for (size_t i = 0; i < size_bytes; i++)
            if (line[i] != '\r')
                fputc(line[i], zynqmp->console_stream);
        if (unfinished && line[size_bytes - 1] != '\n')
            fputc('\n', zynqmp->console_stream);
        fflush(zynqmp->console_stream);
    }
}

void zynqmp_stop(struct zynqmp *zynqmp)
{
    child_stop(zynqmp->child);
    pass_console_on(zynqmp, true);
    spool_close(&zynqmp->console);
    spool_close(&zynqmp->log);
    if (zynqmp->monitor >= 0)
        close(zynqmp->monitor);
    g_string_free(zynqmp->answers, TRUE);
    g_free(zynqmp);
}

/* A QEMU that has gone shows on the link, so a failure here needs no report. */
static void tell_monitor(const struct zynqmp *zynqmp, const char *command)
{
    send(zynqmp->monitor, command, strlen(command), MSG_NOSIGNAL | MSG_DONTWAIT);
}

void zynqmp_resume(struct zynqmp *zynqmp)
{
    tell_monitor(zynqmp, "cont\n");
}

const struct exceptions *zynqmp_follow(struct zynqmp *zynqmp)
{
    size_t size_bytes;
    pass_console_on(zynqmp, false);
    for (const char *line;
         !zynqmp->exceptions.faulted && (line = spool_line(&zynqmp->log, false, &size_bytes));)
        exceptions_read_line(&zynqmp->exceptions, line);
    return &zynqmp->exceptions;
}

void zynqmp_ask_pc(struct zynqmp *zynqmp)
{
    tell_monitor(zynqmp, "info registers\n");
}

bool zynqmp_pc(struct zynqmp *zynqmp, uint64_t *pc)
{
    char more[1024];
    for (ssize_t got; (got = recv(zynqmp->monitor, more, sizeof more, MSG_DONTWAIT)) > 0;)
        g_string_append_len(zynqmp->answers, more, got);
    const char *found = strstr(zynqmp->answers->str, "PC=");
    if (!found || !strchr(found, ' '))
        return false;
    *pc = g_ascii_strtoull(found + strlen("PC="), NULL, 16);
    return true;
}

const char *zynqmp_ending(struct zynqmp *zynqmp)
{
    return child_wait(zynqmp->child, ENDING_WAIT_MS) ? child_ending(zynqmp->child) : NULL;
}

#include "cosim.h"

void need_cosimulation(void)
{
    need_program("qemu-system-aarch64");
    need_program("aarch64-linux-gnu-gcc");
}

void assemble(const char *code)
{
    write_file(
        "guest.s",
        text_of(".global _start; .type _start, %%function; _start: %s; .size _start, . - _start\n",
                code));
    struct outcome built = shell("aarch64-linux-gnu-gcc -nostdlib -static "
                                 "-Wl,-n,-Ttext=0x20000000,--build-id=none guest.s -o guest.elf");
    ck_assert_msg(built.status == 0, "%s", built.err);
}

void write_scenario(const char *guest, const char *duration, const char *keys)
{
    write_file("test.scn",
               text_of("format: 1\nduration: %s\nvms:\n  vm: {criticality: QM, guest: '%s'%s%s}\n",
                       duration, guest, strstr(keys, "cpus:") ? "" : ", cpus: [0]", keys));
}

const char *test_guest(const char *name)
{
    return build_path(text_of("check/guests/%s.elf", name));
}

double printed(json_t *summary, const char *vm, const char *label)
{
    size_t index;
    json_t *line;
    json_array_foreach (json_at(summary, text_of("vms.%s.console", vm)), index, line)
        if (g_str_has_prefix(json_string_value(line), text_of("%s ", label)))
            return g_ascii_strtod(json_string_value(line) + strlen(label), NULL);
    ck_abort_msg("%s has not printed '%s'", vm, label);
    return 0;
}

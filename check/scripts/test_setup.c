/* scripts/setup.sh, with stand-ins for all that could change the machine. */
#include "support/support.h"

#include <stdbool.h>

/* Every package but `missing` is installed. The stand-ins log their calls to "calls". */
static struct outcome set_up(const char *missing, unsigned user, bool has_sudo, const char *options)
{
    shell("mkdir bin; touch calls; for p in bash env cat grep; do ln -s $(type -P $p) bin; done;"
          "grep -oE '[a-z][a-z0-9+.-]+' \"$SOURCE/scripts/setup.sh\" | grep -vxF '%s' |"
          "sed 's/^/installed /' > packages",
          missing);
    write_file("bin/dpkg-query", "#!/bin/sh\ncat packages\n");
    write_file("bin/id", text_of("#!/bin/sh\necho %u\n", user));
    write_file("bin/apt-get", "#!/bin/sh\necho apt-get \"$@\" >> calls\n");
    if (has_sudo)
        write_file("bin/sudo", "#!/bin/sh\necho sudo >> calls\nexec \"$@\"\n");
    return shell(
        "find bin -type f -exec chmod +x {} +; PATH=$PWD/bin \"$SOURCE/scripts/setup.sh\" %s",
        options);
}

START_TEST(nothing_is_run_when_nothing_is_missing)
{
    ck_assert_int_eq(set_up("yosys", 1000, true, "").status, 0);
    ck_assert_str_eq(read_file("calls"), "");
}

START_TEST(only_what_is_missing_is_named_and_installed)
{
    ck_assert_str_eq(set_up("yosys", 1000, true, "--test").out, "Installing with apt-get: yosys\n");
    ck_assert(g_str_has_prefix(read_file("calls"), "sudo\n"));
    ck_assert(g_str_has_suffix(read_file("calls"), "--no-install-recommends yosys\n"));
}

START_TEST(root_needs_no_sudo)
{
    ck_assert_int_eq(set_up("cmake", 0, true, "").status, 0);
    ck_assert_ptr_null(strstr(read_file("calls"), "sudo"));
    assert_contains(read_file("calls"), "cmake");
}

START_TEST(without_sudo_it_says_what_to_run)
{
    struct outcome outcome = set_up("cmake", 1000, false, "");
    ck_assert_int_eq(outcome.status, 3);
    assert_contains(outcome.err, "As root, run: apt-get install cmake\n");
}

START_TEST(a_dry_run_installs_nothing)
{
    ck_assert_str_eq(set_up("verilator", 0, true, "--dry-run").out, "Missing: verilator\n");
    ck_assert_str_eq(read_file("calls"), "");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, nothing_is_run_when_nothing_is_missing);
    tcase_add_test(tests, only_what_is_missing_is_named_and_installed);
    tcase_add_test(tests, root_needs_no_sudo);
    tcase_add_test(tests, without_sudo_it_says_what_to_run);
    tcase_add_test(tests, a_dry_run_installs_nothing);
}

#include "support/support.h"

#include <ftw.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/wait.h>

enum {
    SKIPPED = 77,
    TIMEOUT_S = 300, /* catches a hang; no test measures speed */
};

static char *scratch;
static GSList *kept; /* keeps what tests were given reachable, so that it is no leak */

static void *keep(void *pointer)
{
    kept = g_slist_prepend(kept, pointer);
    return pointer;
}

void skip_all(const char *why)
{
    printf("Skipped: %s\n", why);
    exit(SKIPPED);
}

void need_program(const char *program)
{
    if (keep(g_find_program_in_path(program)) == NULL)
        skip_all(text_of("%s is not installed", program));
}

const char *text_of(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return keep(text);
}

const char *source_path(const char *relative)
{
    return text_of("%s/%s", SOURCE_DIR, relative);
}

const char *build_path(const char *relative)
{
    return text_of("%s/%s", BUILD_DIR, relative);
}

const char *read_file(const char *path)
{
    char *text = NULL;
    ck_assert_msg(g_file_get_contents(path, &text, NULL, NULL), "cannot read %s", path);
    return keep(text);
}

void write_file(const char *path, const char *text)
{
    FILE *stream = fopen(path, "w");
    ck_assert_msg(stream != NULL, "cannot write %s", path);
    ck_assert(fputs(text, stream) >= 0 && fclose(stream) == 0);
}

struct outcome shell(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *argv[] = {"/bin/bash", "-c", keep(g_strdup_vprintf(format, arguments)), NULL};
    va_end(arguments);
    char *out = NULL;
    char *err = NULL;
    int status = 0;
    ck_assert(g_spawn_sync(NULL, argv, NULL, 0, NULL, NULL, &out, &err, &status, NULL));
    return (struct outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                            keep(out), keep(err)};
}

json_t *json_of(struct outcome outcome)
{
    ck_assert_msg(outcome.status == 0, "exit status %d: %.2000s", outcome.status, outcome.err);
    json_t *root = json_loads(outcome.out, 0, NULL);
    ck_assert_msg(root != NULL, "not JSON: %.2000s", outcome.out);
    return keep(root);
}

json_t *json_at(json_t *root, const char *path)
{
    g_auto(GStrv) keys = g_strsplit(path, ".", 0);
    for (char **key = keys; *key != NULL; key++)
        root = json_is_array(root) ? json_array_get(root, strtoul(*key, NULL, 10))
                                   : json_object_get(root, *key);
    ck_assert_msg(root != NULL, "no %s in the JSON", path);
    return root;
}

double number_at(json_t *root, const char *path)
{
    json_t *value = json_at(root, path);
    ck_assert_msg(json_is_number(value), "%s is not a number", path);
    return json_number_value(value);
}

const char *text_at(json_t *root, const char *path)
{
    return json_string_value(json_at(root, path));
}

static void enter_own_directory(void)
{
    char *directory = keep(g_build_filename(scratch, "XXXXXX", NULL));
    ck_assert(g_mkdtemp(directory) != NULL && chdir(directory) == 0);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    return remove(path);
}

/* Debian's SystemC library has a main of its own that wants this; ours takes its place. */
int sc_main(int argc, char *argv[]);
__attribute__((weak)) int sc_main(int argc, char *argv[])
{
    (void)argc, (void)argv;
    return EXIT_FAILURE;
}

int main(int argc, char *argv[])
{
    (void)argc;
    g_setenv("SOURCE", SOURCE_DIR, TRUE);
    g_setenv("BUILD", BUILD_DIR, TRUE);
    g_setenv("SC_COPYRIGHT_MESSAGE", "DISABLE", TRUE);
    if (SANITIZED)
        g_setenv("IRQSIM_SANITIZED", "1", TRUE);
    g_setenv("PATH", text_of("%s:%s", BUILD_DIR, g_getenv("PATH")), TRUE);

    TCase *tests = keep(tcase_create("tests"));
    tcase_set_timeout(tests, TIMEOUT_S);
    tcase_add_checked_fixture(tests, enter_own_directory, NULL);
    add_tests(tests);
    Suite *suite = suite_create(keep(g_path_get_basename(argv[0])));
    suite_add_tcase(suite, tests);

    scratch = g_dir_make_tmp("irqsim-check-XXXXXX", NULL);
    SRunner *runner = keep(srunner_create(suite));
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

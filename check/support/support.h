/* What every test program shares: its main function, scratch files, and running programs. */
#ifndef IRQSIM_CHECK_SUPPORT_H
#define IRQSIM_CHECK_SUPPORT_H

#include <check.h>
#include <glib.h>
#include <jansson.h>

G_BEGIN_DECLS

/* Each test program defines this, and adds its tests to `tests`. Each test starts in an empty
 * directory of its own, which is removed afterwards. */
void add_tests(TCase *tests);

/* From add_tests: ends the program as skipped, saying why. */
G_NORETURN void skip_all(const char *why);

/* Skips unless the program is on the PATH. */
void need_program(const char *program);

/* What these return lives until the test ends. */
const char *text_of(const char *format, ...) G_GNUC_PRINTF(1, 2);
const char *source_path(const char *relative);
const char *build_path(const char *relative);
const char *read_file(const char *path);
void write_file(const char *path, const char *text);

struct outcome {
    int status; /* the exit status, or 128 plus the signal */
    const char *out;
    const char *err;
};

/* Runs a shell command with the built irqsim first on the PATH, and with $SOURCE and $BUILD set to
 * the two trees. */
struct outcome shell(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* The JSON that a command printed. The test fails unless the command succeeded. */
json_t *json_of(struct outcome outcome);

/* The value at a dotted path of keys and indices. The test fails if there is none. */
json_t *json_at(json_t *root, const char *path);
double number_at(json_t *root, const char *path);
const char *text_at(json_t *root, const char *path);

#define assert_contains(text, part)                                                                \
    ck_assert_msg(strstr(text, part) != NULL, "\"%s\" is not in: %.2000s", part, text)

G_END_DECLS

#endif

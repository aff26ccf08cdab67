#include "base/data.h"
#include "base/output.h"
#include "base/text.h"
#include "cli/cli.h"
#include "document/document.h"

#include <glib.h>
#include <string.h>

static char *starter_text(struct fault *fault)
{
    g_autofree char *path = data_path("starter.scn", fault);
    g_autofree char *text = path != NULL ? text_read(path, MAX_DOCUMENT_BYTES, fault) : NULL;
    g_autofree char *schema = data_path("schema/scenario.json", &(struct fault){0});
    if (text == NULL || schema == NULL)
        return g_steal_pointer(&text);
    g_autofree char *uri = g_filename_to_uri(schema, NULL, NULL);
    return g_strdup_printf("# yaml-language-server: $schema=%s\n%s", uri, text);
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    const char *path = cli_text(arguments, "output");
    if (path != NULL && arguments->operand_count > 0) {
        fault_set(fault, STATUS_INPUT, "irqsim init: two files are named; name one");
        return fault->status;
    }
    if (path == NULL)
        path = arguments->operand_count > 0 ? arguments->operands[0] : "-";
    bool to_file = !output_is_stdout(path);
    if (to_file && g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        fault_set(fault, STATUS_INPUT, "%s: this file exists; give another name, or remove it",
                  path);
        return fault->status;
    }
    g_autofree char *text = starter_text(fault);
    if (text == NULL || !output_write(path, text, strlen(text), fault))
        return fault->status;
    g_autofree char *printable = text_printable(path);
    if (to_file)
        printf("Wrote %s. Edit it, or try it as it is with irqsim compare.\n", printable);
    return STATUS_DONE;
}

const struct command cmd_init = {
    .name = "init",
    .summary = "Write a commented scenario to start from",
    .operands = "[OUT.scn]",
    .description = "Writes a small scenario with a critical VM, a noisy one and three policies, "
                   "to the file or else to standard output. It never replaces a file. Its first "
                   "line points editors to the JSON Schema.",
    .examples = "irqsim init first.scn",
    .most_operands = 1,
    .options =
        (const struct command_option[]){
            {.name = "output", .letter = 'o', .value = "OUT.scn", .help = "The file to write"},
            {0},
        },
    .run = run,
};

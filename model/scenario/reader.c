#include "scenario/reader.h"

#include "base/data.h"
#include "base/inputs.h"
#include "base/suggest.h"

#include <string.h>

char *reader_copy(const struct reader *reader, const char *text)
{
    return document_keep(reader->scenario->document, g_strdup(text));
}

void *reader_array(const struct reader *reader, size_t count, size_t item_bytes)
{
    return document_keep(reader->scenario->document, g_malloc0_n(count, item_bytes));
}

bool read_number_set(const struct reader *reader, const struct node *list, const char *noun,
                     unsigned *set)
{
    if (list == NULL)
        return true;
    *set = 0;
    for (size_t i = 0; i < list->count; i++) {
        uint32_t number = 0;
        node_count32(list->items[i], 0, COLORS - 1, &number, reader->fault);
        if (*set >> number & 1)
            return node_fault(list->items[i], reader->fault, "%s %u is given twice; remove one",
                              noun, number);
        *set |= 1U << number;
    }
    return true;
}

bool read_irq_name(const struct reader *reader, const struct scenario_vm *vm,
                   const struct node *name, unsigned *index)
{
    const char *names[MAX_VM_IRQS + 1] = {NULL};
    for (*index = 0; *index < vm->irq_count; ++*index) {
        names[*index] = vm->irqs[*index].name;
        if (strcmp(names[*index], name->text) == 0)
            return true;
    }
    return node_fault(name, reader->fault, "unknown interrupt '%s' in VM '%s'; %s", name->text,
                      vm->name, suggest(name->text, names).text);
}

bool read_irq_set(const struct reader *reader, const struct scenario_vm *vm,
                  const struct node *list, uint32_t *set)
{
    for (size_t i = 0; i < node_count(list); i++) {
        unsigned index = 0;
        if (!read_irq_name(reader, vm, list->items[i], &index))
            return false;
        if (*set >> index & 1)
            return node_fault(list->items[i], reader->fault, "'%s' is given twice; remove one",
                              vm->irqs[index].name);
        *set |= 1U << index;
    }
    return true;
}

static char *find_file(const struct reader *reader, const struct node *node, const char *shipped)
{
    /* On the command line, the shell has completed it from the working directory. */
    if (node->place.line == 0 && g_file_test(node->text, G_FILE_TEST_EXISTS))
        return g_strdup(node->text);
    g_autofree char *beside = path_beside(reader->scenario->path, node->text);
    if (g_file_test(beside, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&beside);
    if (shipped == NULL)
        return NULL;
    g_autofree char *name = g_path_get_basename(node->text);
    g_autofree char *relative = g_build_filename(shipped, name, NULL);
    /* Only NAME and guests/NAME: a slip in any other path must not find one of ours. */
    if (strcmp(node->text, name) != 0 && strcmp(node->text, relative) != 0)
        return NULL;
    return data_path(relative, &(struct fault){0});
}

char *read_path(const struct reader *reader, const struct node *node, const char *shipped)
{
    char *path = document_keep(reader->scenario->document, find_file(reader, node, shipped));
    if (path != NULL && !g_file_test(path, G_FILE_TEST_IS_DIR)) {
        inputs_note(path);
        return path;
    }
    g_autofree char *beside = path_beside(reader->scenario->path, node->text);
    if (path != NULL)
        node_fault(node, reader->fault, "'%.300s' is a directory; name a file", path);
    else
        node_fault(node, reader->fault, "there is no file '%.300s'; %s%s", beside,
                   strchr(node->text, '\\') != NULL ? "write '/' between directories"
                                                    : "a path is relative to the scenario",
                   shipped != NULL ? ", and irqsim's own guests are built only where the package "
                                     "gcc-aarch64-linux-gnu is installed"
                                   : "");
    return NULL;
}

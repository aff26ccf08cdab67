#include "document/document.h"

#include "base/text.h"
#include "document/parser.h"

#include <glib.h>
#include <string.h>

struct document {
    const struct node *root;
    GPtrArray *memory;
};

void *document_keep(struct document *document, void *memory)
{
    g_ptr_array_add(document->memory, memory);
    return memory;
}

struct node *document_copy(struct document *document, const struct node *node)
{
    return document_keep(document, g_memdup2(node, sizeof *node));
}

struct document *document_parse(const char *path, const char *text, const char *what,
                                struct fault *fault)
{
    struct document *document = g_new0(struct document, 1);
    document->memory = g_ptr_array_new_with_free_func(g_free);
    struct parse_input input = {document_keep(document, g_strdup(path)), text, NULL, true};
    struct place top = {path, 1, 1};
    if (strlen(text) > MAX_DOCUMENT_BYTES)
        fault_at(fault, top, "the file is larger than the limit of %d MiB",
                 MAX_DOCUMENT_BYTES >> 20);
    else
        document->root = parse_nodes(document, input, fault);

    if (document->root != NULL && document->root->kind != NODE_NULL)
        return document;
    if (document->root != NULL)
        fault_at(fault, top, "the file is empty; it should hold %s", what);
    document_free(document);
    return NULL;
}

struct document *document_load(const char *path, const char *what, struct fault *fault)
{
    g_autofree char *text = text_read(path, MAX_DOCUMENT_BYTES, fault);
    return text != NULL ? document_parse(path, text, what, fault) : NULL;
}

const struct node *document_root(const struct document *document)
{
    return document->root;
}

void document_set_root(struct document *document, const struct node *root)
{
    document->root = root;
}

const struct node *document_parse_value(struct document *document, const char *origin,
                                        const char *label, const char *text, struct fault *fault)
{
    struct parse_input input = {
        .file = document_keep(document, g_strdup(origin)),
        .text = document_keep(document, g_strstrip(g_utf8_make_valid(text, -1))),
        .label = document_keep(document, g_strdup(label)),
    };
    if (input.text[0] != '\0' && strchr("[{'\"", input.text[0]) != NULL)
        return parse_nodes(document, input, fault);
    struct node *node = document_keep(document, g_new(struct node, 1));
    *node = (struct node){.kind = is_null_text(input.text) ? NODE_NULL : NODE_SCALAR,
                          .place = {input.file, 0, 0},
                          .label = input.label,
                          .text = input.text};
    return node;
}

void document_free(struct document *document)
{
    if (document == NULL)
        return;
    g_ptr_array_unref(document->memory);
    g_free(document);
}

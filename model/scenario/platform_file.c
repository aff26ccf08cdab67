#include "scenario/platform_file.h"

#include "base/data.h"
#include "base/text.h"
#include "document/emit.h"
#include "document/fields.h"
#include "scenario/parameter_nodes.h"

#include <glib.h>
#include <math.h>

enum {
    PLATFORM_FORMAT = 1
};

static const char what[] = "a platform file";
static const char *const origins[] = {"documented", "calibrated", "assumed", NULL};

static const char *origin_name(enum origin origin)
{
    return origins[origin];
}

bool platform_is_shipped(const char *name)
{
    return g_ascii_strcasecmp(name, SHIPPED_PLATFORM) == 0;
}

static bool read_range(size_t index, const struct node *range, uint64_t value,
                       struct provenance *provenance, struct fault *fault)
{
    provenance->has_range = range != NULL;
    if (range == NULL)
        return true;
    if (range->kind != NODE_LIST || range->count != 2)
        return node_fault(range, fault, "expected two values; write [least, most]");
    if (!parameter_read(index, range->items[0], &provenance->least, fault) ||
        !parameter_read(index, range->items[1], &provenance->most, fault))
        return false;
    return (provenance->least <= value && value <= provenance->most) ||
           node_fault(range, fault, "the value %s is outside it; write [least, most] around it",
                      parameter_text(index, value).text);
}

/* A value alone, or a map that also says where it comes from. */
static bool read_entry(struct platform_file *file, size_t index, const struct node *node,
                       struct fault *fault)
{
    static const char *const keys[] = {"value", "origin", "source", "range", NULL};
    const struct node *map = node->kind == NODE_MAP ? node : NULL;
    struct provenance *provenance = &file->provenance[index];
    struct quantity_text example = parameter_text(index, platform_parameters[index].least);
    uint64_t value = 0;
    unsigned origin = ORIGIN_ASSUMED;
    const char *source = NULL;
    if (!node_map(map, keys, fault) || (map && !map_needs(map, "value", example.text, fault)) ||
        !parameter_read(index, map != NULL ? map_get(map, "value") : node, &value, fault) ||
        !node_keyword(map_get(map, "origin"), origins, &origin, fault) ||
        !node_prose(map_get(map, "source"), &source, fault))
        return false;
    parameter_set(&file->values, index, value);
    g_free(provenance->source);
    *provenance = (struct provenance){.origin = origin, .source = g_strdup(source)};
    return read_range(index, map_get(map, "range"), value, provenance, fault);
}

static bool read_file(struct platform_file *file, const struct node *root, bool complete,
                      struct fault *fault)
{
    static const char *const keys[] = {"format",     "name",      "description",
                                       "parameters", "residuals", NULL};
    const struct node *parameters = map_get(root, "parameters");
    g_autofree char *file_name = g_filename_display_basename(root->place.file);
    const char *name = file_name;
    const char *description = "";
    if (!document_format(root, PLATFORM_FORMAT, what, fault) || !node_map(root, keys, fault) ||
        !map_needs(root, "parameters", "{cpu.clock: 1.2GHz}", fault) ||
        !node_text(map_get(root, "name"), &name, fault) ||
        !node_prose(map_get(root, "description"), &description, fault) ||
        !parameter_check_keys(parameters, NULL, fault))
        return false;
    g_free(file->name);
    g_free(file->description);
    file->name = g_strdup(name);
    file->description = g_strstrip(g_strdup(description));
    for (size_t i = 0; i < parameters->count; i++)
        if (!read_entry(file, (size_t)parameter_index(parameters->keys[i]->text),
                        parameters->items[i], fault))
            return false;
    for (size_t i = 0; complete && parameters->count < PARAMETER_COUNT && i < PARAMETER_COUNT; i++)
        if (!map_needs(parameters, platform_parameters[i].key, "VALUE", fault))
            return false;
    return platform_check(&file->values, fault) || node_fault(parameters, fault, "%s", fault->text);
}

/* Frees the document, which is NULL after a fault. */
static bool overlay(struct platform_file *file, struct document *document, bool complete,
                    struct fault *fault)
{
    bool ok = document != NULL && read_file(file, document_root(document), complete, fault);
    document_free(document);
    return ok;
}

static struct platform_file *load_shipped(struct fault *fault)
{
    g_autofree char *path = data_path("platforms/" SHIPPED_PLATFORM ".yaml", fault);
    struct platform_file *file = g_new0(struct platform_file, 1);
    if (path != NULL && overlay(file, document_load(path, what, fault), true, fault))
        return file;
    platform_file_free(file);
    return NULL;
}

/* Frees the text, which is NULL after a fault. */
static struct platform_file *load_text(const char *path, char *text, struct fault *fault)
{
    struct platform_file *file = text != NULL ? load_shipped(fault) : NULL;
    if (file != NULL && !overlay(file, document_parse(path, text, what, fault), false, fault))
        g_clear_pointer(&file, platform_file_free);
    g_free(text);
    return file;
}

struct platform_file *platform_file_load(const char *name, struct fault *fault)
{
    if (platform_is_shipped(name))
        return load_shipped(fault);
    return load_text(name, text_read(name, MAX_DOCUMENT_BYTES, fault), fault);
}

struct platform_file *platform_file_parse(const char *path, const char *text, size_t size_bytes,
                                          struct fault *fault)
{
    return load_text(path, text_decode(path, text, size_bytes, fault), fault);
}

static void write_text(FILE *stream, const char *before, const char *text, const char *after)
{
    g_autofree char *scalar = emit_scalar(text);
    fprintf(stream, "%s%s%s", before, scalar, after);
}

static void write_real(FILE *stream, const char *before, const char *format, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    fprintf(stream, "%s%s", before, g_ascii_formatd(digits, sizeof digits, format, value));
}

static void write_parameter(const struct platform_file *file, size_t index, FILE *stream)
{
    const struct provenance *provenance = &file->provenance[index];
    fprintf(stream, "  %s: {value: %s, origin: %s", platform_parameters[index].key,
            parameter_text(index, parameter_get(&file->values, index)).text,
            origin_name(provenance->origin));
    if (provenance->has_range)
        fprintf(stream, ", range: [%s, %s]", parameter_text(index, provenance->least).text,
                parameter_text(index, provenance->most).text);
    if (provenance->source != NULL)
        write_text(stream, ", source: ", provenance->source, "");
    fputs("}\n", stream);
}

static void write_residual(const struct residual *residual, FILE *stream)
{
    write_text(stream, "  - {figure: ", residual->figure, "");
    if (residual->unit[0] != '\0')
        write_text(stream, ", unit: ", residual->unit, "");
    write_real(stream, ", measured: ", "%.7g", residual->measured);
    write_real(stream, ", model: ", "%.7g", residual->model);
    double error = residual->model / residual->measured - 1;
    if (isfinite(error))
        write_real(stream, ", error_percent: ", "%.1f", 100 * error);
    fputs("}\n", stream);
}

void platform_file_write(const struct platform_file *file, const struct residual *residuals,
                         size_t residual_count, FILE *stream)
{
    fprintf(stream, "format: %d\n", PLATFORM_FORMAT);
    write_text(stream, "name: ", file->name, "\n");
    if (file->description != NULL && file->description[0] != '\0')
        write_text(stream, "description: ", file->description, "\n");
    fputs("parameters:\n", stream);
    for (size_t i = 0; i < PARAMETER_COUNT; i++)
        write_parameter(file, i, stream);
    if (residual_count > 0)
        fputs("residuals:\n", stream);
    for (size_t i = 0; i < residual_count; i++)
        write_residual(&residuals[i], stream);
}

void platform_file_free(struct platform_file *file)
{
    if (file == NULL)
        return;
    for (size_t i = 0; i < PARAMETER_COUNT; i++)
        g_free(file->provenance[i].source);
    g_free(file->name);
    g_free(file->description);
    g_free(file);
}

/* Reads checked values out of a document's nodes.
 *
 * A NULL node, which is what map_get gives for a key that is left out, is always accepted and
 * leaves the value at its default. Keys and keywords match in any letter case. Lists of words end
 * with NULL. */
#ifndef IRQSIM_DOCUMENT_FIELDS_H
#define IRQSIM_DOCUMENT_FIELDS_H

#include "base/quantity.h"
#include "document/document.h"

/* False and true by turns. */
extern const char *const flag_words[];

/* Bad input at a node, as "FILE:LINE:COLUMN: label: what". Returns false. */
bool node_fault(const struct node *node, struct fault *fault, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Checks that the root is a map whose `format`, if it has one, is no newer than `newest`. */
bool document_format(const struct node *root, unsigned newest, const char *what,
                     struct fault *fault);

/* Checks that it is a map, and, unless `keys` is NULL, has no other keys. Empty counts as a map. */
bool node_map(const struct node *node, const char *const *keys, struct fault *fault);

/* Checks that it is a list of at most `most` items. Empty counts as a list. */
bool node_list(const struct node *node, size_t most, struct fault *fault);

/* Of a list or a map; 0 for NULL. */
static inline size_t node_count(const struct node *node)
{
    return node != NULL ? node->count : 0;
}

const struct node *map_get(const struct node *map, const char *key);

/* Where the key stands in the map, or -1. */
long map_index(const struct node *map, const char *key);

/* Refuses a map without the key, and shows `example` as its value. */
bool map_needs(const struct node *map, const char *key, const char *example, struct fault *fault);

/* Text that may also be left without a value. */
bool node_prose(const struct node *node, const char **value, struct fault *fault);

bool node_text(const struct node *node, const char **value, struct fault *fault);
bool node_flag(const struct node *node, bool *value, struct fault *fault);
bool node_keyword(const struct node *node, const char *const *choices, unsigned *value,
                  struct fault *fault);
bool node_quantity(const struct node *node, enum quantity quantity, uint64_t least, uint64_t most,
                   uint64_t *value, struct fault *fault);
bool node_count32(const struct node *node, uint32_t least, uint32_t most, uint32_t *value,
                  struct fault *fault);

/* The value of a key that has been checked already, or if it is left out `otherwise`, which for a
 * keyword is the first choice. */
const char *map_text(const struct node *map, const char *key, const char *otherwise);
bool map_flag(const struct node *map, const char *key, bool otherwise);
unsigned map_keyword(const struct node *map, const char *key, const char *const *choices);
uint64_t map_quantity(const struct node *map, const char *key, enum quantity quantity,
                      uint64_t otherwise);

/* Where a key that is a name stands in the map, letter for letter, or -1. */
long map_name_index(const struct node *map, const char *name);

/* The map's keys, for base/suggest.h. The caller frees the list, not its words, with g_free. */
const char **map_names(const struct node *map);

/* Where a path that the file `from` names is. The caller frees it with g_free. */
char *path_beside(const char *from, const char *path);

/* The reverse: how one file names another. Neither need exist. */
char *path_relative(const char *from_file, const char *to_file);

#endif

/* The one way that results are printed as JSON. */
#ifndef IRQSIM_BASE_JSON_H
#define IRQSIM_BASE_JSON_H

#include <jansson.h>
#include <stdint.h>

/* Indented, keys in the order that they were set, reals to 15 digits, with a final newline. Takes
 * over the caller's reference. */
void json_print(json_t *root, FILE *stream);

/* Unlike jansson's own, these never give NULL: bytes that are not UTF-8 are replaced; a NULL text,
 * NaN and infinity become null; a count past 2^63 becomes a real. */
json_t *json_text(const char *text);
json_t *json_count(uint64_t value);
json_t *json_figure(double value);

#endif

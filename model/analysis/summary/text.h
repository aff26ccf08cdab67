/* A summary's JSON as tables for a terminal. */
#ifndef IRQSIM_ANALYSIS_SUMMARY_TEXT_H
#define IRQSIM_ANALYSIS_SUMMARY_TEXT_H

#include <jansson.h>

/* Shows the "spread" too, where the summary has one. */
void summary_print(const json_t *summary, FILE *stream);

#endif

/* A summary's JSON as tables and sentences, which a terminal and the report both show. The caller
 * owns the results. A table with nothing to say has only its headings. */
#ifndef IRQSIM_ANALYSIS_SUMMARY_TABLES_H
#define IRQSIM_ANALYSIS_SUMMARY_TABLES_H

#include "analysis/summary/figures.h"
#include "base/table.h"

#include <glib.h>
#include <jansson.h>

/* A cell with the figure, or with "-" if it is not a number. */
void figure_cell(struct table *table, show_function *show, const json_t *figure);

/* Three cells: a VM's L1D refills, L2 refills and bus accesses. */
void traffic_cells(struct table *table, const json_t *vm);

/* What became of each interrupt's raises. */
struct table *table_of_interrupts(const json_t *summary);

/* Latency, execution and response of each interrupt, and passes of background work. */
struct table *table_of_times(const json_t *summary);

struct table *table_of_vms(const json_t *summary);

/* The critical job's execution time in each mode of the system. */
struct table *table_of_modes(const json_t *summary);

struct table *table_of_spread(const json_t *summary);

/* Gaps in the events, interrupts that never arrived and why, and the deadlines. */
GPtrArray *summary_remarks(const json_t *summary);

#endif

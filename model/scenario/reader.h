/* The parts of the scenario loader. Private to this directory.
 *
 * They read a document that has passed as scenario_shape, so what is left to refuse is what does
 * not fit together. The document owns all that they allocate. */
#ifndef IRQSIM_SCENARIO_READER_H
#define IRQSIM_SCENARIO_READER_H

#include "document/fields.h"
#include "scenario/grammar.h"
#include "scenario/scenario.h"

#include <glib.h>

struct reader {
    struct scenario *scenario;
    const struct node *vms;
    struct fault *fault;
};

bool apply_override(struct document *document, const char *override, struct fault *fault);
bool read_platform(const struct reader *reader, const struct node *node);
bool read_vms(const struct reader *reader);
bool read_policies(const struct reader *reader, const struct node *policies);

/* These two take the VM's own node. Work comes second, as it can name any interrupt. */
bool read_irqs(const struct reader *reader, struct scenario_vm *vm, const struct node *node);
bool read_vm_work(const struct reader *reader, struct scenario_vm *vm, const struct node *node);

/* Once the work is known: refuses an interrupt that nothing raises. */
bool settle_irqs(const struct reader *reader, struct scenario_vm *vm, const struct node *node);

char *reader_copy(const struct reader *reader, const char *text);
void *reader_array(const struct reader *reader, size_t count, size_t item_bytes);

/* A list of CPUs or colors as a set. A NULL list leaves the set as it is. */
bool read_number_set(const struct reader *reader, const struct node *list, const char *noun,
                     unsigned *set);

bool read_irq_name(const struct reader *reader, const struct scenario_vm *vm,
                   const struct node *name, unsigned *index);
bool read_irq_set(const struct reader *reader, const struct scenario_vm *vm,
                  const struct node *list, uint32_t *set);

/* The file that a node names, which must exist; it is noted as an input. One that is not beside
 * the scenario is looked for in the program's own directory `shipped`, unless that is NULL. */
char *read_path(const struct reader *reader, const struct node *node, const char *shipped);

#endif

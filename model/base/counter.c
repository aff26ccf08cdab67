#include "base/counter.h"

#define COUNTER_ROW(enumerator, name, number) {name, number},
static const struct {
    const char *name;
    unsigned number;
} rows[] = {COUNTERS(COUNTER_ROW)};

const char *counter_name(enum counter counter)
{
    return rows[counter].name;
}

unsigned counter_event_number(enum counter counter)
{
    return rows[counter].number;
}

enum counter counter_by_event_number(unsigned number)
{
    unsigned i = 0;
    while (i < COUNTER_KINDS && rows[i].number != number)
        i++;
    return (enum counter)i;
}

#include "runs.h"
void add_tests(TCase *t)
{
    (void)t;
}

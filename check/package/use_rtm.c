#include "rtm/rtm.h"
#include "rtm/table.h"

#include <stdlib.h>

int main(void)
{
    struct rtm_table table = {.version = RTM_TABLE_VERSION, .vm_count = 1, .vms = {{.cpus = 1}}};
    if (rtm_table_fault(&table) != NULL)
        return EXIT_FAILURE;
    table.vms[0].cpus = 0;
    return rtm_table_fault(&table) != NULL ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* For a CPU that the scenario leaves free, since the port needs a VM on each. */
#include "guest.h"

void guest_main(void)
{
}

#include "base/version.h"

const char *irqsim_version(void)
{
    return IRQSIM_VERSION;
}

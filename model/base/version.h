/* The release of irqsim, such as "1.0.0". */
#ifndef IRQSIM_BASE_VERSION_H
#define IRQSIM_BASE_VERSION_H

const char *irqsim_version(void);

#endif

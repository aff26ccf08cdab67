/* Sets as bit masks. A guest numbers its CPUs from 0, in the order of its VM's set. */
#ifndef IRQSIM_PATH_SETS_H
#define IRQSIM_PATH_SETS_H

static inline unsigned set_lowest(unsigned set)
{
    return (unsigned)__builtin_ctz(set);
}

static inline unsigned set_size(unsigned set)
{
    return (unsigned)__builtin_popcount(set);
}

#define FOR_EACH_MEMBER(member, set)                                                               \
    for (unsigned member##_left = (set), (member) = 0;                                             \
         member##_left != 0 && ((member) = set_lowest(member##_left), 1);                          \
         member##_left &= member##_left - 1)

static inline unsigned vcpu_of(unsigned vm_cpus, unsigned cpu)
{
    return set_size(vm_cpus & ((1U << cpu) - 1));
}

static inline unsigned vcpus_of(unsigned vm_cpus, unsigned cpus)
{
    unsigned vcpus = 0;
    FOR_EACH_MEMBER (cpu, vm_cpus & cpus)
        vcpus |= 1U << vcpu_of(vm_cpus, cpu);
    return vcpus;
}

static inline unsigned cpus_of(unsigned vm_cpus, unsigned vcpus)
{
    unsigned cpus = 0;
    FOR_EACH_MEMBER (cpu, vm_cpus)
        cpus |= (vcpus >> vcpu_of(vm_cpus, cpu) & 1) << cpu;
    return cpus;
}

#endif

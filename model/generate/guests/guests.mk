# Builds the guests as flat images. The Makefile beside it says which.
CROSS_COMPILE ?= aarch64-linux-gnu-

guest_flags += -std=c11 -O2 -Wall -Wextra -Werror -mcpu=cortex-a53 -mgeneral-regs-only \
               -ffreestanding -fno-pie -fno-stack-protector -fno-tree-loop-distribute-patterns \
               -nostdlib -static -Wl,--build-id=none -T runtime/guest.ld \
               -Iruntime -I.. -I../rtm/include
runtime := $(wildcard runtime/*.[cS])
headers := $(wildcard *.h runtime/*.h) Makefile

.SECONDARY:

%.bin: %.elf
	$(CROSS_COMPILE)objcopy -O binary $< $@

idle.elf: idle.c $(runtime) $(headers)
	$(CROSS_COMPILE)gcc $(guest_flags) $(filter %.c %.S,$^) -o $@

described%.elf: described%.c handlers.c results.c $(runtime) $(headers)
	$(CROSS_COMPILE)gcc $(guest_flags) $(filter %.c %.S,$^) -o $@

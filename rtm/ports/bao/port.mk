# What a configuration's config.mk includes to put the RTM into Bao. The directory rtm/ lies in the
# configuration's. A wrap that matches nothing is silent, so probes.c checks each at boot.
rtm_dirs := core drivers policies ports/aarch64 ports/bao
rtm_sources := $(wildcard $(rtm_dirs:%=$(config_dir)/rtm/%/*.c))
config-objs-y += $(rtm_sources:$(config_dir)/%.c=%.o)

# Small code leaves more of the caches to the guests.
rtm_flags := -Os -mcmodel=tiny -fomit-frame-pointer
$(foreach source,$(rtm_sources),%/$(source:$(config_dir)/%.c=%.o)): override CFLAGS += $(rtm_flags)

rtm_wraps := vmm_init vm_init gic_handle gic_maintenance_handler vgic_inject_hw vgic_inject_sgi \
             vgicd_emul_handler psci_power_down hypercall
override LDFLAGS += $(rtm_wraps:%=--wrap=%)
override CPPFLAGS += -I$(config_dir)/rtm/include

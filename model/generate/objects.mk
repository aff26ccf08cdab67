# Bao's build reads this after config.mk. The guests are built first, since config.c embeds them.
guest_dir := $(config_dir)/guests
override CFLAGS += -Wa,-I$(guest_dir)
override CPPFLAGS += -I$(config_dir)

$(build_dir)/config.o: $(config_dir)/config.c $(guest_images:%=$(guest_dir)/%)

$(guest_images:%=$(guest_dir)/%) &: guests-may-have-changed
	@$(MAKE) --no-print-directory -C $(guest_dir) $(guest_images)

.PHONY: guests-may-have-changed
.DEFAULT_GOAL := all

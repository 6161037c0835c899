# The C sources, found by folder, and the tvsim program.
PACKAGES_WITH_PC := sndfile flac soxr libpng libcjson zlib libzip
CFLAGS ?= -O3 -g
CXXFLAGS ?= -O2
# No fused multiply-add: a scenario gives the same samples from any compiler and optimization level.
C_LANGUAGE = -std=c11 -D_GNU_SOURCE -ffp-contract=off -fno-math-errno -fno-trapping-math
PACKAGE_INCLUDES = $(call once,PACKAGE_INCLUDES,pkg-config --cflags-only-I $(PACKAGES_WITH_PC))
INCLUDES = -I. -Imodel/include -I$(BUILD)/generated -isystem $(FST_INCLUDE) \
	$(patsubst -I%,-isystem %,$(PACKAGE_INCLUDES))
WARNINGS := -Wall -Wextra -Wconversion -Wshadow
LIBRARIES = $(shell pkg-config --libs $(PACKAGES_WITH_PC)) -lcsv -lm -pthread

c_files = $(sort $(wildcard $(addsuffix /*.c,$(1))))
objects = $(patsubst %,$(BUILD)/%.o,$(basename $(1)))

PLAIN_SOURCES := $(call c_files,model/common model/driver $(addprefix model/,$(CHIPS)))
# A kernel's file, and its test's, has the name of its block; a chip's blocks begin with the chip's.
CHIPS_LEFT_OUT := $(filter-out $(CHIPS),$(basename $(notdir $(wildcard rtl/*/*.f))))
kernel_files = $(filter-out $(foreach chip,$(CHIPS_LEFT_OUT),$(1)/$(chip)%),$(call c_files,$(1)))
TUNED_SOURCES := $(call kernel_files,model/tuned)
MODEL_SOURCES := $(PLAIN_SOURCES) $(TUNED_SOURCES)
MODEL_KIND := $(if $(filter 1,$(PLAIN)),plain,tuned)
MODEL_OBJECTS_plain := $(PLAIN_SOURCES:%.c=$(BUILD)/plain/%.o)
MODEL_OBJECTS_tuned := $(call objects,$(MODEL_SOURCES))
MODEL_OBJECTS := $(MODEL_OBJECTS_$(MODEL_KIND))
CHIP_JUDGES := $(addprefix tb/judges/procedures/,$(CHIPS)) $(addprefix tb/judges/contracts/,$(CHIPS))
BENCH_SOURCES := $(call c_files,support support/files vectors/generator tb/bench tb/board/systemc $(CHIP_JUDGES) \
	$(filter-out tb/tools/cli,$(wildcard tb/bench/* tb/judges/* tb/tools/*)))
CLI_SOURCES := $(call c_files,tb/tools/cli)
BUILT_IN_FILES = $(sort $(foreach chip,$(CHIPS),$(wildcard vectors/tables/$(chip).*) rtl/$(chip)/$(chip).f \
	$(call rtl_files,$(chip))) $(wildcard tb/tools/export/*.sv tb/tools/export/*.mk tb/judges/report/report.*))

# Objects, not an archive: procedures and tests register themselves, and a linker would drop them from one.
PRODUCT_OBJECTS = $(MODEL_OBJECTS) $(call objects,$(BENCH_SOURCES)) $(BUILD)/generated/built_in.o $(RTL_OBJECTS) \
	$(patsubst %,$(BUILD)/fst/%.o,fstapi fastlz lz4)

$(BUILD)/tvsim: $$(PRODUCT_OBJECTS) $(call objects,$(CLI_SOURCES))
	@echo "LINK $@"
	@$(CXX) $(LDFLAGS) -o $@ $(filter-out FORCE,$^) $(LIBRARIES)
	@$(if $(OPEN_CORES),rm -f,touch) $@.lacks-open-cores

# $(call compile_c,FLAGS)
compile_c = echo "CC   $<" && mkdir -p $(@D) && $(CC) $(C_LANGUAGE) $(INCLUDES) $(WARNINGS) $(CPPFLAGS) $(1) -MMD -MP -c -o $@ $<

$(BUILD)/%.o: %.c | $(BUILD)/generated/chips.inc
	@$(call compile_c,$(CFLAGS))

# Rewrites a file only when its text changes, so that nothing is rebuilt for nothing.
refresh = mkdir -p $(@D) && { $(1); } >$@.new && { cmp -s $@.new $@ && rm $@.new || mv $@.new $@; }

$(BUILD)/generated/chips.inc: FORCE
	@$(call refresh,for chip in $(CHIPS); do echo "TV_CHIP($$chip)"; done)

$(BUILD)/generated/built_in.c: FORCE
	@$(call refresh,scripts/embed.sh $(BUILT_IN_FILES))

$(BUILD)/generated/built_in.o: $(BUILD)/generated/built_in.c $$(BUILT_IN_FILES)
	@$(CC) -I. -c -o $@ $<

-include $(shell find $(BUILD) -type f -name '*.d' -not -name '*__ver.d' 2>/dev/null)

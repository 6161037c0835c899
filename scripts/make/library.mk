# libtvsim: the models, the register-level API and the DPI-C functions. libtvsim-systemc: the SystemC modules, with all that is behind them.
.PHONY: library
VERSION := $(shell sed -n 's/^.define TV_VERSION "\(.*\)"/\1/p' model/include/tvsim/chip.h)
# State is caller-owned, so a change in the size of any public struct needs a new number here.
SONAME := libtvsim.so.1
LIB := $(BUILD)/lib
PUBLIC_HEADERS := $(filter-out $(patsubst rtl/%,model/include/tvsim/%.h,$(filter-out $(CHIPS:%=rtl/%),$(wildcard rtl/*))), \
	$(wildcard model/include/tvsim/*.h))
PIC_OBJECTS := $(if $(filter plain,$(MODEL_KIND)),$(MODEL_OBJECTS),$(MODEL_SOURCES:%.c=$(BUILD)/pic/%.o)) \
	$(patsubst %.c,$(BUILD)/pic/%.o,$(call c_files,model/bindings model/bindings/dpi))
MODULES_HEADER := $(BUILD)/generated/tvsim/detail/systemc_chips.h
SYSTEMC_SOURCES := $(wildcard tb/board/systemc/*.cpp)
SYSTEMC_CFLAGS = $(call once,SYSTEMC_CFLAGS,pkg-config --cflags systemc)
SYSTEMC_FLAGS = -std=c++17 $(INCLUDES) -Itb/board/systemc/include \
	$(patsubst -I%,-isystem %,$(SYSTEMC_CFLAGS))

library: $(LIB)/libtvsim.a $(LIB)/$(SONAME) $(LIB)/libtvsim-systemc.a ## build the libraries in build/lib

$(BUILD)/pic/%.o: %.c | $(BUILD)/generated/chips.inc
	@echo "CC   $< (library)"
	@mkdir -p $(@D)
	@$(CC) $(C_LANGUAGE) -I. -Imodel/include -I$(BUILD)/generated $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -fPIC -fno-semantic-interposition -MMD -MP -c -o $@ $<

# Only the functions and descriptors that the public headers declare are exported.
$(LIB)/exports.txt: FORCE
	@$(call refresh,grep -ohP '^[a-z].*[ *]\Ktv_\w+(?=\x28|(?<=_chip);)' $(PUBLIC_HEADERS) | sort -u)

$(LIB)/$(SONAME): $(PIC_OBJECTS) $(LIB)/exports.txt
	@echo "LINK $@"
	@{ echo '{ global:'; sed 's/$$/;/' $(LIB)/exports.txt; echo 'local: *; };'; } >$(LIB)/exports.map
	@$(CC) $(LDFLAGS) -shared -Wl,-soname,$(SONAME),--version-script,$(LIB)/exports.map -o $@ $(PIC_OBJECTS)

$(LIB)/libtvsim.a: $(PIC_OBJECTS) $(LIB)/exports.txt
	@echo "AR   $@"
	@$(LD) -r --force-group-allocation -o $(LIB)/tvsim.o $(PIC_OBJECTS)
	@objcopy --keep-global-symbols=$(LIB)/exports.txt $(LIB)/tvsim.o
	@rm -f $@ && $(AR) rcs $@ $(LIB)/tvsim.o

$(BUILD)/write-modules: $(call objects,tb/board/systemc/tools/write_modules.c tb/bench/device/catalog.c support/base.c) $(MODEL_OBJECTS)
	@$(CC) $(LDFLAGS) -o $@ $^

$(MODULES_HEADER): $(BUILD)/write-modules
	@$(call refresh,$<)

$(BUILD)/%.sc.o: %.cpp | $(MODULES_HEADER)
	@echo "CXX  $<"
	@mkdir -p $(@D)
	@$(CXX) $(SYSTEMC_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CXXFLAGS) -MMD -MP -c -o $@ $<

$(LIB)/libtvsim-systemc.a: $(SYSTEMC_SOURCES:%.cpp=$(BUILD)/%.sc.o) $(RTL_OBJECTS) \
		$(MODEL_OBJECTS) $(call objects,$(call c_files,support vectors/generator tb/bench tb/bench/device tb/board/systemc))
	@echo "AR   $@"
	@mkdir -p $(@D)
	@rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/lint/%.cpp.ok: %.cpp .clang-tidy | $(MODULES_HEADER)
	@echo "LINT $<"
	@mkdir -p $(@D)
	@$(CXX) $(SYSTEMC_FLAGS) $(WARNINGS) -Werror -fsyntax-only -MMD -MP -MT $@ -MF $@.d $<
	@$(CLANG_TIDY) $< -- $(SYSTEMC_FLAGS) -fno-caret-diagnostics
	@touch $@

lint: $(patsubst %,$(BUILD)/lint/%.ok,$(SYSTEMC_SOURCES) $(wildcard tb/board/systemc/tools/*.c examples/*.c examples/*.cpp \
	tb/tests/library/*.cpp))

.PHONY: test
TEST_SOURCES := $(call c_files,tb/tests $(filter-out $(addprefix tb/tests/,tuned $(CHIPS_LEFT_OUT)),$(wildcard tb/tests/*))) \
	$(call kernel_files,tb/tests/tuned)
TEST_OBJECTS := $(call objects,$(TEST_SOURCES)) $(BUILD)/tb/tests/harness/gtest_shim.o $(BUILD)/plain/models.o \
	$(if $(filter plain,$(MODEL_KIND)),$(call objects,$(TUNED_SOURCES)))

test: $(BUILD)/tvsim-tests $(BUILD)/tvsim ## run the tests, the long ones on the model ([ON=both] in lockstep; [FILTER=a GoogleTest filter])
	@TVSIM_ON='$(or $(ON),$(TVSIM_ON),model)' scripts/run-tests.sh $(BUILD)/tvsim-tests $(JOBS) '$(or $(FILTER),*)'

$(BUILD)/tvsim-tests: $$(PRODUCT_OBJECTS) $(TEST_OBJECTS)
	@echo "LINK $@"
	@$(CXX) $(LDFLAGS) -o $@ $^ $(LIBRARIES) -lgtest

$(BUILD)/tb/tests/harness/gtest_shim.o: tb/tests/harness/gtest_shim.cpp
	@echo "CXX  $<"
	@mkdir -p $(@D)
	@$(CXX) -std=c++17 -I. $(WARNINGS) $(CPPFLAGS) $(CXXFLAGS) -MMD -MP -c -o $@ $<

# The TV set. It needs all five chips; a build with fewer goes without it.
.PHONY: board board-switch
BOARD_LACKS := $(filter-out $(CHIPS),tb1328 tc90a80 ta1383 ta8845 ta1318)
BOARD_SOURCES := $(call c_files,tb/board)
BOARD := $(BUILD)/tvsim-board

# The shell reads the values from its environment, so that a file's name may hold any character.
export IMAGE CAPTURE TYPE RATE SCALE WAVE FROM TO ON
board_option = $(if $(value $(1)),--$(2) "$$$(1)")
BOARD_OPTIONS = $(call board_option,ON,on) $(SOCKETS:%=--socket %) $(call board_option,FROM,from) $(call board_option,TO,to) \
	$(if $(filter 1,$(WAVE)),--wave results/board/board.fst,$(call board_option,WAVE,wave))

board: $(BOARD) ## a picture through the TV set, into results/board/ ([IMAGE=x.png | CAPTURE=file] [WAVE=x.fst] [ON=rtl])
	@$(BOARD) $(call board_option,IMAGE,image) $(call board_option,CAPTURE,capture) $(call board_option,TYPE,type) \
		$(call board_option,RATE,rate) $(call board_option,SCALE,scale) $(if $(filter 1,$(SETUP)),--setup) $(BOARD_OPTIONS)

board-switch: $(BOARD) ## change the TV set's source through 480i, 480p, 1080i, 720p and nothing
	@$(BOARD) --switch $(BOARD_OPTIONS)

ifeq ($(BOARD_LACKS),)
$(BOARD): $$(PRODUCT_OBJECTS) $(call objects,$(BOARD_SOURCES) tb/tools/cli/options.c) \
		$(patsubst %.cpp,$(BUILD)/%.sc.o,tb/board/circuit.cpp $(SYSTEMC_SOURCES))
	@echo "LINK $@"
	@$(CXX) $(LDFLAGS) -o $@ $^ $(LIBRARIES) $(shell pkg-config --libs systemc)

SIM_BOARD := $(BOARD)
test: $(BOARD)
lint: $(BUILD)/lint/tb/board/circuit.cpp.ok
else
$(BOARD): FORCE
	$(error the board needs all five chips, and this build lacks $(BOARD_LACKS))
endif

lint: $(BOARD_SOURCES:%=$(BUILD)/lint/%.ok)

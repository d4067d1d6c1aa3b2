SIM ?= icarus
TOPLEVEL = heart
MODULE = test_heart
VERILOG_SOURCES = ../recording/heart.v

include $(shell cocotb-config --makefiles)/Makefile.sim

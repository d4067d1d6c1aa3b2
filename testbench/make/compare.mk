# What `glassbench compare` needs beside the command's own files, and the same engine as a library.

COMPARE_SOURCES := $(addprefix testbench/engine/,context.c replay.c shrink.c stimulus.c) \
    $(wildcard testbench/suites/*/stimulus.c)
$(COMMAND): $(call objects,$(COMPARE_SOURCES))

LOCKSTEP_SONAME := libglassbench-lockstep.so.0
LOCKSTEP_LIBRARY := $(OUT)/lib/libglassbench-lockstep.so.$(VERSION)
LOCKSTEP_SOURCES := $(filter-out %/main.c,$(COMMAND_SOURCES)) $(COMPARE_SOURCES) \
    $(wildcard testbench/simulators/user/*.c)

$(LOCKSTEP_LIBRARY): $(call objects,$(LOCKSTEP_SOURCES)) $(LIBRARY) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK_BINDING) $(COMMAND_LIBS) -Wl,-soname,$(LOCKSTEP_SONAME)

.PHONY: install-lockstep
build: $(LOCKSTEP_LIBRARY)
install: install-lockstep

install-lockstep: $(LOCKSTEP_LIBRARY) install-library
	install -m 644 $< "$(DESTDIR)$(LIBDIR)"
	ln -sf $(notdir $<) "$(DESTDIR)$(LIBDIR)/$(LOCKSTEP_SONAME)"
	ln -sf $(LOCKSTEP_SONAME) "$(DESTDIR)$(LIBDIR)/libglassbench-lockstep.so"
	sed 's/vcd/lockstep/; s/^Description.*/Description: Compares RTL with a glassbench model/' \
	    "$(DESTDIR)$(LIBDIR)/pkgconfig/glassbench-vcd.pc" >"$(DESTDIR)$(LIBDIR)/pkgconfig/glassbench-lockstep.pc"
	chmod 644 "$(DESTDIR)$(LIBDIR)/pkgconfig/glassbench-lockstep.pc"
install-lockstep: install-bindings

# The Verilog modules with their VPI and DPI glue, and the library that records a VCD.

BINDINGS := $(OUT)/bindings
MODULES := $(BINDINGS)/verilog
VPI_MODULE := $(BINDINGS)/glassbench.vpi
DPI_LIBRARY := $(BINDINGS)/libglassbench-dpi.so
VCD_SONAME := libglassbench-vcd.so.0
VCD_LIBRARY := $(BINDINGS)/libglassbench-vcd.so.$(VERSION)

binding_objects = $(call objects,$(1:%=c_models/bindings/%.c) $(2:%=c_models/writers/%.c))
GLUE_OBJECTS := $(call binding_objects,instance stepping summary font_file,output_file png_writer)

# Each carries a hidden copy of the models, since it reaches past their public interface.
LINK_BINDING = $(LINK) -shared $(filter %.o,$^) $(LIBRARY) -Wl,--exclude-libs,ALL -lm -o $@

$(call binding_objects,vpi): C_OPTIONS += $(VPI_OPTIONS)
$(VPI_MODULE): $(call binding_objects,vpi) $(GLUE_OBJECTS) $(LIBRARY) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK_BINDING) $(call package_libs,libpng)

$(DPI_LIBRARY): $(call binding_objects,dpi) $(GLUE_OBJECTS) $(LIBRARY) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK_BINDING) $(call package_libs,libpng)

$(VCD_LIBRARY): $(call binding_objects,vcd,output_file vcd_writer) $(LIBRARY) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK_BINDING) -Wl,-soname,$(VCD_SONAME)

$(BINDINGS)/generate: $(call binding_objects,generate,output_file) $(LIBRARY) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK) $(filter %.o %.a,$^) -lm -o $@

$(MODULES)/glassbench_core.v: c_models/bindings/glassbench_core.v $(BINDINGS)/generate
	$(call say,GEN,$(@D)) rm -f $(@D)/*.v && $(BINDINGS)/generate $(@D) && cp $< $@

$(PROGRAMS)/unit/model $(COUNTED)/unit/model: \
    $(call binding_objects,instance stepping summary font_file vcd)

# Only the VPI module needs a simulator to build: it takes Icarus's header.
HAVE_ICARUS := $(shell command -v iverilog-vpi)
GLUE := $(DPI_LIBRARY) $(if $(HAVE_ICARUS),$(VPI_MODULE))

.PHONY: bindings install-bindings
bindings: $(GLUE) $(VCD_LIBRARY) $(MODULES)/glassbench_core.v
build: bindings
install: install-bindings

install-bindings: bindings install-library
	install -d "$(DESTDIR)$(LIBDIR)/glassbench" "$(DESTDIR)$(DATADIR)/verilog"
	install -m 644 $(GLUE) "$(DESTDIR)$(LIBDIR)/glassbench"
	install -m 644 $(MODULES)/*.v "$(DESTDIR)$(DATADIR)/verilog"
	install -m 644 $(VCD_LIBRARY) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(notdir $(VCD_LIBRARY)) "$(DESTDIR)$(LIBDIR)/$(VCD_SONAME)"
	ln -sf $(VCD_SONAME) "$(DESTDIR)$(LIBDIR)/libglassbench-vcd.so"
	sed 's|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|' c_models/bindings/glassbench-vcd.pc.in \
	    >"$(DESTDIR)$(LIBDIR)/pkgconfig/glassbench-vcd.pc"
	chmod 644 "$(DESTDIR)$(LIBDIR)/pkgconfig/glassbench-vcd.pc"
	$(if $(HAVE_ICARUS),,@echo "No Icarus, so no VPI module. Add it, then make install again.")

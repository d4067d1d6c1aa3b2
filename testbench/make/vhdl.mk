# The VHDL entities and their glue for GHDL. Neither needs GHDL to be built.

VHDL_CORE := c_models/bindings/vhdl/core.vhd
VHDL_GENERATOR := $(BINDINGS)/generate-vhdl
GHDL_LIBRARY := $(BINDINGS)/libglassbench-ghdl.so
ENTITIES := $(BINDINGS)/vhdl/glassbench.vhd

$(GHDL_LIBRARY): $(call binding_objects,vhdl/ghdl) $(GLUE_OBJECTS) $(LIBRARY) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK_BINDING) $(call package_libs,libpng)

$(VHDL_GENERATOR): $(call binding_objects,vhdl/generate,output_file) $(LIBRARY) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK) $(filter %.o %.a,$^) -lm -o $@

$(ENTITIES): $(VHDL_GENERATOR) $(VHDL_CORE)
	$(call say,GEN,$@) $^ "$(CURDIR)/$(GHDL_LIBRARY)" $@

.PHONY: install-vhdl
bindings: $(GHDL_LIBRARY) $(ENTITIES)
install: install-vhdl

# The file names its library, so it is written afresh for the installed one.
install-vhdl: install-bindings
	install -d "$(DESTDIR)$(DATADIR)/vhdl"
	install -m 644 $(GHDL_LIBRARY) "$(DESTDIR)$(LIBDIR)/glassbench"
	$(VHDL_GENERATOR) $(VHDL_CORE) "$(LIBDIR)/glassbench/$(notdir $(GHDL_LIBRARY))" \
	    "$(DESTDIR)$(DATADIR)/vhdl/glassbench.vhd"
	chmod 644 "$(DESTDIR)$(DATADIR)/vhdl/glassbench.vhd"

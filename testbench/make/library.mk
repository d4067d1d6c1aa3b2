# All that c_models/ builds and installs, and the source tarball.

VERSION := $(shell sed -n 's/.*define GB_VERSION "\(.*\)"/\1/p' c_models/include/glassbench/glassbench.h)
SONAME := libglassbench.so.0

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
DATADIR = $(PREFIX)/share/glassbench

LIBRARY_SOURCES := $(filter-out c_models/bindings/% c_models/writers/%,$(filter c_models/%,$(ALL_C)))
LIBRARY := $(OUT)/lib/libglassbench.a
SHARED_LIBRARY := $(OUT)/lib/libglassbench.so.$(VERSION)
FONT_BYTES := $(patsubst c_models/%.txt,build/generated/%.inc,$(wildcard c_models/chips/*/font.txt))

build/generated/%/font.inc: c_models/%/font.txt
	$(call say,GEN,$@) od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

$(call objects,$(wildcard c_models/chips/*/font.c)): | $(FONT_BYTES)

$(LIBRARY): $(call objects,$(LIBRARY_SOURCES)) $(LINK_STAMP)
	$(call say,AR,$@) rm -f $@ && $(AR) rcs $@ $(filter %.o,$^)

$(SHARED_LIBRARY): $(call objects,$(LIBRARY_SOURCES)) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK) -shared -Wl,-soname,$(SONAME) $(filter %.o,$^) -lm -o $@

.PHONY: lib install-library dist
lib: $(LIBRARY) $(SHARED_LIBRARY)
	@:
build: lib
install: install-library

# $(call install_pc,TEMPLATE). In a .pc file, a space in a path needs a backslash.
pc_path = $(subst $() ,\\ ,$1)
pc_file = "$(DESTDIR)$(LIBDIR)/pkgconfig/$(basename $(notdir $1))"
install_pc = sed 's|@PREFIX@|$(call pc_path,$(PREFIX))|; s|@LIBDIR@|$(call pc_path,$(LIBDIR))|; s|@VERSION@|$(VERSION)|' \
    $1 >$(pc_file) && chmod 644 $(pc_file)

install-library: lib
	install -d "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(PREFIX)/include/glassbench" \
	    "$(DESTDIR)$(DATADIR)/rtl"
	install -m 644 $(LIBRARY) $(SHARED_LIBRARY) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(notdir $(SHARED_LIBRARY)) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libglassbench.so"
	install -m 644 c_models/include/glassbench/*.h "$(DESTDIR)$(PREFIX)/include/glassbench"
	install -m 644 rtl/*/*.v "$(DESTDIR)$(DATADIR)/rtl"
	install -m 644 LICENSE "$(DESTDIR)$(DATADIR)"
	$(call install_pc,c_models/glassbench.pc.in)

# From the tree rather than from git, so that an unpacked tarball can make another.
TARBALL := build/glassbench-$(VERSION).tar.gz
dist:
	$(call say,TAR,$(TARBALL)) tar -czf $(TARBALL).part --owner=0 --group=0 --sort=name \
	    --transform 's|^|glassbench-$(VERSION)/|S' Makefile README.md LICENSE .clang-format \
	    .clang-tidy .gitignore $(wildcard pyproject.toml) c_models docs rtl testbench \
	    waves/.gitignore && mv $(TARBALL).part $(TARBALL)

# ---- The Verilog modules with their VPI and DPI glue, and the libraries that write a VCD and a PNG.

BINDINGS := $(OUT)/bindings
MODULES := $(BINDINGS)/verilog
VPI_MODULE := $(BINDINGS)/glassbench.vpi
DPI_LIBRARY := $(BINDINGS)/libglassbench-dpi.so
WRITERS := vcd png
WRITER_LIBRARIES := $(WRITERS:%=$(BINDINGS)/libglassbench-%.so.$(VERSION))

binding_objects = $(call objects,$(1:%=c_models/bindings/%.c) $(2:%=c_models/writers/%.c))
GLUE_OBJECTS := $(call binding_objects,instance stepping counters summary font_file,output_file png_writer)

# Each carries a hidden copy of the library, so that a simulator need find only one file.
LINK_BINDING = $(LINK) -shared $(filter %.o,$^) $(LIBRARY) -Wl,--exclude-libs,ALL -lm -o $@

$(call binding_objects,verilog/vpi): C_OPTIONS += $(VPI_OPTIONS)
$(VPI_MODULE): $(call binding_objects,verilog/vpi) $(GLUE_OBJECTS) $(LIBRARY) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK_BINDING) $(call package_libs,libpng)

$(DPI_LIBRARY): $(call binding_objects,verilog/dpi) $(GLUE_OBJECTS) $(LIBRARY) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK_BINDING) $(call package_libs,libpng)

$(filter %-vcd.so.$(VERSION),$(WRITER_LIBRARIES)): $(call binding_objects,,vcd vcd_writer)
$(filter %-png.so.$(VERSION),$(WRITER_LIBRARIES)): $(call binding_objects,,png_api png_writer)
$(WRITER_LIBRARIES): $(BINDINGS)/libglassbench-%.so.$(VERSION): $(call binding_objects,,output_file) $(LIBRARY) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK_BINDING) -Wl,-soname,libglassbench-$*.so.0 $(if $(filter png,$*),$(call package_libs,libpng))

$(BINDINGS)/generate: $(call binding_objects,verilog/generate,output_file) $(LIBRARY) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK) $(filter %.o %.a,$^) -lm -o $@

$(MODULES)/glassbench_core.v: c_models/bindings/verilog/glassbench_core.v $(BINDINGS)/generate
	$(call say,GEN,$(@D)) rm -f $(@D)/*.v && $(BINDINGS)/generate $(@D) && cp $< $@

# Only the VPI module needs a simulator to build: it takes Icarus's header.
HAVE_ICARUS := $(shell command -v iverilog-vpi)
GLUE := $(DPI_LIBRARY) $(if $(HAVE_ICARUS),$(VPI_MODULE))

.PHONY: bindings install-bindings
bindings: $(GLUE) $(WRITER_LIBRARIES) $(MODULES)/glassbench_core.v
build: bindings
install: install-bindings

install-bindings: bindings install-library
	install -d "$(DESTDIR)$(LIBDIR)/glassbench" "$(DESTDIR)$(DATADIR)/verilog"
	install -m 644 $(GLUE) "$(DESTDIR)$(LIBDIR)/glassbench"
	install -m 644 $(MODULES)/*.v "$(DESTDIR)$(DATADIR)/verilog"
	install -m 644 $(WRITER_LIBRARIES) "$(DESTDIR)$(LIBDIR)"
	for name in $(WRITERS:%=libglassbench-%.so); do ln -sf $$name.$(VERSION) "$(DESTDIR)$(LIBDIR)/$$name.0" && \
	    ln -sf $$name.0 "$(DESTDIR)$(LIBDIR)/$$name" || exit; done
	$(call install_pc,c_models/writers/glassbench-png.pc.in)
	$(call install_pc,c_models/writers/glassbench-vcd.pc.in)
	$(if $(HAVE_ICARUS),,@echo "No Icarus, so no VPI module. Add it, then make install again.")

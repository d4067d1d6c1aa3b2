# libglassbench, its installation and the source tarball.

VERSION := $(shell sed -n 's/.*define GB_VERSION "\(.*\)"/\1/p' c_models/include/glassbench/glassbench.h)
SONAME := libglassbench.so.0

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
DATADIR = $(PREFIX)/share/glassbench

LIBRARY_SOURCES := $(filter-out c_models/bindings/% c_models/writers/%,$(filter c_models/%,$(ALL_C)))
LIBRARY := $(OUT)/lib/libglassbench.a
SHARED_LIBRARY := $(OUT)/lib/libglassbench.so.$(VERSION)
FONT_BYTES := $(patsubst c_models/%.txt,build/generated/%.inc,$(wildcard c_models/*/font.txt))

build/generated/%/font.inc: c_models/%/font.txt
	$(call say,GEN,$@) od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

$(call objects,$(wildcard c_models/*/font.c)): | $(FONT_BYTES)

$(LIBRARY): $(call objects,$(LIBRARY_SOURCES)) $(LINK_STAMP)
	$(call say,AR,$@) rm -f $@ && $(AR) rcs $@ $(filter %.o,$^)

$(SHARED_LIBRARY): $(call objects,$(LIBRARY_SOURCES)) $(LINK_STAMP)
	$(call say,LINK,$@) $(LINK) -shared -Wl,-soname,$(SONAME) $(filter %.o,$^) -lm -o $@

.PHONY: lib install-library dist
lib: $(LIBRARY) $(SHARED_LIBRARY)
	@:
build: lib
install: install-library

PKG_CONFIG_FILE = "$(DESTDIR)$(LIBDIR)/pkgconfig/glassbench.pc"

install-library: lib
	install -d "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(PREFIX)/include/glassbench" \
	    "$(DESTDIR)$(DATADIR)/rtl"
	install -m 644 $(LIBRARY) $(SHARED_LIBRARY) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(notdir $(SHARED_LIBRARY)) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libglassbench.so"
	install -m 644 c_models/include/glassbench/*.h "$(DESTDIR)$(PREFIX)/include/glassbench"
	install -m 644 rtl/*/*.v "$(DESTDIR)$(DATADIR)/rtl"
	install -m 644 LICENSE "$(DESTDIR)$(DATADIR)"
	sed 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|' \
	    c_models/glassbench.pc.in >$(PKG_CONFIG_FILE)
	chmod 644 $(PKG_CONFIG_FILE)

# From the tree rather than from git, so that an unpacked tarball can make another.
TARBALL := build/glassbench-$(VERSION).tar.gz
dist:
	$(call say,TAR,$(TARBALL)) tar -czf $(TARBALL).part --owner=0 --group=0 --sort=name \
	    --transform 's|^|glassbench-$(VERSION)/|S' Makefile README.md LICENSE .clang-format \
	    .clang-tidy .gitignore c_models docs rtl testbench \
	    $(filter-out %.fail.gtkw %.full.gtkw,$(wildcard waves/*.gtkw)) && mv $(TARBALL).part $(TARBALL)

# What CMake's find_package looks for.

.PHONY: install-cmake
install: install-cmake
install-cmake:
	install -d "$(DESTDIR)$(LIBDIR)/cmake/glassbench"
	for name in glassbench-config.cmake glassbench-config-version.cmake; do \
	    file="$(DESTDIR)$(LIBDIR)/cmake/glassbench/$$name"; \
	    sed "s|@VERSION@|$(VERSION)|; s|@LIBDIR_TO_PREFIX@|$$(realpath -ms --relative-to="$(LIBDIR)" "$(PREFIX)")|" \
	        c_models/bindings/cmake/$$name.in >"$$file" && chmod 644 "$$file" || exit 1; \
	done

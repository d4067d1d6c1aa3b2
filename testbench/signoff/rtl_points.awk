# rtl_points.awk SOURCES COUNTS RTL...
# Verilator's line and branch counters in `folder`, summed over instances and parameter sets.
# SOURCES names the files that it read. Code that it never elaborated has no counter, so a module
# or an always block without one is a miss too.
function property(key) {
    if (!match($0, "\001" key "\002[^\001']*"))
        return ""
    return substr($0, RSTART + length(key) + 2, RLENGTH - length(key) - 2)
}

function point(covered, kind) {
    print "RTL lines and branches\t" covered "\t" FNR "\t" FILENAME ": " kind ": " code
}

FILENAME == ARGV[1] {
    for (i = 1; i <= NF; i++)
        elaborated[$i] = 1
    next
}

FILENAME == ARGV[2] {
    if (!index($0, "\001f\002" folder))
        next
    place = property("f") SUBSEP property("l")
    kind = property("o") "@" property("n")
    if (!((place, kind) in count))
        kinds[place] = kinds[place] " " kind
    count[place, kind] += $NF
    next
}

{
    code = $0
    sub(/\/\/.*/, "", code)
    gsub(/[ \t]+/, " ", code)
    gsub(/^ | $/, "", code)
    place = FILENAME SUBSEP FNR
    n = split(kinds[place], here, " ")
    for (i = 1; i <= n; i++)
        point(count[place, here[i]] > 0, substr(here[i], 1, index(here[i], "@") - 1))
    if ($1 == "module" && !(FILENAME in elaborated) || $1 == "always" && !n)
        point(0, "in no design")
}

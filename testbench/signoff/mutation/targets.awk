# targets.awk testbench/suites/CHIP/designs.txt...
# Picks the designs to mutate: the first line of each device, host and timing generator in its own
# chip's list. A line "# mutate: NAME..." names designs to share a module's mutants instead.
# Each is written as name:module:chip:how many share the module:PARAMETER=value...
{
    count = split(FILENAME, path, "/")
    chip = path[count - 1]
}
/^# mutate:/ {
    for (i = 3; i <= NF; i++)
        marked[$i]
}
/^[a-z]/ {
    file = "rtl/" chip "/" $2 ".v"
    if ($2 !~ /_(device|host|gen)$/ || (getline ignored <file) < 0)
        next
    close(file)
    name[++designs] = $1
    module[$1] = $2
    suite[$1] = chip
    for (i = 4; i <= NF; i++)
        parameters[$1] = parameters[$1] ":" $i
}
END {
    for (design in marked) {
        if (design in module)
            sharers[module[design]]++
        else
            print "unknown:" design
    }
    for (i = 1; i <= designs; i++) {
        design = name[i]
        own = module[design]
        if (own in sharers ? design in marked : !seen[own]++)
            print design ":" own ":" suite[design] ":" (own in sharers ? sharers[own] : 1) parameters[design]
    }
}

# describe.awk design.il MUTATIONS
# Writes each mutation's number, its source line, and what it does to which cell.
FNR == NR {
    if ($1 == "cell") {
        cell = $3
        type[cell] = substr($2, 2)
    } else if ($1 == "connect" && cell != "" && ($2 == "\\Y" || $2 == "\\Q") && $3 ~ /^\\/) {
        drives[cell] = " that drives " substr($3, 2)
    } else if ($1 == "end") {
        cell = ""
    }
    next
}

# Of the spans that a cell comes from, such as nested ifs, the shortest says the most.
function consider(source,    parts, span, size) {
    split(source, parts, ":")
    split(parts[2], span, /[.-]/)
    size = span[3] - span[1]
    if (span[1] > 0 && (place == "" || size < shortest)) {
        shortest = size
        place = parts[1] ":" span[1]
    }
}

{
    split("", option)
    place = ""
    for (i = 2; i < NF; i += 2) {
        option[$i] = $(i + 1)
        if ($i == "-src")
            consider($(i + 1))
    }
    mode = option["-mode"]
    cell = option["-cell"]
    change = mode == "inv" ? "inverted" : "stuck at " substr(mode, 6)
    if (mode ~ /^cnot/)
        change = "inverted while " option["-port"] "[" option["-ctrlbit"] "] is " substr(mode, 5)
    wire = "-wire" in option ? " (" option["-wire"] "[" option["-wirebit"] + 0 "])" : ""
    printf "%d\t%s\t%s[%d]%s of the %s%s: %s\n", FNR, place == "" ? "?" : place, option["-port"],
        option["-portbit"], wire, type[cell], drives[cell], change
}

# describe.awk design.il MUTATIONS
# Writes each mutation's number, its source line, and what it does to which cell.
FNR == NR {
    if ($1 == "attribute" && $2 == "\\src") {
        source = substr($3, 2, length($3) - 2)
    } else if ($1 == "cell") {
        cell = $3
        type[cell] = substr($2, 2)
        sources[cell] = source
    } else if ($1 == "connect" && cell != "" && ($2 == "\\Y" || $2 == "\\Q")) {
        output[cell] = $3 == "{" ? $4 : $3
        drives[cell] = $3 ~ /^\\/ ? " that drives " substr($3, 2) : ""
    } else if ($1 == "connect" && cell != "") {
        for (i = 3; i <= NF; i++)
            reader[$i] = cell
    } else if ($1 == "end") {
        cell = source = ""
    }
    next
}

# Of the spans that a cell comes from, such as nested ifs, the shortest says the most.
function own_place(cell,    spans, i, parts, span, place, shortest) {
    for (i = split(sources[cell], spans, "|"); i > 0; i--) {
        split(spans[i], parts, ":")
        split(parts[2], span, /[.-]/)
        if (span[1] > 0 && (place == "" || span[3] - span[1] < shortest)) {
            shortest = span[3] - span[1]
            place = parts[1] ":" span[1]
        }
    }
    return place
}

# Yosys gives some cells no line, such as a variable index. They take that of a cell they feed.
function place_of(cell,    hops) {
    for (hops = 0; hops < 20 && own_place(cell) == ""; hops++)
        cell = reader[output[cell]]
    return own_place(cell) == "" ? "(no line)" : (hops ? "just before " : "") own_place(cell)
}

{
    split("", option)
    for (i = 2; i < NF; i += 2)
        option[$i] = $(i + 1)
    mode = option["-mode"]
    cell = option["-cell"]
    change = mode == "inv" ? "inverted" : "stuck at " substr(mode, 6)
    if (mode ~ /^cnot/)
        change = "inverted while " option["-port"] "[" option["-ctrlbit"] "] is " substr(mode, 5)
    wire = "-wire" in option ? " (" option["-wire"] "[" option["-wirebit"] + 0 "])" : ""
    printf "%d\t%s\t%s[%d]%s of the %s%s: %s\n", FNR, place_of(cell), option["-port"],
        option["-portbit"], wire, type[cell], drives[cell], change
}

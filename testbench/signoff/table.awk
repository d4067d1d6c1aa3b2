# Lays out the parts' rows by chip, for the terminal and as Markdown. See table.sh.
function add(text,    cell, i) {
    split(text, cell, "\t")
    if (!(cell[1] in rows))
        chips[++chip_count] = cell[1]
    row[cell[1], ++rows[cell[1]]] = text
    for (i = 1; i <= 6; i++)
        if (length(cell[i]) > width[i])
            width[i] = length(cell[i])
    seen[cell[2] ":" cell[1]] = 1
}

function judge(text) {
    add(text)
    total++
    failed += text !~ /\tpass$/
}

function show(text,    cell, i, line) {
    split(text, cell, "\t")
    for (i = 1; i < 6; i++)
        line = line sprintf("%-" width[i] "s  ", cell[i])
    print line cell[6]
    gsub(/\t/, " | ", text)
    print "| " text " |" >markdown
}

BEGIN { add(heading = "Chip\tPart\tSubject\tFigure\tBar\tResult") }
NF == 6 { judge($0) }
NF != 6 { judge("all\ttable\trow " NR "\thas " NF " fields\t6 fields\tFAIL") }

END {
    for (i = split(owed, pairs, " "); i > 0; i--)
        if (!(pairs[i] in seen) && split(pairs[i], pair, ":"))
            judge(pair[2] "\t" pair[1] "\tall\tnot measured\tmeasured\tFAIL")
    print ""
    show(heading)
    print "|---|---|---|---|---|---|" >markdown
    for (c = 2; c <= chip_count; c++)
        for (i = 1; i <= rows[chips[c]]; i++)
            show(row[chips[c], i])
    printf "\nsignoff: %d passed, %d failed\n", total - failed, failed
    exit failed || !total
}

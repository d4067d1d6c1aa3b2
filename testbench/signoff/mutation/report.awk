# report.awk -v table=FILE [chip=CHIP module=MODULE design=NAME wanted=COUNT VERDICTS]...
# Prints the survivors and each module's figure, and writes the figures as rows of the table.
BEGIN {
    FS = OFS = "\t"
    BAR = 95
    for (i = 1; i < ARGC; i++) {
        split(ARGV[i], pair, "=")
        setting[pair[1]] = pair[2]
        if (pair[1] != "wanted")
            continue
        own = setting["module"]
        if (!(own in least))
            modules[++count] = own
        least[own] += pair[2]
        suite[own] = setting["chip"]
    }
}
{ tally[module, $1]++ }
$1 == "survived" { printf "%s: %s mutant %d survived (%s): %s\n", $4, design, $3, $2, $5 }
END {
    for (i = 1; i <= count; i++) {
        own = modules[i]
        caught = tally[own, "caught"]
        counted = caught + tally[own, "survived"]
        passed = counted > 0 && counted >= least[own] && 100 * caught >= BAR * counted
        figure = sprintf("%d of %d caught (%.1f%%), %d more proved equivalent", caught, counted,
                         counted ? 100 * caught / counted : 0, tally[own, "equivalent"])
        print suite[own], "mutation", own, figure, BAR "% of " least[own], passed ? "pass" : "FAIL" >table
        printf "%-18s %s  %s\n", own, figure, passed ? "pass" : "FAIL"
    }
    exit !count
}

# Sums up a soak run from each job's saved output. A job with none has not passed.
function contents(file,    line, text) {
    while ((getline line <file) > 0)
        text = text line "\n"
    close(file)
    return text
}

{
    if (!seeds[$1]++)
        chips[++chip_count] = $1
    file = work "/" $1 "/" $3 ".out"
    said = contents(file)
    if (said ~ /^passed [1-9][0-9]*\n$/) {
        clocks[$1] += substr(said, 8)
        next
    }
    failed[$1]++
    printf "%s, seed %s:\n%s%s", $1, $3, said, contents(file ".err")
    if (said !~ /replay: /)
        print "  It " (said ~ /^passed 0/ ? "compared no clock" : "gave no result") \
              ".\n  replay: make soak CHIP=" $1 " SEED=" $3 " SEEDS=1"
}

END {
    printf "\n%-10s %7s %7s %16s\n", "chip", "seeds", "failed", "clocks compared"
    for (i = 1; i <= chip_count; i++) {
        chip = chips[i]
        printf "%-10s %7d %7d %16.0f\n", chip, seeds[chip], failed[chip], clocks[chip]
        printf "%s\tsoak\t%.1f million clocks\t%d of %d seeds pass\tall\t%s\n", chip,
               clocks[chip] / 1e6, seeds[chip] - failed[chip], seeds[chip],
               (failed[chip] ? "FAIL" : "pass") >rows
        all_clocks += clocks[chip]
        all_failed += failed[chip]
    }
    printf "%-10s %7d %7d %16.0f\n", "total", NR, all_failed, all_clocks
    exit all_failed || !NR
}

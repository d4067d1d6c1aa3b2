# Judges one chip's points, and adds a row to `rows` for each of `subjects`.
#
# In the file `exclusions`, a miss stands as it is printed but for its line number, with its reason
# indented below. Each entry excuses one miss, and one that excuses none is stale.
function read_exclusions(    line, number) {
    while ((getline line <exclusions) > 0) {
        number++
        if (line ~ /^(#|[ \t]*$)/)
            continue
        if (line ~ /^[ \t]/) {
            has_reason[entries] = 1
        } else {
            entry[++entries] = line
            entry_line[entries] = number
        }
    }
}

function excused(name,    i) {
    for (i = 1; i <= entries; i++)
        if (entry[i] == name && has_reason[i] && !spent[i])
            return spent[i] = 1
    return 0
}

function bar(subject) {
    return subject ~ /^(model|core) lines$/ ? 95 : 100
}

function add_row(subject, figure, wanted, passed) {
    print chip "\tcoverage\t" subject "\t" figure "\t" wanted "\t" (passed ? "pass" : "FAIL") >>rows
}

function judge(subject,    all, hit, figure, passed) {
    all = total[subject] + 0
    hit = covered[subject] + 0
    figure = hit " of " all
    if (bar(subject) < 100 && all)
        figure = figure sprintf(" (%.1f%%)", int(1000 * hit / all) / 10)
    if (left_out[subject])
        figure = figure ", " left_out[subject] " excluded"
    passed = all && 100 * hit >= bar(subject) * all
    add_row(subject, figure, bar(subject) < 100 ? bar(subject) "%" : "all", passed)
    printf "%s", misses[subject] >listing
    if (!passed)
        printf "%s, %s: %s\n%s", chip, subject, all ? "missed" : "none found", misses[subject]
}

BEGIN { read_exclusions() }
!$2 && excused($4) { left_out[$1]++; next }
{ total[$1]++; covered[$1] += $2 }
!$2 {
    if ($3 != "")
        sub(/:/, ":" $3 ":", $4)
    misses[$1] = misses[$1] "  " $4 "\n"
}

END {
    for (n = 1; n <= split(subjects, names, ","); n++)
        judge(names[n])
    for (i = 1; i <= entries; i++) {
        if (spent[i])
            continue
        print exclusions ":" entry_line[i] ": " \
              (has_reason[i] ? "stale, as nothing is missed there: " : "no reason below: ") entry[i]
        bad++
    }
    if (bad)
        add_row("exclusions", bad " stale or with no reason", "none", 0)
}

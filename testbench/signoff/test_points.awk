# test_points.awk DESCRIPTORS RESULTS UNIT_RESULTS PAGE
# What one suite's tests did to its chip's rules, options and operations, and whether the tests
# that the page names exist. The members of a family differ in their last character.
function ours(chip) {
    return substr(chip, 1, length(suite) - 1) == substr(suite, 1, length(suite) - 1)
}

function point(subject, covered, name, line) {
    print subject "\t" (covered ? 1 : 0) "\t" line "\t" name
}

function number(text) {
    return text == "" ? "" : text * (text ~ /k$/ ? 1e3 : text ~ /M$/ ? 1e6 : 1)
}

function use_options(chip, text,    words, pair, given, i, value) {
    for (i = split(text, words, " "); i > 0; i--)
        if (split(words[i], pair, "=") && !(pair[1] in given))
            given[pair[1]] = pair[2]
    for (i = 1; i <= options; i++) {
        if (option_chip[i] != chip)
            continue
        value = option[i] in given ? given[option[i]] : preset[i]
        used[i, value] = 1
        if (values[i] == "" && !((option[i], number(value)) in tried))
            distinct[option[i]] += tried[option[i], number(value)] = 1
    }
}

function judge_feature(    cell, parts, count, i, found, pattern, test) {
    split($0, cell, "|")
    gsub(/^ +| +$/, "", cell[2])
    count = split(cell[3], parts, "`")
    missing = count < 3 ? " no test" : ""
    for (i = 2; i < count; i += 2) {
        pattern = parts[i]
        gsub(/[^A-Za-z0-9_*]/, "-", pattern)
        gsub(/\*/, ".*", pattern)
        found = 0
        for (test in passed)
            found += test ~ "^" pattern "$"
        if (!found)
            missing = missing " " parts[i]
    }
    point("features", missing == "", FILENAME ": " cell[2] ": no such test:" missing, FNR)
}

NR == FNR {
    if (ours($2) && $1 == "rule" && !($3 in met)) {
        rule[++rules] = $3
        met[$3] = 0
    } else if (ours($2) && $1 == "option") {
        option[++options] = $3
        option_chip[options] = $2
        preset[options] = $4
        values[options] = $5
    }
    next
}

FILENAME ~ /\.tsv$/ && $4 == "case" && $6 == "pass" { passed[$3] = 1 }
FILENAME == ARGV[2] && $4 == "rule" && ours($5) { met[$6] += $7; broken[$6] += $8 }
FILENAME == ARGV[2] && $4 == "options" { use_options($5, $6) }
FILENAME == ARGV[2] && $4 == "verb" && $5 !~ /^tb_/ {
    if (!(($5 " " $6) in ran))
        verb[++verbs] = $5 " " $6
    ran[$5 " " $6] += $7
}

FILENAME ~ /\.md$/ && /^## / { in_tests = $0 == "## Tests"; in_rows = 0 }
in_tests && !/^\|/ { in_rows = 0 }
in_tests && in_rows { judge_feature() }
in_tests && /^\| *:?--/ { in_rows = 1 }

END {
    for (i = 1; i <= rules; i++)
        point("rules met and broken", met[rule[i]] && broken[rule[i]], "rule " rule[i] " is never " \
              (met[rule[i]] ? "broken" : broken[rule[i]] ? "met" : "checked"))
    for (i = 1; i <= options; i++) {
        for (j = 1; j <= split(values[i], choices, "|"); j++)
            point("option values", (i, choices[j]) in used,
                  "option " option[i] "=" choices[j] " is never used on the " option_chip[i])
        if (values[i] == "" && !listed[option[i]]++)
            point("option values", distinct[option[i]] > 1, "option " option[i] " is never varied")
    }
    for (i = 1; i <= verbs; i++)
        point("commands", ran[verb[i]], "operation " verb[i] " is never run")
}

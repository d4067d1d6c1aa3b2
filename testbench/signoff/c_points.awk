# gcov's listings of the files in `folder`, as points: each line of code, and as a command each
# place where a model reports a decoded transaction.
{
    count = number = code = $0
    sub(/:.*/, "", count)
    sub(/^[^:]*: */, "", number)
    number += 0
    sub(/^[^:]*:[^:]*: */, "", code)
}
!number && code ~ /^Source:/ { file = substr(code, 8) }
!number || index(file, folder) != 1 { next }

code ~ /gb_announce\(/ && folder !~ /\/core\// { announcement = code }
count ~ /-/ { next }
{
    place = file SUBSEP number
    if (!(place in name))
        order[++places] = place
    name[place] = number "\t" file ": "
    text[place] = code
    covered[place] += count + 0 > 0
    if (announcement != "")
        announces[place] = announcement
    announcement = ""
}

END {
    for (i = 1; i <= places; i++) {
        place = order[i]
        print subject "\t" (covered[place] > 0) "\t" name[place] text[place]
        if (place in announces)
            print "commands\t" (covered[place] > 0) "\t" name[place] "never decoded: " announces[place]
    }
}

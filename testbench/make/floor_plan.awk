# floor_plan.awk PLAN FILE...: names each include that the plan forbids, and fails if there is one.
function within(path, folder) { return index(path "/", folder "/") == 1 }

NR == FNR { if (/^[a-z]/) plan[$1] = $0; next }

FNR == 1 {
    room = ""
    folders = split(FILENAME, part, "/") - 1
    for (i = 1; i <= folders; i++) {
        above = i == 1 ? "" : path "/"
        path = above part[i]
        if (path in plan) { room = path; uses = plan[path] }
        else if (above "*" in plan) { room = path; uses = plan[above "*"]; gsub(/\*/, part[i], uses) }
    }
    if (room == "") { print FILENAME ": is in no room of the floor plan"; failed = 1 }
    own = room
    sub(/^[^\/]*\//, "", own)
    count = split("glassbench support " own " " uses, allowed, " ")
}

# A quoted name with no folder is a neighbour. Of the system's headers, only Check's is rationed.
/^ *# *include *("[^"]*\/|<check.h>)/ && room != "" {
    name = $0
    sub(/^[^"<]*"?/, "", name)
    sub(/[" ].*/, "", name)
    for (i = 1; i <= count && !within(name, allowed[i]); i++)
        continue
    if (i > count || name ~ /\.\.\//) { print FILENAME ":" FNR ": " room " may not include " name; failed = 1 }
}

END { exit failed }

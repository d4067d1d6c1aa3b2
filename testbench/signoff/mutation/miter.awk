# miter.awk -v kind=outputs|state [-v apart=FILE] netlist.blif
# Writes two copies of the netlist, with one output that is high when their outputs differ. Copy a
# is unmutated; prove.sh ties off the select inputs of copy b.
#
# A register with no initial value powers up at any value, the same in both copies. Then, as in the
# harness, reset is held for 12 clocks before outputs count. After that every input is free.
#
# The state miter asks for more: that every register is equal too, from the end of that reset. Copy
# b can then read the registers of copy a, which leaves the prover half as much state to explore.
# The registers of the source file `apart` are left out of that, and may differ.
BEGIN { RESET_CLOCKS = 12 }

function net(copy, name) {
    return name == "rst_i" ? "reset" : name in shared ? name : copy "." name
}

function add_input(name) {
    shared[name]
    print ".inputs " name
}

function print_choice(when, yes, no, result) {
    print ".names", when, yes, no, result "\n11- 1\n0-1 1"
}

function compare(when, name) {
    print ".names any" compared + 0, when, net("a", name), net("b", name), "any" compared + 1
    print "1--- 1\n-110 1\n-101 1"
    compared++
}

function print_latch(copy, from, to, initial, may_differ,    own) {
    own = net(copy, to)
    print ".latch", net(copy, from), own ".held", initial == 1
    if (initial < 2)
        print ".names", own ".held", own ".own\n1 1"
    else
        print_choice("after1", own ".held", "power_up." to, own ".own")
    if (kind == "state" && copy == "b" && !may_differ) {
        print_choice("after" RESET_CLOCKS, "a." to, own ".own", own)
        compare("after" RESET_CLOCKS - 1, from)
    } else {
        print ".names", own ".own", own "\n1 1"
    }
}

function print_copy(copy,    i, j, count, word, text) {
    for (i = 1; i <= lines; i++) {
        count = split(body[i], word, " ")
        if (word[1] == ".latch") {
            print_latch(copy, word[2], word[3], word[6], i in is_apart)
            continue
        }
        text = word[1]
        for (j = 2; j <= count; j++)
            text = text " " (word[1] == ".names" ? net(copy, word[j]) : word[j])
        print text
    }
}

function refuse() {
    print FILENAME ": the prover cannot model: " $0 >"/dev/stderr"
    exit 1
}

$1 == ".model" { print ".model miter\n.outputs differ" }
$1 == ".inputs" {
    for (i = 2; i <= NF; i++)
        if ($i !~ /^mutant\[/)
            add_input($i)
}
$1 == ".outputs" { outputs = split(substr($0, 10), output, " ") }
$1 == ".subckt" && $2 != "$anyseq" { refuse() }
$1 == ".subckt" {
    for (i = 3; i <= NF; i++)
        add_input(substr($i, index($i, "=") + 1))
}
$1 == ".latch" && ($4 != "re" || $5 != "clk_i") { refuse() }
$1 == ".latch" && $6 >= 2 { add_input("power_up." $3) }
$1 == ".latch" || $1 == ".names" || /^[-01]/ { body[++lines] = $0 }
$1 == ".attr" && $2 == "src" && apart != "" && index($3, apart ":") { is_apart[lines] }

END {
    print ".names after0\n1"
    for (i = 1; i <= RESET_CLOCKS; i++)
        print ".latch after" i - 1, "after" i, 0
    print ".names after" RESET_CLOCKS " rst_i reset\n0- 1\n-1 1"
    print_copy("a")
    print_copy("b")
    for (i = 0; i < 10; i++)
        print ".names a.mutant[" i "]\n.inputs b.mutant[" i "]"
    print ".names any0"
    for (i = 1; i <= outputs; i++)
        compare("after" RESET_CLOCKS, output[i])
    print ".names any" compared, "differ\n1 1"
}

# Turns a designs.txt into the table of engine/context.h.
BEGIN { print "#include \"engine/context.h\"\n\nconst tb_design_info tb_design_table[] = {" }
/^[a-z]/ {
    parameters = ""
    for (i = 4; i <= NF; i++)
        parameters = parameters " " $i
    print "    {\"" $1 "\", " $3 ", \"" parameters "\"},"
}
END { print "    {0},\n};" }

# Turns Yosys's dump of a module's ports into a top with three pins, so that the design fits the
# package however many ports it has, and so that the paths through its ports are timed too.
# A shift register drives the inputs. Each output is XORed into a further stage of it.
function stage(from) {
    stages++
    body = body "  SB_DFF stage" stages " (.C(clk), .D(" from "), .Q(chain[" stages "]));\n"
}

function add_input(width,    bit) {
    for (bit = 0; bit < width; bit++)
        stage("chain[" stages "]")
    return "chain[" stages ":" stages - width + 1 "]"
}

function add_output(width) {
    outputs += width
    return "result[" outputs ":" outputs - width + 1 "]"
}

BEGIN { stages = outputs = 0 }

$1 == "wire" {
    name = substr($NF, 2)
    width = $2 == "width" ? $3 : 1
    net = name == "clk_i" ? "clk" : / input / ? add_input(width) : add_output(width)
    ports = ports (ports ? ", " : "") "." name "(" net ")"
}

END {
    for (i = 1; i <= outputs; i++) {
        body = body "  SB_LUT4 #(.LUT_INIT(16'h6666)) mix" i " (.I0(chain[" stages "]), " \
               ".I1(result[" i "]), .I2(1'b0), .I3(1'b0), .O(mixed[" i "]));\n"
        stage("mixed[" i "]")
    }
    print "module timed_top (input clk, input first, output last);"
    print "  wire [" stages ":0] chain;\n  wire [" outputs ":1] result, mixed;"
    print "  assign chain[0] = first, last = chain[" stages "];"
    print "  " module " dut (" ports ");\n" body "endmodule"
}

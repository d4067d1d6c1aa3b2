// The part of every glassbench_<chip> module that calls the C model: through DPI under Verilator,
// and through VPI under Icarus. It sets no timescale, so it never changes the bench's precision.
// verilator lint_off TIMESCALEMOD
`ifdef VERILATOR
`begin_keywords "1800-2012"
`endif
module glassbench_core #(
    parameter      CHIP    = "",
    parameter      OPTIONS = "",
    parameter      PNG     = "",
    parameter      FONT    = "",
    parameter      WAIVE   = "",
    parameter      DECODE  = 0,
    parameter real FROM_NS = 0,
    parameter real SCAN_MS = 50,
    parameter      NARROWED = 0
) (
    input  wire [ 63:0] inputs,  // laid out as wiring.h says
    output reg  [255:0] value,
    output reg  [255:0] enable,
    output reg  [ 95:0] counters
);
`ifdef VERILATOR
    // Inlined, its delays would be scaled by the time unit of another module.
    /*verilator no_inline_module*/
    // verilator lint_off BLKSEQ
    // verilator lint_off ZERODLY

    import "DPI-C" function chandle glassbench_open(
        string path, string chip, string options, string png, string font, string waive,
        bit decode, real from_ns, real scan_ms, int precision);
    import "DPI-C" function longint unsigned glassbench_step(
        chandle chip, longint unsigned tick, longint unsigned levels,
        output bit [255:0] new_value, output bit [255:0] new_enable);
    import "DPI-C" function void glassbench_watch(chandle chip, bit narrowed);
    import "DPI-C" function void glassbench_counters(chandle chip, output bit [95:0] counts);
    import "DPI-C" function void glassbench_close(chandle chip, longint unsigned tick);

    chandle chip;
    longint unsigned sleep;
    int precision;

    // $time is rounded to this module's unit, and $realtime to 53 bits.
    function automatic longint unsigned now();
        return $c64("VL_TIME_Q()");
    endfunction

    bit opened;  // its change starts the first step
    initial begin
        {value, enable, counters} = 0;
        precision = $c32("Verilated::threadContextp()->timeprecision()");
        chip = glassbench_open($sformatf("%m"), string'(CHIP), string'(OPTIONS), string'(PNG),
                               string'(FONT), string'(WAIVE), DECODE != 0, FROM_NS, SCAN_MS,
                               precision);
        glassbench_watch(chip, NARROWED != 0);
        opened = chip != 0;
        if (!opened) $finish;
    end

    int unsigned alarms;
`ifdef VERILATOR_TIMING
    real delay;
`else
    longint unsigned alarm;
`endif

    always @(opened, inputs, alarms) begin
        // The outputs are set at once: 5.048 can lose a non-blocking assignment beside a fork.
        sleep = glassbench_step(chip, now(), inputs, value, enable);
        glassbench_counters(chip, counters);
`ifdef VERILATOR_TIMING
        if (sleep != 0) begin
            delay = sleep * 10.0 ** (precision - $timeunit);
            fork
                #(delay) alarms++;
            join_none
        end
`else
        if (now() >= alarm) alarm = 0;
        if (sleep != 0) alarm = now() + sleep;
`endif
    end

    // By the time of `final`, main() may have moved on to an event that never ran.
    longint unsigned last_eval;
    always @($c64("VL_TIME_Q()")) begin
        last_eval = now();
`ifndef VERILATOR_TIMING
        // Nothing can be scheduled, so the outputs catch up at the first eval() that is due.
        if (alarm != 0 && last_eval >= alarm) alarms <= alarms + 1;
`endif
    end

    final glassbench_close(chip, last_eval);
`else
    initial begin
        {value, enable, counters} = 0;
        forever begin
            $glassbench_step(CHIP, OPTIONS, PNG, FONT, WAIVE, DECODE, FROM_NS, SCAN_MS,
                             inputs, value, enable, NARROWED, counters);
            @(inputs);
        end
    end
`endif
endmodule
`ifdef VERILATOR
`end_keywords
`endif

#include "command/recordings/vcd_tools.h"

enum { MOST_NAMED_LOSSES = 6, WINDOW_MARK = 1, GAP_MARK = 2 };

static bool starts(const char *text, const char *start)
{
    return !strncmp(text, start, strlen(start));
}

void vcd_list_loss(loss_list *list, const char *name, size_t length)
{
    gb_buffer text = {list->names, sizeof list->names, strlen(list->names)};
    gb_append(&text, "%s", list->count && list->count <= MOST_NAMED_LOSSES ? ", " : "");
    if (list->count < MOST_NAMED_LOSSES)
        append_plain(&text, name, length);
    if (list->count++ == MOST_NAMED_LOSSES)
        gb_append(&text, "and more");
}

void vcd_take_remark(recording *file, vcd_writer_hints *hints, const char *text)
{
    const char *rate = strstr(text, " channels at "), *unhandled = strstr(text, " is not handled");
    if (rate && starts(text, "Acquisition with "))
        parse_rate(rate + strlen(" channels at "), &file->sample_period);
    if (file->sample_period.per || starts(text, "libsigrok") || strstr(text, "Saleae"))
        file->facts.origin = FROM_BENCH;
    if (unhandled)
        vcd_list_loss(&hints->left_out, text, (size_t)(unhandled - text));
    hints->from_vivado |= starts(text, "Vivado v");
    hints->from_chipscopy |= starts(text, "ChipScoPy");
    hints->from_ghdl |= starts(text, "GHDL");
    file->facts.stopped_early |= vcd_remark_ends_dump(text);
}

bool vcd_remark_ends_dump(const char *text)
{
    return (strstr(text, "ump") || strstr(text, "VCD")) && strstr(text, "limit") &&
           (strstr(text, "exceeded") || strstr(text, "reached"));
}

static void describe_losses(recording *file, const vcd_writer_hints *hints)
{
    gb_buffer text = gb_buffer_on(file->facts.losses, sizeof file->facts.losses);
    if (hints->left_out.count)
        gb_append(&text,
                  "GHDL left %s out of the VCD, as it does every record, enumeration and array of "
                  "vectors. "
                  "If a pin is there, copy it to a std_logic signal in the bench.\n",
                  hints->left_out.names);
    if (hints->spoilt.count)
        gb_append(&text,
                  "GHDL's FST declares an integer as one bit, and has lost the values of %s. "
                  "If a pin is there, run GHDL with --vcd=FILE instead.\n",
                  hints->spoilt.names);
}

static int trace_named(const recording *file, const char *name)
{
    for (int i = 0; i < file->signal_count; i++) {
        const recorded_signal *one = &file->signals[i];
        if (one->width == 1 && one->kind == SIGNAL_WIRES &&
            !strcmp(one->name + one->own_name, name))
            return one->trace;
    }
    return -1;
}

bool vcd_settle_writer(recording *file, const vcd_writer_hints *hints)
{
    vcd_state *vcd = file->state;
    int window = trace_named(file, "_WINDOW"), gap = trace_named(file, "_GAP");
    bool marked = window >= 0 && trace_named(file, "_TRIGGER") >= 0;
    bool in_ps = file->unit.per && file->unit.ps == file->unit.per;
    describe_losses(file, hints);
    if (hints->from_chipscopy || (in_ps && (hints->from_vivado || marked))) {
        file->counts_samples = true;
        file->facts.origin = FROM_FPGA;
        file->unit_missing = "an ILA counts samples, and the file has no sample rate\n"
                             "  Give the ILA's clock, as in --sample-rate 100MHz. If the times "
                             "are true, say --timescale 1ps.";
    } else if (!file->unit.per) {
        file->counts_samples = true;
        file->unit_missing = "there is no $timescale, so its times have no unit\n"
                             "  Give the unit, as in --timescale 1ns; or, if the file counts "
                             "samples, their rate, as in --sample-rate 50MHz.";
    }
    if (marked || trace_named(file, "scope_clk") >= 0)
        file->facts.origin = FROM_FPGA;
    if (window < 0 || file->facts.origin != FROM_FPGA)
        return true;
    file->reader = &ila_vcd_reader;
    return recording_tap(file, window, 0, 1, &vcd->ila_marks, 0) &&
           (gap < 0 || recording_tap(file, gap, 0, 1, &vcd->ila_marks, 1));
}

/* _WINDOW changes at the seam between two captures, and _GAP is 1 where samples are missing. */
static recording_event next_ila_instant(recording *file, gb_time *time)
{
    vcd_state *vcd = file->state;
    recording_event event;
    while ((event = vcd_reader.next(file, time)) < RECORDING_END) {
        uint64_t marks = vcd->ila_marks.value & ~vcd->ila_marks.unknown;
        bool seam = vcd->ila_started && (marks & WINDOW_MARK) != vcd->ila_window;
        if (!vcd->ila_in_gap && (seam || marks & GAP_MARK)) {
            /* The sample before this one is the last that was seen. */
            gb_time sample = time_of(file->unit);
            file->facts.gap_start =
                *time - vcd->ila_last_seen > sample ? *time - sample : vcd->ila_last_seen;
            vcd->ila_in_gap = true;
        }
        vcd->ila_window = marks & WINDOW_MARK;
        vcd->ila_started = true;
        if (marks & GAP_MARK)
            continue;
        event = vcd->ila_in_gap ? RECORDING_RESUMED : event;
        vcd->ila_in_gap = false;
        vcd->ila_last_seen = *time;
        return event;
    }
    if (event == RECORDING_END && vcd->ila_in_gap)
        reader_note_last_gap(file, *time = file->facts.gap_start);
    return event;
}

static void release(void *state)
{
    vcd_reader.release(state);
}

const reader ila_vcd_reader = {.next = next_ila_instant, .release = release};

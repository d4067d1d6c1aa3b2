"""The package's Model and Report, from an installed wheel."""

import copy
import importlib.metadata
import re
from pathlib import Path

import pytest

import glassbench
from glassbench import _ports

ROOT = Path(__file__).parents[3]
US = 1_000_000


def send(chip, bits, low=US):
    """One transfer to an HT1632C. A dot is a read, whose answers are returned."""
    answers = []
    chip.set(chip.time + US, cs_n=0)
    for bit in bits.replace(" ", ""):
        if bit == ".":
            chip.set(chip.time + US, rd_n=0, data="z")
            answers.append(chip.get("data"))
            chip.advance(chip.time + 2 * US)
            answers.append(chip.get("data"))
            chip.set(chip.time, rd_n=1)
        else:
            chip.set(chip.time + US, wr_n=0, data=int(bit))
            chip.set(chip.time + low, wr_n=1)
    chip.set(chip.time + US, cs_n=1)
    return answers


def lit(**settings):
    chip = glassbench.Model("ht1632c", osc_hz=256000)
    send(chip, "100 000000010 000000110", **settings)
    send(chip, "101 0000000 1011" + "0000" * 63)
    return chip


def test_good_traffic_passes_with_its_state_and_picture():
    chip = lit()
    report = chip.finish()
    report.assert_passes()
    assert (report.verdict, report.findings, report.text[:2]) == ("pass", [], "#.")
    assert report.state["ram"].startswith("D0")
    assert [text for _, text in chip.transactions[:3]] == ["SYS EN", "LED ON", "WRITE 0x00 = 0xD"]
    dark = glassbench.Model("ht1632c").finish().image()
    assert report.image().size == dark.size
    assert report.image().tobytes() != dark.tobytes()


def test_a_picture_is_compared(tmp_path):
    report = lit().finish()
    picture = report.image()
    report.assert_picture(picture)
    picture.putpixel((3, 4), tuple(level ^ 2 for level in picture.getpixel((3, 4))))
    picture.save(tmp_path / "other.png")
    report.assert_picture(tmp_path / "other.png", tolerance=2)
    with pytest.raises(AssertionError, match=r"3, ?4"):
        report.assert_picture(picture, tolerance=1, differences=tmp_path / "diff.png")
    assert (tmp_path / "diff.png").exists()


def test_a_short_pulse_is_a_finding_and_can_be_waived():
    chip = lit(low=100_000)
    report = chip.finish()
    pulse = next(finding for finding in report.findings if finding.rule == "t_wr")
    assert (report.verdict, pulse.severity, pulse.count) == ("fail", "error", 21)
    assert (pulse.measured, pulse.unit, pulse.first) == (100_000, "ps", 2_100_000)
    with pytest.raises(AssertionError, match=r"ht1632c: FAIL\n(.*\n)*error t_wr"):
        report.assert_passes()
    chip.waive("t_wr")
    assert (chip.finish().verdict, chip.finish().findings[0].waived) == ("pass", True)


def test_an_answer_is_x_until_its_delay_has_passed():
    chip = lit()
    assert chip.get("data") == "z"
    assert send(chip, "110 0000000 ..") == ["x", 1, "x", 0]


def test_a_report_stays_as_it_was():
    chip = lit()
    before = chip.finish()
    picture = before.image().tobytes()
    send(chip, "101 0000000 0000")
    assert chip.finish().state != before.state
    assert copy.deepcopy(before).image().tobytes() == picture
    with pytest.raises(TypeError):
        copy.copy(chip)


@pytest.mark.parametrize("name", glassbench.chips())
def test_no_traffic_is_no_pass(name):
    report = glassbench.Model(name).finish()
    assert report.verdict == "unjudged"
    with pytest.raises(AssertionError, match="NOT JUDGED"):
        report.assert_passes()


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda _: glassbench.Model("none"), "the chips are"),
        (lambda _: glassbench.Model("ht1632c", speed=1), "speed"),
        (lambda _: glassbench.Model("ht1632c", osc_hz=-1), "osc_hz"),
        (lambda _: glassbench.Model("ht1632c", osc_hz="1 partial=1"), "not one word"),
        (lambda chip: chip.set(chip.time + US, cs_n=0, cs=0), "no pin 'cs'"),
        (lambda chip: chip.set(chip.time, cs_n=2), "cs_n takes 0 to 1"),
        (lambda chip: chip.set(chip.time, cs_n=-1), "cs_n takes 0 to 1"),
        (lambda chip: chip.set(chip.time, cs_n=None), "cs_n takes 0 to 1"),
        (lambda chip: chip.set(chip.time, row=0), "is an output"),
        (lambda chip: chip.set(0, cs_n=0), "goes back"),
        (lambda chip: chip.advance(2**64 + chip.time), "53 days"),
        (lambda chip: chip.advance(chip.time + 0.5), "whole picoseconds"),
        (lambda chip: chip.get("none"), "no pin"),
        (lambda chip: chip.waive("none"), "no rule"),
        (lambda chip: chip.load_font(__file__), "font"),
    ],
)
def test_a_bad_call_says_why_and_changes_nothing(call, complaint):
    chip = lit()
    time = chip.time
    with pytest.raises(ValueError, match=complaint):
        call(chip)
    assert (chip.time, chip.finish().verdict) == (time, "pass")


def test_the_package_has_the_librarys_version():
    header = (ROOT / "c_models/include/glassbench/glassbench.h").read_text()
    assert re.search('GB_VERSION "(.*)"', header)[1] == importlib.metadata.version("glassbench")


def found(chip, signals, prefix=None, **named):
    pins = list(glassbench.Model(chip).pins.values())
    return " ".join(map(str, _ports.find(pins, signals.split(), named, prefix)))


def test_pins_are_found_by_name():
    host = "clk_i cmd_data_i rsp_data_o cs_n_o wr_n_o data_i data_o data_oe row"
    assert found("ht1632c", host) == "cs_n=cs_n_o wr_n=wr_n_o data=data_o/data_oe/data_i"
    assert found("g1632", "o_SCL pick", sda="pick") == "sda=pick scl=o_SCL"
    two = "a_scl a_sda b_scl b_sda"
    assert found("g1632", two, "b_") == "scl=b_scl sda=b_sda"
    with pytest.raises(ValueError, match=r"prefix= one of \['a_', 'b_'\]"):
        found("g1632", two)
    with pytest.raises(ValueError, match="no signal 'gone'"):
        found("g1632", two, sda="gone")

"""glassbench.h and tap.c, for ctypes. The layout of the public structs never changes."""

import ctypes
from ctypes import POINTER, Structure, c_bool, c_char, c_char_p, c_int, c_int64, c_size_t, c_uint
from ctypes import c_uint64 as u64
from ctypes import c_void_p as handle
from pathlib import Path
from typing import Any

IN, OUT, INOUT = range(3)
PULL_UP, OPTIONAL, ALIAS, TOP_ALIGNED, VIRTUAL, ANSWER = 1, 2, 8, 16, 32, 64
SELECT, OPEN_DRAIN = 256, 512
JOINED, TWO_STATE = 2, 4
TIME_MAX, NEVER = 2**62, 2**64 - 1


def _fields(**types: Any) -> list[tuple[str, Any]]:
    return list(types.items())


class Level(Structure):
    _fields_ = _fields(value=u64, unknown=u64)


class Pin(Structure):
    _fields_ = (
        *_fields(name=c_char_p, direction=c_int, width=c_uint, shift=c_uint, flags=c_uint),
        *_fields(idle=u64, what=c_char_p, synonyms=c_char_p),
    )


class Rule(Structure):
    _fields_ = (
        *_fields(name=c_char_p, severity=c_int, unit=c_int, min=c_int64, max=c_int64),
        *_fields(what=c_char_p, cure=c_char_p, source=c_char_p, needs=u64),
    )


class Chip(Structure):
    _fields_ = (
        *_fields(name=c_char_p, title=c_char_p, pins=POINTER(Pin), pin_count=c_int),
        *_fields(options=handle, option_count=c_int, rules=POINTER(Rule), rule_count=c_int),
    )


class Image(Structure):
    _fields_ = _fields(width=c_int, height=c_int, rgb=handle)


class Result(Structure):
    _fields_ = (
        *_fields(rule=POINTER(Rule), checks=u64, min=c_int64, max=c_int64, count=u64),
        *_fields(severity=c_int, first=u64, measured=c_int64, limit=c_int64, message=c_char * 256),
    )


Error = c_char * 256
OnTransaction = ctypes.CFUNCTYPE(None, handle, u64, c_char_p)
_library = ctypes.CDLL(str(Path(__file__).with_name("libglassbench.so")))


def _function(name: str, result: Any, *arguments: Any) -> Any:
    function = getattr(_library, f"gb_{name}")
    function.restype, function.argtypes = result, arguments
    return function


chip_at = _function("chip_at", POINTER(Chip), c_int)
chip_of = _function("chip_of", POINTER(Chip), handle)
idle = _function("idle", Level, POINTER(Chip))
create = _function("create", handle, c_char_p, c_char_p, c_char_p)
destroy = _function("destroy", None, handle)
load_font = _function("load_font", c_bool, handle, c_char_p, c_size_t, c_char_p)
set_level = _function("set_level", c_int, handle, u64, c_int, Level)
apply = _function("apply", c_int, handle, u64, Level)
advance = _function("advance", c_int, handle, u64)
get = _function("get", Level, handle, c_int)
next_change = _function("next_change", u64, handle)
foresee = _function("foresee", u64, handle, u64, Level, u64, POINTER(Level))
state = _function("state", c_char_p, handle)
display_text = _function("display_text", c_char_p, handle)
render = _function("render", Image, handle)
finish = _function("finish", c_int, handle)
result_of = _function("result_of", POINTER(Result), handle, c_int)
standing_of = _function("standing_of", c_int, handle, c_int)
advice = _function("advice", c_char_p, handle)
notes = _function("notes", c_char_p, handle)
report = _function("report", c_char_p, handle)
waive = _function("waive", c_int, handle, c_int)
set_source = _function("set_source", c_int, handle, c_uint, u64)
mark_incomplete = _function("mark_incomplete", c_int, handle, c_char_p)
on_transaction = _function("on_transaction", c_int, handle, OnTransaction, handle)
compare_pictures = _function("compare_pictures", u64, Image, Image, c_int, c_char_p, c_char_p)
tap_open = _function("tap_open", handle, handle, u64, u64)
tap_watch = _function("tap_watch", c_bool, handle, c_char_p, c_uint, c_uint)
tap_set = _function("tap_set", None, handle, u64, Level)
tap_flush = _function("tap_flush", None, handle, c_bool)
tap_close = _function("tap_close", None, handle)

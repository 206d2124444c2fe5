"""The `batch` protocol, for the adapters beside this file: a command line in, a line of JSON out."""

import inspect
import json
import math
import re
import sys
from collections.abc import Callable, Iterable
from typing import Any

Reply = dict[str, Any]


class Invalid(Exception):
    """The line asks about something that does not exist."""


class Unsupported(Exception):
    """The library does not offer what the line asks."""


def texts(values: Iterable[Any]) -> list[str]:
    """Integers, as JSON has them."""
    return [str(value) for value in values]


def discriminant(d: int, real: bool = False) -> int:
    """D, if it is a discriminant, and positive where that is asked."""
    if d % 4 > 1 or (d >= 0 and math.isqrt(d) ** 2 == d) or (real and d < 0):
        raise Invalid
    return d


def operand(word: str) -> Any:
    """An integer, the rows of `[1,2;3,4]`, or the six coefficients of an equation."""
    if word.startswith("["):
        return [[int(n) for n in row.split(",")] for row in word[1:-1].split(";")]
    if word.endswith("=0"):
        return [int(n) for n in re.findall(r"(?:^[+-]?|[+-])\d+", word)]
    return [int(n) for n in word.split(",")] if "," in word else int(word)


def reply(commands: dict[str, Callable[..., Reply]], line: str) -> Reply:
    """Calls the function of the line's command with its operands, and its flags by name."""
    start, *flags = line.split(" --")
    words = start.split()
    name = next((name for name in commands if name.split() == words[: len(name.split())]), None)
    if name is None:
        raise Unsupported
    operands = [operand(word) for word in words[len(name.split()) :]]
    named = {key: operand(value[0]) if value else True for key, *value in map(str.split, flags)}
    try:
        inspect.signature(commands[name]).bind(*operands, **named)
    except TypeError:
        raise Unsupported from None
    return commands[name](*operands, **named)


def serve(commands: dict[str, Callable[..., Reply]]) -> None:
    """Answers the lines of standard input. Any other exception is reported as the library's."""
    sys.set_int_max_str_digits(0)
    for line in sys.stdin:
        try:
            answer = reply(commands, line)
        except Invalid:
            answer = {"error": {"kind": "invalid"}}
        except Unsupported:
            answer = {"error": {"kind": "unsupported"}}
        except Exception as error:  # noqa: BLE001
            answer = {"error": {"kind": "exception", "message": repr(error)}}
        print(json.dumps(answer), flush=True)

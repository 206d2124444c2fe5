#!/usr/bin/env python3
"""FLINT behind the `batch` protocol. docs/peers.md says how to run it.

python-flint does not wrap FLINT's forms, so they are called in the library that its wheel holds.
"""

import ctypes
from ctypes import byref
from pathlib import Path

import flint
from protocol import Reply, Unsupported, serve, texts

library = ctypes.CDLL(str(next(Path(flint.__file__).parent.parent.glob("*flint*/**/libflint*"))))
Form = ctypes.c_ssize_t * 3


def integer(n: int) -> ctypes.c_ssize_t:
    value = ctypes.c_ssize_t()
    library.fmpz_set_str(byref(value), str(n).encode(), 10)
    return value


def coefficients(form: ctypes.Array) -> list[str]:
    library.fmpz_get_str.restype = ctypes.c_char_p
    return [library.fmpz_get_str(None, 10, byref(ctypes.c_ssize_t(n))).decode() for n in form]


def definite(a: int, b: int, c: int) -> tuple[ctypes.Array, int]:
    """A form and its discriminant. FLINT composes and reduces only definite ones."""
    if b * b > 4 * a * c:
        raise Unsupported
    return Form(*(integer(n).value for n in (a, b, c))), b * b - 4 * a * c


def reduced(form: ctypes.Array, d: int) -> ctypes.Array:
    result = Form()
    library.qfb_reduce(result, form, byref(integer(d)))
    return result


def compose(*six: int) -> Reply:
    (first, d), (second, _), product = definite(*six[:3]), definite(*six[3:]), Form()
    bound = integer(int(flint.fmpz(-d).root(4)))
    library.qfb_nucomp(product, reduced(first, d), reduced(second, d), byref(integer(d)), byref(bound))
    return {"form": coefficients(product), "reduced": coefficients(reduced(product, d))}


def power(a: int, b: int, c: int, n: int) -> Reply:
    (base, d), result = definite(a, -b if n < 0 else b, c), Form()
    library.qfb_pow(result, reduced(base, d), byref(integer(d)), byref(integer(abs(n))))
    return {"form": coefficients(result)}


def kronecker(a: int, n: int) -> Reply:
    return {"symbol": library.fmpz_kronecker(byref(integer(a)), byref(integer(n)))}


def factor(n: int) -> Reply:
    factors = [[str(p), e] for p, e in flint.fmpz(n).factor()]
    return {"sign": -1 if n < 0 else 1, "factors": factors}


def smith(rows: list[list[int]]) -> Reply:
    form = flint.fmpz_mat(rows).snf()
    diagonal = [form[i, i] for i in range(min(form.nrows(), form.ncols()))]
    return {"diagonal": texts(diagonal), "rank": form.rank()}


serve(
    {
        "form reduce": lambda a, b, c: {"form": coefficients(reduced(*definite(a, b, c)))},
        "form compose": compose,
        "form pow": power,
        "kronecker": kronecker,
        "factor": factor,
        "smith": smith,
    }
)

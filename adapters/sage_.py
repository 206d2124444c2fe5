#!/usr/bin/env python3
"""Sage's `BinaryQF` behind the `batch` protocol. docs/peers.md says how to run it."""

import passagemath_modules  # noqa: F401
from protocol import Reply, Unsupported, serve, texts
from sage.quadratic_forms.binary_qf import BinaryQF, BinaryQF_reduced_representatives


def reduce(a: int, b: int, c: int) -> Reply:
    form, matrix = BinaryQF(a, b, c).reduced_form(transformation=True)
    return {"form": texts(form), "matrix": [texts(row) for row in matrix]}


def compose(*six: int) -> Reply:
    product = BinaryQF(*six[:3]) * BinaryQF(*six[3:])
    return {"form": texts(product), "reduced": texts(product.reduced_form())}


def equivalent(*six: int) -> Reply:
    return {"equivalent": bool(BinaryQF(*six[:3]).is_equivalent(BinaryQF(*six[3:]), proper=True))}


def reduced_forms(d: int) -> Reply:
    """For D > 0 Sage lists one form of each class, which is another question."""
    if d > 0:
        raise Unsupported
    return {"forms": [texts(f) for f in BinaryQF_reduced_representatives(d, primitive_only=False)]}


serve(
    {
        "form reduce": reduce,
        "form compose": compose,
        "form equivalent": equivalent,
        "form list": reduced_forms,
    }
)

#!/usr/bin/env python3
"""SymPy behind the `batch` protocol. docs/peers.md says how to run it."""

import sympy
from protocol import Invalid, Reply, serve, texts
from sympy.solvers.diophantine.diophantine import diop_DN


def continued_fraction(p: int, q: int, d: int) -> Reply:
    if q == 0 or d < 0:
        raise Invalid
    terms = sympy.continued_fraction_periodic(p, q, d)
    period = terms.pop() if isinstance(terms[-1], list) else []
    return {"preperiod": texts(terms), "period": texts(period)}


def pell(d: int, negative: bool = False) -> Reply:
    found = diop_DN(d, -1 if negative else 1)
    return {"solution": texts(found[0]) if found else None}


def factor(n: int) -> Reply:
    factors = sympy.factorint(n)
    sign = -1 if factors.pop(-1, 0) else 1
    return {"sign": sign, "factors": [[str(p), int(e)] for p, e in sorted(factors.items())]}


serve(
    {
        "cf": continued_fraction,
        "pell": pell,
        "factor": factor,
        "sqrt": lambda a, k: {"roots": texts(sympy.sqrt_mod(a, k, all_roots=True))},
        "kronecker": lambda a, n: {"symbol": int(sympy.kronecker_symbol(a, n))},
        "symbol jacobi": lambda a, n: {"symbol": int(sympy.jacobi_symbol(a, n))},
        "symbol legendre": lambda a, p: {"symbol": int(sympy.legendre_symbol(a, p))},
    }
)

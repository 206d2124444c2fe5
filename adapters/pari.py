#!/usr/bin/env python3
"""PARI/GP behind the `batch` protocol. docs/peers.md says how to run it.

Use PARI 2.17 or later; 2.15 has faults on orders that are not maximal.
"""

import math
from typing import Any

import cypari2
from protocol import Invalid, Reply, Unsupported, discriminant, serve, texts

pari = cypari2.Pari(sizemax=1 << 30)
pari.default("debugmem", 0)

# The narrow class group of the order of conductor f is the ray class group modulo f and both real
# places, divided by the classes of the rational integers.
narrow_invariants = pari("""D -> my([D0, f] = coredisc(D, 1), ray, relations);
    ray = bnrinit(bnfinit(quadpoly(D0), 1), [f, [1, 1]]);
    relations = matdiagonal(ray.cyc);
    foreach(znstar(f).gen, g, relations = concat(relations, bnrisprincipal(ray, lift(g), 0)));
    if(#ray.cyc, matsnf(mathnf(relations), 4), [])""")

# t and u modulo m, and the norm, of a unit that is too long to write out. PARI has the field's
# unit as a product, up to sign and inversion. Its residue comes from its logarithm modulo 2mf.
long_unit = pari("""(D, m) -> localprec(300); my([D0, f] = coredisc(D, 1), field, u, e, units, eta, n);
    field = bnfinit(quadpoly(D0, 'y), 1);
    u = bnfunits(field)[1][1];
    e = [subst(lift(nfbasistoalg(field, a)), 'y, (D0 % 2 + sqrt(D0)) / 2) | a <- u[, 1]];
    units = idealstar(field, 2 * m * f, 2);
    eta = [Mod(Mod(1, 2 * m * f) * lift(nfbasistoalg(field, g)), field.pol) | g <- units.gen];
    n = ideallog(field, u, units) * sign(apply(x -> log(abs(x)), e) * u[, 2]);
    eta = Mod(Mod(1, 2 * m * f), field.pol) * factorback(eta, vector(#n, i, n[i] % units.cyc[i]));
    eta *= factorback(apply(sign, e), u[, 2] % 2);
    n = idealstar(field, f).no;
    foreach(factor(n)[, 1], p, while(n % p == 0 && polcoef(liftall(eta^(n / p)), 1) % f == 0, n /= p));
    eta = liftall(eta^n);
    n = factorback([sign(nfeltnorm(field, a)) | a <- u[, 1]], u[, 2] * n % 2);
    [trace(Mod(eta, field.pol)) % m, polcoef(eta, 1) / f % m, n]""")


def has_short_period(d: int) -> bool:
    """Whether `quadunit` and `quadregulator`, which walk the period, will be quick."""
    root = math.isqrt(d)
    a, b = 1, d % 2
    for _ in range(100_000):
        b = root - (root + b) % (2 * a)
        a = (d - b * b) // (4 * a)
        if a == 1:
            return True
    return False


def unit(d: int, mod: int | None = None) -> Reply:
    discriminant(d, real=True)
    if mod is not None and mod < 1:
        raise Invalid
    if mod and not has_short_period(d):
        t, u, norm = long_unit(d, mod)
    else:
        eta = pari.quadunit(d)
        t, u, norm = eta.trace(), eta.imag(), eta.norm()
    return {"t": str(t % mod if mod else t), "u": str(u % mod if mod else u), "norm": int(norm)}


def regulator(d: int, digits: int = 15) -> Reply:
    precision = 4 * digits + 192
    if has_short_period(discriminant(d, real=True)):
        value, norm = pari.quadregulator(d, precision=precision), pari.quadunitnorm(d)
    else:
        value, norm = list(pari.quadclassunit(d, precision=precision))[3:5]
    scaled = str((value * 10**digits).floor()).rjust(digits + 1, "0")
    point = len(scaled) - digits
    return {"regulator": f"{scaled[:point]}.{scaled[point:]}".rstrip("."), "norm": int(norm)}


def class_group(d: int) -> Reply:
    number, invariants, forms = list(pari.quadclassunit(discriminant(d)))[:3]
    narrow = narrow_invariants(d) if d > 0 else invariants
    return {
        "class_number": str(number),
        "invariants": texts(invariants),
        "generators": [texts([abs(form.Vec()[0]), form.Vec()[1]]) for form in forms],
        "narrow_class_number": str(pari.vecprod(narrow)),
        "narrow_invariants": texts(narrow),
        "proof": "grh",
    }


def pell(d: int, negative: bool = False) -> Reply:
    eta = pari.quadunit(4 * d)
    if negative and eta.norm() == 1:
        return {"solution": None}
    if not negative and eta.norm() == -1:
        eta = eta**2
    return {"solution": texts([eta.real(), eta.imag()])}


def coefficients(form: Any) -> list[str]:
    return texts(list(form.Vec())[:3])


def reduce(a: int, b: int, c: int) -> Reply:
    form, matrix = pari.qfbredsl2(pari.Qfb(a, b, c))
    rows = [texts([matrix[i, 0], matrix[i, 1]]) for i in (0, 1)]
    return {"form": coefficients(form), "matrix": rows}


def compose(*six: int) -> Reply:
    first, second = pari.Qfb(*six[:3]), pari.Qfb(*six[3:])
    return {
        "form": coefficients(pari.qfbcompraw(first, second)),
        "reduced": coefficients(pari.qfbcomp(first, second)),
    }


def power(a: int, b: int, c: int, n: int) -> Reply:
    return {"form": coefficients(pari.qfbpow(pari.Qfb(a, b, c), n))}


def prime(d: int, p: int) -> Reply:
    if pari.kronecker(d, p) == -1:
        return {"form": None}
    return {"form": coefficients(pari.qfbprimeform(d, p))}


def solve(equation: list[int]) -> Reply:
    a, b, c, d, e, f = equation
    if d or e:
        raise Unsupported
    found = [texts(point) for point in pari.qfbsolve(pari.Qfb(a, b, c), -f, 3)]
    return {"kind": "infinite" if found else "empty", "solutions": found}


serve(
    {
        "unit": unit,
        "regulator": regulator,
        "class": class_group,
        "pell": pell,
        "kronecker": lambda a, n: {"symbol": int(pari.kronecker(a, n))},
        "form reduce": reduce,
        "form compose": compose,
        "form pow": power,
        "form prime": prime,
        "solve": solve,
    }
)

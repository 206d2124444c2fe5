#!/usr/bin/env python3
"""PARI/GP behind the `batch` protocol: one command line in, one line of JSON out.

    pip install passagemath-pari
    quadorder audit --against 'python3 adapters/pari.py' --bits 100 \\
        --operation unit,unit.mod,regulator,class,pell,kronecker

Use PARI 2.17 or later; 2.15 has faults on orders that are not maximal. PARI factors D,
which is why the inputs are kept to 100 bits.
"""

import json
import math
import sys
from collections.abc import Callable

import cypari2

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


class Invalid(Exception):
    """The line asks about something that does not exist."""


def discriminant(text, real):
    d = pari(text)
    if d % 4 > 1 or pari.issquare(d) or (real and d < 0):
        raise Invalid
    return d


def texts(values):
    return [str(value) for value in values]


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


def unit(d, flag=None, modulus=None):
    d = discriminant(d, real=True)
    if flag == "--mod" and pari(modulus) < 1:
        raise Invalid
    if flag == "--mod" and not has_short_period(int(d)):
        t, u, norm = long_unit(d, pari(modulus))
        return {"t": str(t), "u": str(u), "norm": int(norm)}
    eta = pari.quadunit(d)
    t, u = eta.trace(), eta.imag()
    if flag == "--mod":
        t, u = t % pari(modulus), u % pari(modulus)
    return {"t": str(t), "u": str(u), "norm": int(eta.norm())}


def regulator(d, _flag=None, digits="15"):
    d, places = discriminant(d, real=True), int(digits)
    precision = 4 * places + 192
    if has_short_period(int(d)):
        value, norm = pari.quadregulator(d, precision=precision), pari.quadunitnorm(d)
    else:
        value, norm = list(pari.quadclassunit(d, precision=precision))[3:5]
    scaled = str((value * 10**places).floor()).rjust(places + 1, "0")
    point = len(scaled) - places
    text = f"{scaled[:point]}.{scaled[point:]}".rstrip(".")
    return {"regulator": text, "norm": int(norm)}


def class_group(d):
    d = discriminant(d, real=False)
    number, invariants, forms = list(pari.quadclassunit(d))[:3]
    narrow = narrow_invariants(d) if d > 0 else invariants
    return {
        "class_number": str(number),
        "invariants": texts(invariants),
        "generators": [texts([abs(form.Vec()[0]), form.Vec()[1]]) for form in forms],
        "narrow_class_number": str(pari.vecprod(narrow)),
        "narrow_invariants": texts(narrow),
        "proof": "grh",
    }


def pell(d, flag=None):
    d, wanted = pari(d), -1 if flag == "--negative" else 1
    eta = pari.quadunit(discriminant(4 * d, real=True))
    if eta.norm() != wanted:
        if wanted == -1:
            return {"solution": None}
        eta = eta**2
    return {"solution": texts([eta.real(), eta.imag()])}


def kronecker(a, n):
    return {"symbol": int(pari.kronecker(pari(a), pari(n)))}


COMMANDS: dict[str, Callable[..., dict]] = {
    "unit": unit,
    "regulator": regulator,
    "class": class_group,
    "pell": pell,
    "kronecker": kronecker,
}

for line in sys.stdin:
    command, *operands = line.split()
    if command not in COMMANDS or "--compact" in operands:
        sys.exit(f"this adapter does not offer: {line}")
    try:
        reply = COMMANDS[command](*operands)
    except Invalid:
        reply = {"error": {"kind": "invalid"}}
    print(json.dumps(reply), flush=True)

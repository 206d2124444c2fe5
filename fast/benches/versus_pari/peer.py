"""Times GP functions over lists of inputs, and checks their answers against ours.

Prints PARI's version. A request is four lines of GP: the inputs, our answers, the function, and a
test (input, ours, theirs) -> boolean. The reply is the seconds taken.
"""

import sys
import time

import cypari2

pari = cypari2.Pari(size=2**31)
pari.default("nbthreads", 1)
print(".".join(map(str, pari.version())), flush=True)
failures = pari("(t, v, a, b) -> [v[i] | i <- [1..#v], !t(v[i], a[i], b[i])]")

for first in sys.stdin:
    inputs, ours, function, agree = pari(first), pari(input()), pari(input()), pari(input())
    if len(inputs) != len(ours) or len(inputs) == 0:
        sys.exit(f"{len(inputs)} inputs, but {len(ours)} answers")

    start = time.perf_counter()
    theirs = pari("(f, v) -> apply(f, v)")(function, inputs)
    seconds = time.perf_counter() - start

    different = failures(agree, inputs, ours, theirs)
    if len(different) > 0:
        sys.exit(f"the answers differ for {different[:5]}")
    print(seconds, flush=True)

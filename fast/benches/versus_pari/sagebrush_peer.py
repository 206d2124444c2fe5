"""Times sagebrush's class groups and checks them against ours. Prints nothing if it is not there.

Each argument is [D, [invariants, regulator]] for a fundamental D. Prints the seconds taken.
"""

import json
import math
import sys
import time

try:
    from sagebrush import nf  # type: ignore[import-not-found, unused-ignore]
except ImportError:
    sys.exit()

cases = [json.loads(argument) for argument in sys.argv[1:]]
start = time.perf_counter()
theirs = [nf.quadratic_class_group(d) for d, _ in cases]
seconds = time.perf_counter() - start
for (d, (invariants, regulator)), (_, cycles, their_regulator) in zip(cases, theirs, strict=True):
    if sorted(cycles) != sorted(invariants):
        sys.exit(f"the groups differ for {d}")
    if not math.isclose(float(their_regulator or 1), regulator, rel_tol=1e-9):
        sys.exit(f"the regulators differ for {d}")
print(seconds)

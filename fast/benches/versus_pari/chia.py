"""Times chiavdf's repeated squaring of the form (2, 1, c). Prints nothing if it is not installed.

The arguments are the bits of D and the number of squarings. Prints the seconds, c, and a and b of
the result. chiavdf offers the squarings only together with their proof, whose time is included.
"""

import sys
import time

try:
    import chiavdf  # type: ignore[import-not-found]
except ImportError:
    sys.exit()

SEED = bytes(range(32))
FORM_BYTES = 100
GENERATOR = b"\x08".ljust(FORM_BYTES, b"\0")


def signed(data: bytes) -> int:
    """A sign byte, then the magnitude."""
    return (-1 if data[0] else 1) * int.from_bytes(data[1:], "big")


bits, count = map(int, sys.argv[1:])
start = time.perf_counter()
discriminant = chiavdf.create_discriminant(SEED, bits)
middle = time.perf_counter()
result = chiavdf.prove(SEED, GENERATOR, bits, count, "")
# `prove` searches for the discriminant again.
seconds = time.perf_counter() - middle - (middle - start)
a, b = map(signed, chiavdf.bqfc_deserialize(discriminant, result[:FORM_BYTES]))
print(seconds, (1 - int(discriminant, 16)) // 8, a, b)

#!/usr/bin/env python3
"""Breaks a scratch copy of the workspace, and counts how often the checks notice.

    mutation/run.py faults [WORD ...]          plant each fault of faults.toml, or those so named
    mutation/run.py check                      only see that every fault still applies
    mutation/run.py fast|reference [WORD ...]  try cargo-mutants' mutants, or those so named

Mutants are compiled into one build and switched on in turn, and the few that cannot be are built
one by one. With --rebuild all are; that takes seconds a mutant. The run fails if a
survivor has no reason in survivors/CRATE.toml.

Needs Linux and Python 3.11; mutants also need `cargo install cargo-mutants` and
`pip install tree-sitter tree-sitter-rust`. Everything is written under target/mutation.
"""

import argparse
import json
import math
import sys
import tomllib
from collections import Counter

from builds import build_each
from faults import plant_faults, read_faults
from judges import JUDGES
from mutants import choose, list_mutants
from scratch import ROOT


def explain(crate, survivors):
    """Prints the survivors that have no reason, as survivors/CRATE.toml would name them."""
    groups = tomllib.loads((ROOT / f"mutation/survivors/{crate}.toml").read_text("utf-8"))
    explained = {name for group in groups.values() for name in group["mutants"]}
    unexplained = [mutant for mutant in survivors if mutant.key() not in explained]
    for mutant in unexplained:
        print(f"no reason: {json.dumps(mutant.key(), ensure_ascii=False)}")
    return not unexplained


def run_mutants(crate, arguments):
    mutants = choose(list_mutants(crate), arguments.words, arguments.seed, arguments.count)
    killed, survivors = Counter(), []
    if not arguments.rebuild:
        # Here, so that the other jobs need nothing but Python.
        from survey import survey

        killed, survivors, mutants = survey(crate, mutants, arguments.patience)
    more_killed, more_survivors = build_each(crate, mutants)
    killed, survivors = killed + more_killed, survivors + more_survivors
    by_audit, viable = killed[next(iter(JUDGES[crate].stages))], killed.total() + len(survivors)
    print(f"of {viable} viable mutants the audit killed {by_audit}, and all tests {killed.total()}")
    return explain(crate, survivors) and killed.total() > 0


def main():
    formatter = argparse.RawDescriptionHelpFormatter
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=formatter)
    parser.add_argument("job", choices=["faults", "check", "fast", "reference"])
    parser.add_argument("words", nargs="*")
    parser.add_argument("--count", type=int, help="try only a sample of this many")
    parser.add_argument("--seed", type=int, default=1990, help="of the sample")
    parser.add_argument("--rebuild", action="store_true", help="leave it all to cargo-mutants")
    patience = "give up on a mutant after so many seconds of tests"
    parser.add_argument("--patience", type=float, default=math.inf, help=patience)
    above = "a fault of large inputs acts on |D| above 2^BITS (default 100)"
    parser.add_argument("--above", type=int, default=100, metavar="BITS", help=above)
    parser.add_argument("--cases", type=int, help="for the audit that faces the faults")
    arguments = parser.parse_intermixed_args()
    if arguments.job == "check":
        print(f"all {len(read_faults()[0])} faults apply")
        return True
    if arguments.job == "faults":
        return plant_faults(arguments.words, arguments.above, arguments.cases)
    return run_mutants(arguments.job, arguments)


sys.exit(0 if main() else 1)

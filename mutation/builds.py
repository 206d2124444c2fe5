"""Has cargo-mutants build and test mutants one by one."""

import os
import re
import resource
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import chain

from judges import JUDGES
from scratch import Scratch

# Each has a copy of the workspace and a build directory, and a build keeps several cores busy.
WORKERS = min(os.cpu_count() or 1, 2)
# For tests that hang. The audit has a limit of its own, in CPU time.
TIMEOUT_SECONDS = 90
MEMORY = 6 << 30


def try_share(worker, mutants, options):
    """The mutants that are killed and those that survive. The others do not compile."""
    if not mutants:
        return [], []
    scratch = Scratch(f"builds-{worker}")
    scratch.refresh()
    scratch.require_passing(["cargo", "test", *options])
    command = ["cargo", "mutants", "--colors=never", "--workspace", "--in-place", "--caught"]
    command += ["--baseline=skip", f"--timeout={TIMEOUT_SECONDS}", f"--output={scratch.folder}"]
    for option in options:
        is_package = option.startswith("--package=")
        command.append(f"--test-{option[2:]}" if is_package else f"--cargo-arg={option}")
    for mutant in mutants:
        escaped = re.sub(r"([\\.+*?()|\[\]{}^$])", r"\\\1", mutant.name)
        command += [f"--file={mutant.file}", f"--re=^{escaped}$"]
    scratch.run(command)

    def listed(*kinds):
        # cargo-mutants may run a few more than it is asked to.
        lists = [(scratch.folder / f"mutants.out/{kind}.txt").read_text("utf-8") for kind in kinds]
        return [mutant for mutant in mutants if mutant.name in "".join(lists).splitlines()]

    if len(listed("caught", "timeout", "missed", "unviable")) < len(mutants):
        raise SystemExit("cargo-mutants did not try every mutant")
    return listed("caught", "timeout"), listed("missed")


def try_stage(mutants, options):
    with ThreadPoolExecutor(WORKERS) as pool:
        shares = pool.map(lambda k: try_share(k, mutants[k::WORKERS], options), range(WORKERS))
    killed, survivors = zip(*shares)
    return list(chain(*killed)), list(chain(*survivors))


def build_each(crate, mutants):
    """The number that each stage of tests kills, and the survivors."""
    judge, counts = JUDGES[crate], Counter()
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, resource.RLIM_INFINITY))
    os.environ["QUADORDER_GATE_CLAIMS"] = str(judge.with_claims).lower()
    for name, targets in judge.stages.items():
        killed, mutants = try_stage(mutants, judge.options(targets))
        for file, features in judge.optional.items():
            again = [mutant for mutant in mutants if mutant.file == file]
            killed += try_stage(again, judge.options(targets, features))[0]
        mutants = [mutant for mutant in mutants if mutant not in killed]
        counts[name] = len(killed)
    print(f"built one by one, {counts.total() + len(mutants)} are viable; killed: {counts.total()}")
    return counts, mutants

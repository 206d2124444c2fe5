"""Tries every mutant of a crate from one build, against the tests that reach it."""

import json
import os
import re
import resource
import subprocess
import sys
import tempfile
import threading
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from itertools import chain

from judges import AUDIT, JUDGES
from scratch import Scratch
from switches import UNSWITCHABLE, Switchboard

# The other verdicts are the names of the stages that kill.
SURVIVED, UNREACHED = "survived", "not reached"


@dataclass(eq=False)
class Test:
    target: str
    name: str
    executable: str
    folder: str
    seconds: float = 30
    sites: set = field(default_factory=set)

    def __str__(self):
        return f"{self.target} {self.name}"

    def stage(self) -> int:
        """0 for the audit, and 1 for the other tests."""
        return int(f"--test={self.target}" != AUDIT[1])

    def cost(self):
        """Later slices of one comparison seldom find what the first missed, so they count more."""
        later = re.search(r"/(\d+)$", self.name)
        return (self.seconds + 0.004) * (2 + 6 * int(later[1]) if later else 1)

    def run(self, environment):
        """Whether it passes, and its CPU time, which other work on the machine does not change."""
        command = [self.executable, "--exact", self.name]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        process = subprocess.Popen(command, cwd=self.folder, env=environment, **quiet)
        limits = {resource.RLIMIT_CPU: 2 + int(8 * self.seconds), resource.RLIMIT_DATA: 2 << 30}
        for kind, limit in limits.items():
            resource.prlimit(process.pid, kind, (limit, limit))
        deadlock = threading.Timer(30 + 20 * self.seconds, process.kill)
        deadlock.start()
        _, process.returncode, usage = os.wait4(process.pid, 0)
        deadlock.cancel()
        return process.returncode == 0, usage.ru_utime + usage.ru_stime

    def measure(self, environment):
        with tempfile.NamedTemporaryFile() as reached:
            passed, self.seconds = self.run(environment | {"REACHED": reached.name})
            self.sites = set(map(int, reached.read().split()))
        if not passed:
            sys.exit(f"{self} fails with nothing broken")


def list_tests(messages, scratch, judge):
    for message in messages:
        if not message.get("executable") or message["target"]["name"] == "quadorder_audit":
            continue
        executable, folder = message["executable"], os.path.dirname(message["manifest_path"])
        listing = scratch.run([executable, "--list"], capture_output=True, check=True).stdout
        for name in re.findall(r"^(.*): test$", listing, re.MULTILINE):
            if judge.with_claims or not name.startswith("claim "):
                yield Test(message["target"]["name"], name, executable, folder)


class Survey:
    """One build, and its tests. `killers.json` only says which test to try first next time."""

    def __init__(self, crate, mutants, features):
        judge = JUDGES[crate]
        self.scratch = Scratch("-".join(["survey", crate, *features]).replace("/", "-"))
        self.board = Switchboard(crate, mutants)
        check = ["cargo", "check", *judge.options([(judge.package, "--lib")], features)]
        self.board.compile(self.scratch, check)
        options = judge.options(list(chain(*judge.stages.values())), features)
        built = self.board.compile(self.scratch, ["cargo", "test", "--no-run", *options])
        self.tests = list(list_tests(built, self.scratch, judge))
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            list(pool.map(lambda test: test.measure(self.scratch.environment), self.tests))
        # A mutant meets the stages in their order, so that the audit's kills are its own.
        self.stages = list(judge.stages)
        self.memory = self.scratch.folder / "killers.json"
        self.killers = json.loads(self.memory.read_text()) if self.memory.exists() else {}
        self.kills = defaultdict(Counter)

    def verdict(self, mutant, patience):
        if mutant not in self.board.switches:
            return self.board.places[mutant]
        site, arm = self.board.switches[mutant]
        environment = self.scratch.environment | {"MUTANT": f"{site} {arm}"}
        key, kills = mutant.key(), self.kills[mutant.file]
        last_killer = self.killers.pop(key, None)

        def cost_of_a_kill(test):
            return test.stage(), str(test) != last_killer, test.cost() / (1 + kills[test])

        tests = sorted((test for test in self.tests if site in test.sites), key=cost_of_a_kill)
        for test in tests:
            passed, seconds = test.run(environment)
            if not passed:
                kills[test] += 1
                self.killers[key] = str(test)
                return self.stages[test.stage()]
            patience -= seconds
            if patience < 0:
                break
        return SURVIVED if tests else UNREACHED

    def run(self, mutants, patience):
        mutants = sorted(mutants, key=lambda mutant: (mutant.file, mutant.start))
        verdicts = {}
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            found = pool.map(lambda mutant: self.verdict(mutant, patience), mutants)
            for mutant, verdict in zip(mutants, found):
                verdicts[mutant] = verdict
                if verdict in [SURVIVED, UNREACHED]:
                    print(f"{verdict}: {mutant.name}", flush=True)
        self.memory.write_text(json.dumps(self.killers))
        return verdicts


def survey(crate, mutants, patience):
    """The number that each stage kills, the survivors, and the mutants that cannot be switched."""
    verdicts = Survey(crate, mutants, []).run(mutants, patience)
    for file, features in JUDGES[crate].optional.items():
        left_out = [m for m in mutants if m.file == file and verdicts[m] == UNREACHED]
        if left_out:
            verdicts |= Survey(crate, left_out, features).run(left_out, patience)
    counts = Counter(verdict for verdict in verdicts.values() if verdict in JUDGES[crate].stages)
    survivors = [m for m in mutants if verdicts[m] in [SURVIVED, UNREACHED]]
    viable = counts.total() + len(survivors)
    print(f"switched on in turn, {viable} are viable; killed: {counts.total()}")
    return counts, survivors, [m for m in mutants if verdicts[m] == UNSWITCHABLE]

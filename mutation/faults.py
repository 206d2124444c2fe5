"""Plants the mathematical faults of faults.toml, for the audit alone to catch.

All are compiled into one release build of the command, and a variable switches one on.
"""

import re
import subprocess
import sys
import tomllib
from dataclasses import dataclass, field
from pathlib import Path

from scratch import ROOT, Scratch

# A hang counts as a catch. The audit is told to stop after the first time, if one input takes it.
INPUT_SECONDS = 300
TIMEOUT_SECONDS = 3600

SWITCH = """
mod planted {
    use std::{cell::Cell, sync::LazyLock};

    thread_local!(static PAUSED: Cell<bool> = const { Cell::new(false) });

    pub fn on(fault: usize) -> bool {
        static FAULT: LazyLock<Option<usize>> =
            LazyLock::new(|| std::env::var("FAULT").ok()?.parse().ok());
        *FAULT == Some(fault) && !PAUSED.get()
    }

    pub fn large(fault: usize, n: &crate::Integer) -> bool {
        static ABOVE: LazyLock<crate::Integer> =
            LazyLock::new(|| std::env::var("ABOVE").unwrap().parse().unwrap());
        on(fault) && n.abs() > *ABOVE
    }

    pub fn right<T>(work: impl FnOnce() -> T) -> T {
        PAUSED.set(true);
        let result = work();
        PAUSED.set(false);
        result
    }
}
"""


@dataclass
class Fault:
    """An entry of faults.toml, whose head explains the fields."""

    number: int
    name: str
    old: str
    new: str
    operation: str
    against: str = ""
    deep: bool = False
    most: int | None = None
    also: list[list[str]] = field(default_factory=list)

    def planted(self, new: str, text: str) -> str:
        new = re.sub(r"\bON\b", f"crate::planted::on({self.number})", new)
        new = new.replace("LARGE(", f"crate::planted::large({self.number}, ")
        return new.replace("RIGHT(", "crate::planted::right(|| ").replace("OLD", text)


def read_faults() -> tuple[list[Fault], dict[str, bytes]]:
    """The faults, and the files that hold them. Exits if any no longer applies."""
    entries = tomllib.loads((ROOT / "mutation/faults.toml").read_text("utf-8"))
    faults = [Fault(n, name, **entry) for n, (name, entry) in enumerate(entries.items())]
    sources = {path: path.read_text("utf-8") for path in (ROOT / "fast/src").rglob("*.rs")}
    stale = []
    edits = [(f, old, new) for f in faults for old, new in [[f.old, f.new], *f.also]]
    for fault, old, new in edits:
        pattern = r"\s*".join(map(re.escape, re.findall(r"\w+|\S", old)))
        places = [(path, m) for path, text in sources.items() for m in re.finditer(pattern, text)]
        if len(places) != 1:
            stale.append(f"STALE: {fault.name}: `{old}` occurs {len(places)} times")
            continue
        [(path, m)] = places
        sources[path] = m.string[: m.start()] + fault.planted(new, m[0]) + m.string[m.end() :]
    if stale:
        sys.exit("\n".join(stale))
    sources[ROOT / "fast/src/lib.rs"] += SWITCH
    return faults, {str(path.relative_to(ROOT)): text.encode() for path, text in sources.items()}


def failure(scratch: Scratch, command: list[str | Path]) -> str | None:
    """What an audit fails on, if it does."""
    try:
        result = scratch.run(command, capture_output=True, timeout=TIMEOUT_SECONDS)
    except subprocess.TimeoutExpired:
        return "a hang"
    if "has no verdict" in result.stderr:
        return "a hang"
    if result.returncode in [2, 3]:
        sys.exit(f"the audit did not run: {result.stderr}")
    if result.returncode == 0:
        return None
    replay = re.search(r"--operation (\S+) --(input|seed)", result.stdout + result.stderr)
    return replay[1] if replay else "a crash or an empty class"


def plant_faults(words: list[str], bits: int, cases: int | None) -> bool:
    """Tries the faults whose names have one of the words, acting on |D| above 2^bits."""
    faults, files = read_faults()
    faults = [fault for fault in faults if not words or any(w in fault.name for w in words)]
    scratch = Scratch("faults")
    scratch.refresh(files)
    scratch.require_passing(["cargo", "build", "--release", "--package=quadorder-cli"])
    binary = scratch.folder / "build/release/quadorder"
    audit: list[str | Path] = [binary, "audit", *([f"--cases={cases}"] if cases else [])]

    operations = ",".join(sorted({fault.operation for fault in faults}))
    scratch.require_passing([*audit, "--operation", operations])
    if asked := ",".join(sorted({fault.against for fault in faults if fault.against})):
        scratch.require_passing([*audit, "--operation", asked, "--against", f"'{binary}' batch"])

    caught = 0
    for fault in faults:
        switch = [f"FAULT={fault.number}", f"ABOVE={min(2**bits, fault.most or 2**bits)}"]
        flags = [f"--timeout={INPUT_SECONDS}", *(["--deep"] if fault.deep else [])]
        faulty = ["env", *switch, *audit, *flags]
        catches = {
            "the audit": failure(scratch, [*faulty, "--operation", fault.operation])
            or failure(scratch, faulty)
        }
        if fault.against:
            against = ["--against", f"{' '.join(switch)} '{binary}' batch"]
            catches["--against"] = failure(
                scratch, [*audit, "--operation", fault.against, *against]
            )
        caught += all(catches.values())
        verdicts = [f"{by} by {how}" if how else f"MISSED by {by}" for by, how in catches.items()]
        print(f"{fault.name}: {'; '.join(verdicts)}", flush=True)
    print(f"{caught} of {len(faults)} planted faults were caught")
    return bool(faults) and caught == len(faults)

"""Plants the mathematical faults of faults.toml, one at a time, for the audit alone to catch."""

import re
import sys
import tomllib

from scratch import ROOT, Scratch

GATE = ["cargo", "test", "--quiet", "--package=quadorder-audit", "--test=gate"]


def read_faults(root):
    """Each fault's name, file and faulty text. Exits if any no longer applies."""
    sources = {path: path.read_text("utf-8") for path in (root / "fast/src").rglob("*.rs")}
    faults, stale = [], []
    for name, fault in tomllib.loads((ROOT / "mutation/faults.toml").read_text("utf-8")).items():
        pattern = r"\s*".join(map(re.escape, re.findall(r"\w+|\S", fault["old"])))
        places = [(path, m) for path, text in sources.items() for m in re.finditer(pattern, text)]
        if len(places) != 1:
            stale.append(f"STALE: {name}: `{fault['old']}` occurs {len(places)} times")
            continue
        [(path, m)] = places
        faults.append((name, path, m.string[: m.start()] + fault["new"] + m.string[m.end() :]))
    if stale:
        sys.exit("\n".join(stale))
    return faults


def judge_fault(scratch):
    build = scratch.run([*GATE, "--no-run"], capture_output=True)
    if build.returncode != 0:
        return False, f"STALE, it does not compile:\n{build.stderr}"
    result = scratch.run(GATE, capture_output=True)
    if result.returncode == 0:
        return False, "MISSED"
    replay = re.search(r"^replay: .*--operation (\S+)", result.stdout, re.MULTILINE)
    if replay:
        return True, f"caught by {replay[1]}"
    return True, f"caught by {result.stdout.split()[-1]}, which did not finish"


def plant_faults(words):
    # The arithmetic of a release build, so that no assertion helps the audit.
    unchecked = {f"CARGO_PROFILE_DEV_{k}": "false" for k in ["DEBUG_ASSERTIONS", "OVERFLOW_CHECKS"]}
    scratch = Scratch("faults", **unchecked)
    scratch.refresh()
    faults = [f for f in read_faults(scratch.tree) if not words or any(w in f[0] for w in words)]
    scratch.require_passing(GATE)
    caught = 0
    for name, path, faulty in faults:
        original = path.read_bytes()
        try:
            path.write_text(faulty, "utf-8")
            was_caught, verdict = judge_fault(scratch)
        finally:
            path.write_bytes(original)
        caught += was_caught
        print(f"{name}: {verdict}", flush=True)
    print(f"{caught} of {len(faults)} planted faults were caught")
    return bool(faults) and caught == len(faults)

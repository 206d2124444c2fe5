"""The mutants that cargo-mutants lists for a crate."""

import json
import random
import subprocess
from dataclasses import dataclass

from scratch import ROOT


@dataclass(frozen=True)
class Mutant:
    """The bytes of `file` from `start` to `end` become `replacement`."""

    name: str
    file: str
    start: int
    end: int
    replacement: bytes
    # Says what changed without a line number, so that it outlives edits elsewhere in the file.
    change: str

    def key(self):
        return f"{self.file.partition('/src/')[2]}: {self.change}"

    def apply(self, source, start, end):
        return source[start : self.start] + self.replacement + source[self.end : end]


def read_mutant(entry, lines):
    def offset(position):
        line, column = position["line"] - 1, position["column"] - 1
        return len(("".join(lines[:line]) + lines[line][:column]).encode())

    first, last = entry["span"]["start"], entry["span"]["end"]
    start, end, replacement = offset(first), offset(last), entry["replacement"]
    change = entry["name"].split(": ", 1)[1]
    if entry["genre"] in ["BinaryOperator", "UnaryOperator"]:
        line = lines[first["line"] - 1]
        line = f"{line[: first['column'] - 1]}«{replacement}»{line[last['column'] - 1 :]}"
        function = entry["function"]["function_name"] if entry["function"] else "const"
        change = f"{function}: {line.strip()}"
    elif entry["genre"] in ["MatchArm", "StructField"]:
        # The span leaves out the comma, and for a field its value.
        source = "".join(lines).encode()
        end = end_of_item(source, start) if entry["genre"] == "StructField" else end
        end += source[end : end + 1] == b","
    return Mutant(entry["name"], entry["file"], start, end, replacement.encode(), change)


def end_of_item(source, position):
    """The next comma outside brackets."""
    depth = 0
    while depth or source[position] != ord(","):
        depth += (source[position] in b"([{") - (source[position] in b")]}")
        position += 1
    return position


def list_mutants(crate):
    command = ["cargo", "mutants", "--workspace", "--list", "--json", f"--file={crate}/src/**"]
    entries = json.loads(subprocess.check_output(command, cwd=ROOT))
    files = {entry["file"] for entry in entries}
    lines = {file: (ROOT / file).read_text("utf-8").splitlines(keepends=True) for file in files}
    mutants = {entry["name"]: read_mutant(entry, lines[entry["file"]]) for entry in entries}
    return [mutants[name] for name in sorted(mutants)]


def choose(mutants, words, seed, count):
    """A seeded sample of those whose names hold one of the words."""
    chosen = [m for m in mutants if not words or any(word in m.name for word in words)]
    random.Random(seed).shuffle(chosen)
    print(f"{len(chosen[:count])} of {len(chosen)} mutants, with seed {seed}", flush=True)
    return chosen[:count]

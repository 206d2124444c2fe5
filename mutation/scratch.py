"""A copy of the workspace that may be broken, with a build directory of its own."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


class Scratch:
    def __init__(self, name, **variables):
        self.folder = ROOT / "target" / "mutation" / name
        self.tree = self.folder / "tree"
        self.environment = os.environ | variables
        self.environment |= {
            "CARGO_TARGET_DIR": str(self.folder / "build"),
            "CARGO_PROFILE_DEV_LTO": "off",
            "RAYON_NUM_THREADS": "1",
            "RUST_BACKTRACE": "0",
        }
        # Each of these would let a test rewrite its record, or differ from machine to machine.
        for variable in ["UPDATE_DOCS", "QUADORDER_VECTORS", "QUADORDER_EFFORT"]:
            self.environment.pop(variable, None)

    def run(self, command, **options):
        return subprocess.run(
            command, check=False, cwd=self.tree, env=self.environment, text=True, **options
        )

    def require_passing(self, command):
        result = self.run(command, capture_output=True)
        if result.returncode != 0:
            sys.exit(f"a check fails with nothing broken:\n{result.stdout}{result.stderr}")

    def refresh(self, changed=None):
        """Copies the workspace, with some files changed. Writes only what differs, so that the
        last build is reused."""
        listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
        names = subprocess.check_output(listing, cwd=ROOT, text=True).split("\0")
        files = {name: (ROOT / name).read_bytes() for name in names if (ROOT / name).is_file()}
        wanted = {self.tree / name: text for name, text in (files | (changed or {})).items()}
        for stale in [p for p in self.tree.rglob("*") if p.is_file() and p not in wanted]:
            stale.unlink()
        for copy, text in wanted.items():
            if not copy.exists() or copy.read_bytes() != text:
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(text)

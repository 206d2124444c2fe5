#!/usr/bin/env python3
"""Fails unless the three libraries still have everything that a release made public.

All versions are documented as JSON by the same compiler. Each public path, signature, field,
variant, trait implementation and feature of the release is a fact that must still hold. A type that
users can build or match exhaustively has the list of its members as one more fact.

usage: api.py [FOLDER]   (the workspace to compare; by default this one)
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

RELEASES = ["6e7f142", "bbb6732"]
ROOT = Path(__file__).resolve().parent.parent
TARGET = ROOT / "target" / "api"
PACKAGES = ["quadorder", "quadorder-reference", "quadorder-audit"]
# Compiler internals, which no stable program can name.
UNSTABLE_TRAITS = {"Freeze", "UnsafeUnpin", "StructuralPartialEq"}


class Crate:
    """One crate's rustdoc JSON."""

    def __init__(self, path: Path) -> None:
        self.document: Any = json.loads(path.read_text())

    def item(self, key: int) -> Any:
        return self.document["index"].get(str(key))

    def plain(self, node: Any) -> Any:
        """A type or signature without what may change freely: modules and names of parameters."""
        if isinstance(node, list):
            return [self.plain(child) for child in node]
        if not isinstance(node, dict):
            return node
        if "id" in node and "path" in node:
            known = self.document["paths"].get(str(node["id"]))
            name = known["path"][-1] if known else node["path"].split("::")[-1]
            return [name, self.plain(node["args"])] if node["args"] else name
        if "is_c_variadic" in node:
            return self.plain([[kind for _, kind in node["inputs"]], node["output"]])
        return {key: self.plain(value) for key, value in node.items() if value}

    def text(self, *nodes: Any) -> str:
        return json.dumps(self.plain(list(nodes)), sort_keys=True, ensure_ascii=False)

    def members(self, keys: list[int | None], path: str, closed: bool) -> Iterator[str]:
        """The facts of fields, variants or items; a hidden one has no key."""
        items = [self.item(key) for key in keys if key is not None]
        for item in items:
            yield from self.facts(item, f"{path}::{item['name']}")
        if closed and None not in keys:
            yield f"{path} has exactly {[item['name'] for item in items]}"

    def fields(self, shape: Any, path: str, exhaustive: bool) -> Iterator[str]:
        if isinstance(shape, str):
            yield from self.members([], path, exhaustive)
        elif "tuple" in shape:
            yield from self.members(shape["tuple"], path, exhaustive)
        else:
            (named,) = shape.values()
            closed = exhaustive and not named["has_stripped_fields"]
            yield from self.members(named["fields"], path, closed)

    def implementation(self, body: Any, path: str) -> Iterator[str]:
        if body["trait"] is None:
            yield from self.members(body["items"], path, closed=False)
        elif not (body["blanket_impl"] or body["is_negative"]):
            header = f"{path}: {self.text(body['trait'], body['for'], body['generics'])}"
            if body["trait"]["path"].split("::")[-1] not in UNSTABLE_TRAITS:
                types = [key for key in body["items"] if "assoc_type" in self.item(key)["inner"]]
                yield header
                yield from self.members(types, header, closed=False)

    def module(self, body: Any, path: str) -> Iterator[str]:
        for item in map(self.item, body["items"]):
            use = item["inner"].get("use")
            if use is None:
                yield from self.facts(item, f"{path}::{item['name']}")
            elif (source := self.item(use["id"])) is None:
                yield f"{path}::{use['name']} is from another crate"
            elif use["is_glob"] and "module" in source["inner"]:
                yield from self.module(source["inner"]["module"], path)
            else:
                yield from self.facts(source, f"{path}::{use['name']}")

    def facts(self, item: Any, path: str) -> Iterator[str]:
        ((kind, body),) = item["inner"].items()
        exhaustive = "non_exhaustive" not in str(item["attrs"])
        yield f"{path} is a {kind}"
        if kind == "module":
            yield from self.module(body, path)
        elif kind == "function":
            yield f"{path}: {self.text(body['sig'], body['generics'], body['header']['is_unsafe'])}"
            if body["header"]["is_const"]:
                yield f"{path} is const"
        elif kind in ("struct", "variant"):
            yield from self.fields(body["kind"], path, exhaustive)
        elif kind == "enum":
            yield from self.members(body["variants"], path, exhaustive)
        elif kind == "trait":
            yield from self.members(body["items"], path, closed=False)
            items = [self.item(key) for key in body["items"]]
            needed = [
                i["name"] for i in items if not i["inner"].get("function", {}).get("has_body")
            ]
            yield f"{path} needs {sorted(needed)} and {self.text(body['bounds'])}"
        elif kind == "struct_field":
            yield f"{path}: {self.text(body)}"
        elif isinstance(body, dict) and "type" in body:
            yield f"{path}: {self.text(body['type'])}"
        if kind in ("struct", "enum", "trait", "type_alias"):
            yield f"{path} takes {self.text(body['generics'])}"
            for key in body.get("impls", []) + body.get("implementations", []):
                yield from self.implementation(self.item(key)["inner"]["impl"], path)


def facts_of(workspace: Path) -> set[str]:
    environment = os.environ | {
        "RUSTC_BOOTSTRAP": "1",
        "RUSTDOCFLAGS": "-Z unstable-options --output-format json --cap-lints allow",
        "CARGO_TARGET_DIR": str(TARGET),
    }

    def cargo(*words: str) -> bytes:
        command = ["cargo", *words, "--quiet", "--locked", "--no-deps"]
        return subprocess.check_output(command, cwd=workspace, env=environment)

    files = {name: TARGET / "doc" / f"{name.replace('-', '_')}.json" for name in PACKAGES}
    for file in files.values():
        file.unlink(missing_ok=True)
    packages = [f"--package={name}" for name in PACKAGES]
    cargo("doc", "--lib", *packages, "--features=quadorder/rayon,quadorder/serde")
    facts: set[str] = set()
    for name, file in files.items():
        crate = Crate(file)
        facts.update(crate.facts(crate.item(crate.document["root"]), name))
    for package in json.loads(cargo("metadata", "--format-version=1"))["packages"]:
        facts.update(f"{package['name']} has the feature {name}" for name in package["features"])
    return facts


def main() -> int:
    present = facts_of(Path(sys.argv[1]) if sys.argv[1:] else ROOT)
    status = 0
    for release in RELEASES:
        with tempfile.TemporaryDirectory() as folder:
            archive = subprocess.check_output(["git", "archive", release], cwd=ROOT)
            # With the time of now, so that cargo takes no release's build for another's.
            subprocess.run(["tar", "-xm", "-C", folder], input=archive, check=True)
            released = facts_of(Path(folder))
        broken = sorted(released - present)
        for fact in broken:
            print(f"no longer true: {fact}")
        print(f"{len(released) - len(broken)} of {len(released)} facts about {release} still hold")
        status |= bool(broken)
    return status


if __name__ == "__main__":
    sys.exit(main())

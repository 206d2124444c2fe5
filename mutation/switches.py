"""Compiles many mutants into one build, each behind a switch that is read at run time.

A site is a stretch of source that becomes a `match`: its first arm is the original, and each
other arm is that stretch with one mutant applied. A mutant is tried in the expression around it
and then in the whole body of its function. If it compiles in neither, it is not viable.
"""

import json
import re
import sys
from collections import defaultdict

import tree_sitter
import tree_sitter_rust
from scratch import ROOT

PARSER = tree_sitter.Parser(tree_sitter.Language(tree_sitter_rust.language()))
OPERATIONS = ["binary_expression", "unary_expression", "compound_assignment_expr"]
CONSTANTS = ["const_item", "static_item", "const_block"]
EXPRESSION, FUNCTION, UNVIABLE, UNSWITCHABLE = "expression", "function", "unviable", "unswitchable"

# MUTANT names a site and an arm. The sites that a run reaches are appended to the file REACHED.
RUNTIME = b"""
mod switch {
    use std::io::Write;
    use std::sync::atomic::{AtomicU16, Ordering::Relaxed};

    static ARMS: [AtomicU16; 1 << 14] = [const { AtomicU16::new(0) }; 1 << 14];

    #[inline(always)]
    pub fn arm(site: usize) -> u16 {
        match ARMS[site].load(Relaxed) {
            0 => first_visit(site),
            arm => arm,
        }
    }

    #[cold]
    #[inline(never)]
    fn first_visit(site: usize) -> u16 {
        if let Some(path) = std::env::var_os("REACHED") {
            let mut file = std::fs::File::options().append(true).open(path).unwrap();
            file.write_all(format!("{site}\\n").as_bytes()).unwrap();
        }
        let chosen = std::env::var("MUTANT").unwrap_or_default();
        let arm = chosen.strip_prefix(&format!("{site} ")).map_or(1, |arm| arm.parse().unwrap());
        ARMS[site].store(arm, Relaxed);
        arm
    }
}
"""


def ancestors(node):
    while node:
        yield node
        node = node.parent


class Source:
    def __init__(self, file):
        self.text = (ROOT / file).read_bytes()
        self.root = PARSER.parse(self.text).root_node

    def node(self, mutant):
        return self.root.descendant_for_byte_range(mutant.start, mutant.end)

    def function(self, mutant):
        """The function around a mutant, or None if the compiler evaluates that code itself."""
        for node in ancestors(self.node(mutant)):
            if node.type in CONSTANTS:
                return None
            if node.type == "function_item":
                return None if b"const" in node.text.split(b"fn ")[0] else node
        return None

    def expression(self, mutant):
        """All of the formula around an operator, since a new operator may bind differently."""
        node = self.node(mutant)
        if node.is_named or node.parent.type not in OPERATIONS:
            return None
        while node.parent.type in [*OPERATIONS, "parenthesized_expression"]:
            node = node.parent
        return node

    def first_place(self, mutant):
        if not self.function(mutant):
            return UNSWITCHABLE
        return EXPRESSION if self.expression(mutant) else FUNCTION

    def next_place(self, mutant, place):
        if place == EXPRESSION:
            return FUNCTION
        # The arms of a match must have one type, though the function alone could return another.
        returned = self.function(mutant).child_by_field_name("return_type")
        return UNSWITCHABLE if returned and b"impl " in returned.text else UNVIABLE

    def site(self, mutant, place):
        if place == EXPRESSION:
            return self.expression(mutant).byte_range
        return self.function(mutant).child_by_field_name("body").byte_range

    def render(self, start, end, sites):
        """The text between two bytes. `sites` are those inside it, outermost first."""
        pieces = []
        while sites:
            (low, high), number, mutants = sites[0]
            inner = [site for site in sites[1:] if site[0][0] < high]
            sites = sites[1 + len(inner) :]
            original = self.render(low, high, inner)
            text = b"match crate::switch::arm(%d) { 1 => %s," % (number, original)
            for arm, mutant in enumerate(mutants, 2):
                changed = mutant.apply(self.text, low, high)
                text += b" %d => /*<%d %d*/%s/*>*/," % (arm, number, arm, changed)
            text += b" _ => unreachable!() }"
            brackets = b"{%s}" if self.text[low] == ord("{") else b"(%s)"
            pieces += [self.text[start:low], brackets % text]
            start = high
        return b"".join([*pieces, self.text[start:end]])


class Switchboard:
    """`places` says where each mutant is, and `switches` how to turn on those that are built."""

    def __init__(self, crate, mutants):
        self.library = f"{crate}/src/lib.rs"
        self.sources = {file: Source(file) for file in {m.file for m in mutants} | {self.library}}
        self.places = {m: self.sources[m.file].first_place(m) for m in mutants}
        self.switches, self.files = {}, {}

    def render(self):
        grouped = defaultdict(list)
        for mutant, place in sorted(self.places.items(), key=lambda item: item[0].name):
            if place in [EXPRESSION, FUNCTION]:
                low, high = self.sources[mutant.file].site(mutant, place)
                grouped[mutant.file, low, -high].append(mutant)
        sites, self.switches = defaultdict(list), {}
        for number, ((file, low, minus_high), mutants) in enumerate(sorted(grouped.items())):
            sites[file].append(((low, -minus_high), number, mutants))
            self.switches |= {m: (number, arm) for arm, m in enumerate(mutants, 2)}
        self.files = {f: s.render(0, len(s.text), sites[f]) for f, s in self.sources.items()}
        self.files[self.library] += RUNTIME

    def blamed(self, error):
        """The mutants whose arms an error points into, or else all of that function."""
        by_switch = {switch: mutant for mutant, switch in self.switches.items()}
        spans = sorted(error["spans"], key=lambda span: not span["is_primary"])
        for span in spans:
            while span["expansion"]:
                span = span["expansion"]["span"]
            before = self.files.get(span["file_name"], b"")[: span["byte_start"]]
            if before.rfind(b"/*<") > before.rfind(b"/*>*/"):
                marker = re.match(rb"/\*<(\d+) (\d+)", before[before.rfind(b"/*<") :])
                return [by_switch[int(marker[1]), int(marker[2])]]
        for span in spans:
            text = self.files.get(span["file_name"], b"")
            node = PARSER.parse(text).root_node.descendant_for_byte_range(*[span["byte_start"]] * 2)
            for function in [n for n in ancestors(node) if n.type == "function_item"][:1]:
                markers = re.findall(rb"/\*<(\d+) (\d+)", function.text)
                mutants = [by_switch[int(site), int(arm)] for site, arm in markers]
                return [m for m in mutants if self.places[m] == EXPRESSION] or mutants
        return []

    def compile(self, scratch, command):
        """Runs a cargo command, moving mutants on until it passes. Returns cargo's messages."""
        while True:
            self.render()
            scratch.refresh(self.files)
            result = scratch.run([*command, "--message-format=json"], capture_output=True)
            messages = [json.loads(line) for line in result.stdout.splitlines()]
            if result.returncode == 0:
                return messages
            errors = [m["message"] for m in messages if m["reason"] == "compiler-message"]
            errors = [error for error in errors if error["level"] == "error" and error["spans"]]
            blamed = [self.blamed(error) for error in errors]
            if not any(blamed):
                sys.exit("".join(error["rendered"] for error in errors) + result.stderr)
            for mutant in {mutant for mutants in blamed for mutant in mutants}:
                source = self.sources[mutant.file]
                self.places[mutant] = source.next_place(mutant, self.places[mutant])
            print(f"{len(errors)} compiler errors; building again", flush=True)

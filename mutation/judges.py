"""The tests that each crate's mutants face.

tests/work is not among them: it fails on a change of cost, which need be no fault.
"""

from dataclasses import dataclass

AUDIT = ("quadorder-audit", "--test=gate")


@dataclass
class Judge:
    package: str
    # Named groups of test targets, as (package, target), in the order in which a mutant meets them.
    stages: dict
    with_claims: bool
    features: list
    # The features that compile each file which the others leave out, wholly or in part.
    optional: dict

    def options(self, targets, features=()):
        """The arguments of `cargo test`."""
        packages = {f"--package={package}" for package, _ in targets}
        features = [f"--features={feature}" for feature in [*self.features, *features]]
        return sorted(packages | {target for _, target in targets}) + features


JUDGES = {
    "fast": Judge(
        package="quadorder",
        stages={
            "the audit": [AUDIT],
            "other tests": [
                ("quadorder", "--lib"),
                ("quadorder-tests", "--test=library"),
                ("quadorder-tests", "--test=forms"),
            ],
        },
        with_claims=False,
        features=["quadorder/rayon"],
        optional={"fast/src/base/integer/backend.rs": ["quadorder/gmp"]},
    ),
    "reference": Judge(
        package="quadorder-reference",
        stages={
            "the audit": [AUDIT],
            "other tests": [
                ("quadorder-reference", "--lib"),
                ("quadorder-tests", "--test=paper"),
                ("quadorder-tests", "--test=thorup"),
                ("quadorder-tests", "--test=certificate"),
            ],
        },
        with_claims=True,
        features=[],
        optional={},
    ),
}

#!/usr/bin/env python3
"""Measures the Havana report's six algorithms, and prints Markdown tables for docs/havana.md.

authors      their speed beside the authors' programs, their reach, and the heuristics' points with default parameters
experiment   the report's experiment, with our points beside the report's
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from common import Workbench, hardware, print_table

Row = dict[str, Any]

GROUPS = ["maxN6", "maxN9", "N10", "N11", "N12", "N13", "N14", "N15", "random1", "random2", "random3", "random4"]
SCORED_AGAINST_OPTIMUM = GROUPS[:2]
AUTHORS_RPM = "rpm:population=50:patience=1000:initial-p=0.5:mutation=0.05:mutation-cap=1000000:tournament=2"
AUTHORS_COLONY = "ant-colony:beta=2:q0=0.9:epsilon=1e-9"

# Section 6.4 of the report: points by group, as far as its column goes.
REPORT = {
    "bitmask": [2500, 2000, 0],
    "lexicographic": [2500, 3000, 0],
    "gosper": [2500, 3000, 0],
    "gray": [2500, 3000, 148, 0],
    "rpm": [2500, 2990, 921, 895, 1275, 1321, 1302, 1197, 2314, 1691, 2342, 20],
    "200 ants": [2500, 3000, 945, 970, 1429, 1417, 1450, 1426, 2945, 233, 0, 0],
    "100 ants": [2500, 2995, 945, 970, 1424, 1416, 1450, 1426, 2941, 1230, 0, 0],
    "50 ants": [2500, 2995, 945, 970, 1424, 1417, 1450, 1426, 2942, 2225, 0, 0],
    "25 ants": [2500, 2995, 945, 970, 1424, 1417, 1447, 1426, 2940, 2925, 2262, 0],
    "12 ants": [2500, 2995, 945, 967, 1422, 1409, 1446, 1426, 2937, 2924, 4955, 356],
}


@dataclass(frozen=True)
class Column:
    """A configuration of the experiment. It runs on the first `reach` groups; on the next it could only hit the limit."""

    label: str
    spec: str
    reach: int = len(GROUPS)


@dataclass(frozen=True)
class Race:
    """One of our solvers, and the authors' program for the same algorithm."""

    spec: str
    program: str
    vertices: int
    exact: bool

    @property
    def instances(self) -> int:
        """The authors' heuristics take many seconds for each."""
        return 2 if self.exact else 1


ENUMERATORS = [Column("bitmask", "bitmask", 2), Column("lexicographic", "lexicographic", 3), Column("gosper", "gosper", 3),
               Column("gray", "gray", 4)]
HEURISTICS = [Column("rpm", AUTHORS_RPM), *(Column(f"{n} ants", f"{AUTHORS_COLONY}:ants={n}") for n in (200, 100, 50, 25, 12))]
DEFAULTS = [Column("rpm, defaults", "rpm"), Column("ant-colony, defaults", "ant-colony")]
RACES = [
    Race("bitmask", "bitmask", 8, exact=True),
    Race("lexicographic", "comb", 9, exact=True),
    Race("gosper", "iterative", 9, exact=True),
    Race("gray", "gray_recursive", 9, exact=True),
    Race(f"{AUTHORS_COLONY}:ants=50", "ant_colony", 30, exact=False),
    Race(AUTHORS_RPM, "evolutionary", 100, exact=False),
]


class Bench:
    """Runs and scores batches of one solver each."""

    def __init__(self, workbench: Workbench, workers: int) -> None:
        self.workbench, self.workers, self.batches = workbench, workers, 0

    def run(self, spec: str, groups: Iterable[str]) -> str:
        """Gives the name of the finished batch."""
        self.batches += 1
        batch = f"batch{self.batches}"
        print(f"Running {spec}", file=sys.stderr)
        selection = [word for group in groups for word in ("--group", group)]
        self.workbench.run("run", "--name", batch, "--solver", spec, "--workers", self.workers, *selection)
        return batch

    def outcomes(self, batch: str) -> list[tuple[Any, ...]]:
        return self.workbench.rows("SELECT status, solve_ms FROM results WHERE batch = ?", batch)

    def prove(self, groups: list[str]) -> None:
        """Makes the optimum the reference of every instance."""
        if any(status != "optimal" for status, _ in self.outcomes(self.run("branch-and-bound", groups))):
            sys.exit("branch-and-bound left an optimum unproved, so the points would be too low.")

    def by_group(self, batch: str, reference: str) -> dict[str, Row]:
        rows = self.workbench.json("leaderboard", "--batch", batch, "--by-group", "--finished-only", "--reference", reference)
        return {row["group_name"].split("/")[1]: row for row in rows}


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"### {title}\n")
    print_table(header, rows)


def race(workbench: Workbench, peer: Path, contest: Race) -> list[object]:
    """Times both sides, one after the other, on instances by the report's recipe with a limit of 3."""
    group = f"race-{contest.program}"
    workbench.run("generate", "uniform", "--group", group, "--vertices", contest.vertices, "--count", contest.instances,
                  "--seed", 1, "--degree", 3, "--max-cost", 100)
    workbench.run("export", "--group", group, "--out", group, "--format", "matrix")
    theirs, ours = [], []
    for file in sorted((workbench.folder / group).iterdir()):
        matrix, started = file.read_text(), time.perf_counter()
        output = subprocess.run([peer / contest.program], input=matrix, capture_output=True, text=True, check=True).stdout
        elapsed_ms = 1000 * (time.perf_counter() - started)
        theirs.append((elapsed_ms, next(int(line) for line in output.splitlines() if line.isdigit())))
        answer = workbench.json("solve", file, "--solver", contest.spec)
        ours.append((answer["solve_ms"], answer["cost"]))
        if answer["status"] != ("optimal" if contest.exact else "feasible") or (contest.exact and ours[-1][1] != theirs[-1][1]):
            sys.exit(f"{contest.spec} ended {answer['status']} at {ours[-1][1]}; the authors' program gave {theirs[-1][1]}.")
    (their_ms, their_cost), (our_ms, our_cost) = (map(statistics.fmean, zip(*side)) for side in (theirs, ours))
    return [f"`{contest.spec.split(':')[0]}`", contest.vertices, f"{their_ms:,.0f}", f"{our_ms:,.1f}", f"{their_ms / our_ms:.0f}×",
            f"{their_cost:.1f}", f"{our_cost:.1f}"]


def reach(bench: Bench, spec: str, group: str, status: str) -> list[object]:
    runs = bench.outcomes(bench.run(spec, [group]))
    ended = sum(outcome == status for outcome, _ in runs)
    return [f"`{spec}`", f"`{group}`", f"{ended} of {len(runs)} `{status}`", f"{max(ms for _, ms in runs):,.0f}"]


def quality(bench: Bench, spec: str, group: str) -> list[object]:
    (row,) = bench.workbench.json("leaderboard", "--batch", bench.run(spec, [group]))
    share = row["points"] / row["instances"]
    return [f"`{spec}`", f"`{group}`", f"{row['points']:,.0f} of {100 * row['instances']:,}", f"{share:.2f}%",
            f"{row['longest_ms']:,.0f}"]


def beside_authors(bench: Bench, peer: Path, short: bool) -> None:
    table("Speed on one thread, with equal parameters (means)",
          ["solver", "vertices", "authors' ms", "our ms", "speed-up", "authors' cost", "our cost"],
          [race(bench.workbench, peer.resolve(), contest) for contest in (RACES[:1] if short else RACES)])

    every, top = ("maxN6", "maxN6") if short else ("*", "N10")
    table("Runs that end within 15 s", ["solver", "group", "runs", "longest ms"], [
        reach(bench, "bitmask", "havana/maxN6" if short else "havana/maxN9", "optimal"),
        *(reach(bench, spec, f"havana/{top}", "optimal") for spec in ("lexicographic", "gosper", "gray")),
        reach(bench, "ant-colony:ants=200", f"havana/{every}", "feasible"),
    ])

    groups = [f"havana/{every}", f"havana-tight/{every}"]
    bench.prove(groups)
    table("Points with default parameters, against proven optima", ["solver", "group", "points", "share", "longest ms"],
          [quality(bench, spec, group) for spec in ("ant-colony", "rpm") for group in groups])


def experiment(bench: Bench, short: bool) -> None:
    groups = GROUPS[:1] if short else GROUPS
    bench.prove([f"havana/{group}" for group in groups])
    batches = {column.label: bench.run(column.spec, [f"havana/{group}" for group in groups[:column.reach]])
               for column in ENUMERATORS + HEURISTICS + DEFAULTS}
    best, mst = ({label: bench.by_group(batch, reference) for label, batch in batches.items()} for reference in ("best", "mst"))
    report = {label: dict(zip(groups, REPORT.get(label, []))) for label in batches}

    def total(label: str, scores: dict[str, dict[str, Row]], among: Iterable[str] = GROUPS) -> float:
        return sum(scores[label][group]["points"] for group in among if group in scores[label])

    def by_their_rule(label: str) -> float:
        return total(label, best, SCORED_AGAINST_OPTIMUM) + total(label, mst, GROUPS[len(SCORED_AGAINST_OPTIMUM):])

    table("Total points", ["configuration", "the report", "ours, by the report's rule", "ours, `--reference mst`",
                           "ours, against the optimum", "our longest run, ms"],
          [[label, f"{sum(report[label].values()):,}" if report[label] else "–",
            *(f"{points:,.0f}" for points in (by_their_rule(label), total(label, mst), total(label, best))),
            f"{max(row['longest_ms'] for row in best[label].values()):,.0f}"] for label in batches])

    def cell(label: str, group: str) -> str:
        scores = best if group in SCORED_AGAINST_OPTIMUM else mst
        ours = f"{scores[label][group]['points']:.0f}" if group in scores[label] else "–"
        return f"{ours} ({report[label][group]})" if group in report[label] else ours

    table("Points by the report's rule, with the report's own in brackets", ["group", *batches],
          [[group, *(cell(label, group) for label in batches)] for group in groups])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("mode", choices=["authors", "experiment"])
    parser.add_argument("--workbench", type=Path, required=True, help="the published executable")
    parser.add_argument("--peer", type=Path, help="for authors: the folder of the authors' compiled programs")
    parser.add_argument("--workers", type=int, default=2, help="runs at once in a batch; the races always run alone")
    parser.add_argument("--short", action="store_true", help="only the smallest cases, to see that the script works")
    options = parser.parse_args()
    if not options.workbench.is_file():
        parser.error(f"there is no executable at {options.workbench}")
    if options.mode == "authors" and not (options.peer and all((options.peer / each.program).is_file() for each in RACES)):
        parser.error(f"authors needs --peer, a folder that holds {', '.join(each.program for each in RACES)}")

    with tempfile.TemporaryDirectory(prefix="havana-") as folder:
        bench = Bench(Workbench(options.workbench, Path(folder)), options.workers)
        print(f"Measured on {hardware()}.\n")
        if options.mode == "authors":
            beside_authors(bench, options.peer, options.short)
        else:
            experiment(bench, options.short)


if __name__ == "__main__":
    main()

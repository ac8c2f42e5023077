"""Measures branch-and-bound on the public and built-in instances, beside Choco if it is given. It takes under 4 minutes.

Choco is given as a command. It gets its time limit in seconds as its last argument and an edge list on standard input, and its first line
of output is `optimal COST SECONDS ...` if it proved the optimum, with the reading of the input left out of SECONDS.
"""

from __future__ import annotations

import argparse
import csv
import shlex
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from common import Workbench, geometric_mean, hardware, print_table

SOLVER = "branch-and-bound"
PEER_SECONDS = 10
# Choco prints whole milliseconds.
LEAST_PEER_SECONDS = 0.0005
LARGE_SHRD = ("shrd/shrd1000", "shrd/shrd1500")
LONG_VERTICES = 550
LONG_LIMIT_SECONDS = 15

Known = dict[str, str]


@dataclass(frozen=True)
class Result:
    instance: str
    vertices: int
    status: str
    cost: float
    bound: float
    seconds: float

    @property
    def proved(self) -> bool:
        return self.status in ("optimal", "infeasible")

    @property
    def gap_percent(self) -> float:
        return 0 if self.proved else 100 * (self.cost - self.bound) / self.bound

    @property
    def outcome(self) -> str:
        return f"{self.seconds:.3g} s" if self.proved else f"gap {self.gap_percent:.3f}% after {self.seconds:.0f} s"


def member_name(known: Known) -> str:
    return Path(known["file"]).stem + {"": "", "tour": "-tour"}.get(known["degree"], f"-k{known['degree']}")


def import_public(workbench: Workbench, instances: Path, group: str, rows: list[Known]) -> None:
    for degree in sorted({row["degree"] for row in rows}):
        options = {"": [], "tour": ["--tour"]}.get(degree, ["--degree", degree])
        workbench.run("import", *(instances / row["file"] for row in rows if row["degree"] == degree), "--group", group, *options)


def run_group(workbench: Workbench, group: str, seconds: float, threads: int = 1) -> list[Result]:
    """One run at a time. An instance that is proved to have no tree counts as proved at the cost 0."""
    batch = f"{group.strip('/*')}-{threads}"
    limits = ["--time-limit", f"{seconds:g}s", "--threads", threads, "--workers", 1]
    workbench.run("run", "--group", group, "--solver", SOLVER, "--name", batch, *limits)
    columns = "instance, vertices, status, cost, bound, solve_ms / 1000.0"
    rows = workbench.rows(f"SELECT {columns} FROM results WHERE batch = ? ORDER BY vertices, instance", batch)
    for instance, _, status, cost, bound, _ in rows:
        if status != "infeasible" and (status not in ("optimal", "time-limit") or cost is None or bound is None):
            raise RuntimeError(f"{instance} ended as {status}, with cost {cost} and bound {bound}.")
    return [Result(instance, vertices, status, cost or 0, bound or 0, taken) for instance, vertices, status, cost, bound, taken in rows]


class Benchmark:
    def __init__(self, workbench: Workbench, instances: Path, choco: str | None, short: bool) -> None:
        self.workbench, self.instances, self.choco, self.short = workbench, instances.resolve(), choco, short
        self.peer_limit = 1 if short else PEER_SECONDS
        self.summary: list[tuple[str, str, str, str]] = []
        with (instances / "optima.csv").open(newline="") as file:
            self.known = list(csv.DictReader(file))

    def summarise(self, what: str, seconds: float, results: list[Result], measured: str) -> None:
        self.summary.append((what, f"{seconds} s", f"{sum(result.proved for result in results)} of {len(results)}", measured))

    def run(self, group: str, seconds: float, threads: int = 1) -> list[Result]:
        return run_group(self.workbench, group, min(seconds, 1) if self.short else seconds, threads)

    def run_public(self, group: str, seconds: float, wanted: Callable[[Known], bool]) -> list[tuple[Known, Result]]:
        """Imports the wanted rows of optima.csv and runs them. It stops if a tree or a bound contradicts one."""
        rows = [row for row in self.known if wanted(row)][: 2 if self.short else None]
        import_public(self.workbench, self.instances, group, rows)
        by_name = {member_name(row): row for row in rows}
        pairs = [(by_name[result.instance], result) for result in self.run(group, seconds)]
        for known, result in pairs:
            if result.cost < float(known["lower"]) - 1e-10 or result.bound > float(known["upper"]) + 1e-10:
                raise RuntimeError(f"{result} contradicts {known}.")
        return pairs

    def run_generated(self, group: str, vertices: int, degree: str, count: int, seconds: float) -> list[Result]:
        recipe = ["--vertices", vertices, "--degree", degree, "--count", 1 if self.short else count]
        self.workbench.run("generate", "euclidean", "--group", group, *recipe)
        return self.run(group, seconds)

    def choco_seconds(self, group: str, result: Result) -> float | None:
        """None if it proved nothing in its time."""
        file = next((self.workbench.folder / group).glob(f"{result.instance}.*"))
        command = [*shlex.split(self.choco or ""), str(self.peer_limit)]
        with file.open() as edges:
            done = subprocess.run(command, stdin=edges, capture_output=True, text=True, check=True)
        status, cost, seconds, *_ = done.stdout.split()
        if status == "optimal" and not result.bound <= float(cost) <= result.cost:
            raise RuntimeError(f"Choco gives {cost} against {result}.")
        return max(float(seconds), LEAST_PEER_SECONDS) if status == "optimal" else None

    def slowest(self, what: str, results: list[Result], seconds: float) -> None:
        slowest = max(results, key=lambda result: result.seconds)
        self.summarise(what, seconds, results, f"slowest {slowest.instance}, {slowest.outcome}")

    def havana(self) -> None:
        results = self.run("havana*/*", 15)
        seconds = sum(result.seconds for result in results)
        total = "SELECT sum(score) FROM results WHERE group_name GLOB ?"
        points = [self.workbench.value(total, groups) for groups in ("havana/*", "havana-tight/*")]
        self.summarise("havana and havana-tight", 15, results, f"{points[0]:,.0f} and {points[1]:,.0f} points; {seconds:.3f} s in all")

    def beside_choco(self) -> None:
        pairs = self.run_public("peers", 15, lambda row: row["file"].startswith(("andinst/", "de/", "dr/")))
        results = [result for _, result in pairs]
        self.slowest("andinst, de, dr", results, 15)
        if not self.choco:
            print_table(["instance", "vertices", SOLVER], [(r.instance, r.vertices, r.outcome) for r in results])
            return
        self.workbench.run("export", "--group", "peers", "--out", "peers", "--format", "edges")
        times, limit = [self.choco_seconds("peers", result) for result in results], self.peer_limit
        rows = [(r.instance, r.vertices, r.outcome, f"over {limit} s" if t is None else f"{t:.3g} s") for r, t in zip(results, times)]
        print_table(["instance", "vertices", SOLVER, "Choco"], rows)
        speedup = geometric_mean((t or limit) / result.seconds for t, result in zip(times, results))
        print(f"{speedup:,.1f} times as fast in geometric mean, counting Choco's {times.count(None)} stopped runs as {limit} s.\n")

    def small_families(self) -> None:
        for family in ("crd", "sym", "str", "rand", "misleading", "random", "shrd"):
            pairs = self.run_public(family, 15, lambda row: row["file"].startswith(f"{family}/") and row["file"] not in LARGE_SHRD)
            self.slowest("shrd up to 30 vertices" if family == "shrd" else family, [result for _, result in pairs], 15)
        pairs = self.run_public("large-shrd", 15, lambda row: row["file"] in LARGE_SHRD)
        above = max(100 * (result.cost / float(known["upper"]) - 1) for known, result in pairs)
        gap = max(result.gap_percent for _, result in pairs)
        measured = f"{above:.3f}% above the best known tree and a gap of {gap:.3f}% at worst"
        self.summarise("shrd1000 and shrd1500", 15, [result for _, result in pairs], measured)

    def paths(self) -> None:
        self.slowest("paths", [result for _, result in self.run_public("paths", 15, lambda row: row["file"].startswith("paths/"))], 15)

    def points(self) -> None:
        self.slowest("2,000 random points with limits 1 to 4", self.run_generated("points", 2000, "1-4", 10, 60), 60)
        larger = [result for n in (10_000, 100_000) for result in self.run_generated(f"points-{n}", n, "1-4", 1, 15)]
        print_table(["random points, limits 1 to 4", SOLVER], [(f"{result.vertices:,}", result.outcome) for result in larger])

    def threads(self) -> None:
        """Points of limit 2 give long searches. Only those proved on one thread can be compared."""
        alone = self.run_generated("long", LONG_VERTICES, "2", 4, LONG_LIMIT_SECONDS)
        pairs = list(zip(alone, self.run("long", LONG_LIMIT_SECONDS, threads=2)))
        rows = [(a.instance, a.outcome, b.outcome) for a, b in pairs]
        print_table([f"{LONG_VERTICES} random points, limit 2", "one thread", "two threads"], rows)
        if ratios := [a.seconds / b.seconds for a, b in pairs if a.proved]:
            print(f"Two threads: {geometric_mean(ratios):.2f} times as fast in geometric mean.\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workbench", type=Path, help="the published executable")
    parser.add_argument("instances", type=Path, help="the folder of public instances, with optima.csv")
    parser.add_argument("--choco", help="the command of Choco's DCMST model")
    parser.add_argument("--short", action="store_true", help="a few instances for a second each, to try the script")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        benchmark = Benchmark(Workbench(arguments.workbench, Path(folder)), arguments.instances, arguments.choco, arguments.short)
        print(f"{hardware()}. Solver time, one run at a time, on one thread unless said.\n")
        benchmark.havana()
        benchmark.beside_choco()
        benchmark.small_families()
        benchmark.paths()
        benchmark.points()
        benchmark.threads()
        print_table(["instances", "time limit", "proved", "measured"], benchmark.summary)


if __name__ == "__main__":
    main()

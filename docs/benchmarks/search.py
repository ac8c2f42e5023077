"""Measures local-search against published optima and LKH, and both solvers' gaps on large instances. It takes under 8 minutes."""

from __future__ import annotations

import argparse
import csv
import re
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from common import Workbench, hardware, print_table


@dataclass(frozen=True)
class Suite:
    """The files whose paths in optima.csv start with one of the prefixes."""

    group: str
    prefixes: tuple[str, ...]
    seconds: float


SUITES = [
    Suite("trees", ("andinst/", "de/", "dr/"), 1),
    Suite("paths", ("paths/",), 2),
    Suite("usa", ("tsplib/usa13509.",), 60),
    Suite("pla", ("tsplib/pla85900.",), 60),
]
TOURS = ["pr1002", "fl1577", "pr2392", "fl3795", "rl5915"]
TOUR_SECONDS = 8
FEW_PORTS = [("uniform", 2000), ("euclidean", 5000), ("clustered", 5000), ("euclidean", 20_000), ("clustered", 20_000)]
FEW_PORTS_SECONDS = 15
POINTS = 100_000
POINTS_SECONDS = 30
MEMORY_MB = 1024


@dataclass(frozen=True)
class Result:
    instance: str
    cost: float
    bound: float
    seconds: float
    peak_mb: float

    @property
    def gap_percent(self) -> float:
        return 100 * (self.cost - self.bound) / self.bound


def search(workbench: Workbench, group: str, seconds: float, solver: str = "local-search") -> list[Result]:
    limits = ["--time-limit", f"{seconds:g}s", "--memory-limit", f"{MEMORY_MB}MB", "--workers", 1]
    workbench.run("run", "--group", group, "--solver", solver, *limits)
    rows = workbench.rows(
        "SELECT status, instance, cost, bound, solve_ms / 1000.0, peak_mb FROM results WHERE group_name = ? AND solver = ? "
        "ORDER BY vertices, instance",
        group,
        solver,
    )
    for status, instance, cost, bound, *_ in rows:
        if status not in ("optimal", "feasible", "time-limit") or cost is None or bound is None:
            raise RuntimeError(f"{instance} ended as {status}, with cost {cost} and bound {bound}.")
    return [Result(*row[1:]) for row in rows]


def measure_suite(workbench: Workbench, instances: Path, suite: Suite, time_share: float) -> list[list[object]]:
    with (instances / "optima.csv").open(newline="") as file:
        known = [row for row in csv.DictReader(file) if row["file"].startswith(suite.prefixes)]
    tour = known[0]["degree"] == "tour"
    workbench.run("import", *(instances / row["file"] for row in known), "--group", suite.group, *(["--tour"] if tour else []))
    optima = {Path(row["file"]).stem + ("-tour" if tour else ""): float(row["upper"]) for row in known}
    rows: list[list[object]] = []
    for result in search(workbench, suite.group, suite.seconds * time_share):
        optimum = optima[result.instance]
        if not result.bound <= optimum <= result.cost:
            raise RuntimeError(f"{result} contradicts the published optimum {optimum}.")
        above = 100 * (result.cost - optimum) / optimum
        times = [f"{suite.seconds * time_share:g} s", f"{result.seconds:.2f} s"]
        shares = [f"{result.gap_percent:.3f}%", f"{above:.3f}%"]
        rows.append([result.instance, *times, f"{result.cost:,.0f}", *shares])
    return rows


def run_lkh(lkh: Path, problem: Path, seconds: float, folder: Path) -> tuple[int, float]:
    """Its tour's length, and the time of the whole process: its limit leaves out the search for candidates."""
    settings = folder / "lkh.par"
    settings.write_text(
        f"PROBLEM_FILE = {problem}\nTIME_LIMIT = {seconds:g}\nRUNS = 1\nMAX_TRIALS = 1000000\nSEED = 1\n"
        "CANDIDATE_SET_TYPE = POPMUSIC\nINITIAL_PERIOD = 100\n"
    )
    started = time.perf_counter()
    output = subprocess.run([lkh.resolve(), settings], input="\n", capture_output=True, text=True, check=True).stdout
    return int(re.findall(r"Cost\.min = (\d+)", output)[-1]), time.perf_counter() - started


def measure_tours(workbench: Workbench, tsplib: Path, lkh: Path | None, seconds: float) -> list[list[object]]:
    optima = {name: int(value) for name, value in re.findall(r"(\w+) *: *(\d+)", (tsplib / "solutions").read_text())}
    workbench.run("import", *(tsplib / f"{name}.tsp" for name in TOURS), "--group", "tours", "--tour")
    rows: list[list[object]] = []
    ours, theirs = [], []
    for result in search(workbench, "tours", seconds):
        name = result.instance.removesuffix("-tour")
        if not result.bound <= optima[name] <= result.cost:
            raise RuntimeError(f"{result} contradicts the published optimum {optima[name]}.")
        ours.append(100 * (result.cost / optima[name] - 1))
        rows.append([name, f"{ours[-1]:.3f}%", f"{result.gap_percent:.2f}%", "", ""])
        if lkh:
            length, taken = run_lkh(lkh, tsplib / f"{name}.tsp", seconds, workbench.folder)
            theirs.append(100 * (length / optima[name] - 1))
            rows[-1][-2:] = [f"{theirs[-1]:.3f}%", f"{taken:.1f} s"]
    return [*rows, ["mean", f"{statistics.mean(ours):.3f}%", "", f"{statistics.mean(theirs):.3f}%" if lkh else "", ""]]


def measure_few_ports(workbench: Workbench, family: str, vertices: int, seconds: float) -> list[object]:
    group = f"{family}-{vertices}"
    workbench.run("generate", family, "--group", group, "--vertices", vertices, "--count", 1, "--seed", 77, "--degree", "1-3")
    results = [search(workbench, group, seconds, solver)[0] for solver in ("branch-and-bound", "local-search")]
    peak = max(result.peak_mb for result in results)
    return [f"{family}, {vertices:,}", *(f"{result.gap_percent:.3f}%" for result in results), f"{peak:.0f} MB"]


def measure_points(workbench: Workbench, time_share: float) -> list[list[object]]:
    """The points go through a file, and into a second database, so that their import is timed from nothing."""
    workbench.run("generate", "euclidean", "--group", "drawn", "--vertices", POINTS, "--count", 1, "--seed", 1, "--degree", "1-4")
    exported = workbench.folder / "exported"
    workbench.run("export", "--group", "drawn", "--out", exported)
    fresh = Workbench(workbench.executable, workbench.folder / "points")
    fresh.folder.mkdir()
    importing = fresh.seconds("import", *(path for path in exported.rglob("*") if path.is_file()), "--group", "points")
    (result,) = search(fresh, "points", POINTS_SECONDS * time_share)
    return [
        ["import", f"{importing:.3g} s"],
        [f"proven gap after {POINTS_SECONDS * time_share:g} s", f"{result.gap_percent:.3g}%"],
        ["peak memory", f"{result.peak_mb:.0f} MB"],
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("executable", type=Path, help="the published workbench")
    parser.add_argument("instances", type=Path, help="the folder of public instances, with optima.csv")
    parser.add_argument("--tsplib", type=Path, help="a copy of mastqe/tsplib, with its file of solutions")
    parser.add_argument("--lkh", type=Path, help="the LKH 3 executable, to run beside the tours of --tsplib")
    parser.add_argument("--short", action="store_true", help="a tenth of every time limit, to try the script")
    arguments = parser.parse_args()
    time_share = 0.1 if arguments.short else 1
    print(f"Seed 1, on one thread. {hardware()}.\n")
    with tempfile.TemporaryDirectory() as folder:
        workbench = Workbench(arguments.executable, Path(folder))
        print_table(
            ["instance", "limit", "ran for", "cost", "proven gap", "above the optimum"],
            [row for suite in SUITES for row in measure_suite(workbench, arguments.instances.resolve(), suite, time_share)],
        )
        if arguments.tsplib:
            seconds = TOUR_SECONDS * time_share
            print_table(
                [f"tour, {seconds:g} s", "above the optimum", "proven gap", "LKH above the optimum", "LKH ran for"],
                measure_tours(workbench, arguments.tsplib.resolve(), arguments.lkh, seconds),
            )
        seconds = FEW_PORTS_SECONDS * time_share
        print_table(
            [f"limits 1 to 3, proven gap after {seconds:g} s", "`branch-and-bound`", "`local-search`", "peak memory"],
            [measure_few_ports(workbench, family, vertices, seconds) for family, vertices in FEW_PORTS],
        )
        print_table([f"{POINTS:,} random points, limits 1 to 4", "measured"], measure_points(workbench, time_share))


if __name__ == "__main__":
    main()

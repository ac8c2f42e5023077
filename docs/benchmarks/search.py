"""Measures local-search against published optima, and its proven gap on 100,000 random points. It takes under 6 minutes."""

from __future__ import annotations

import argparse
import csv
import tempfile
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
    Suite("paths", ("paths/",), 10),
    Suite("tours", ("tsplib/pr1002.", "tsplib/pr2392."), 10),
    Suite("large-tours", ("tsplib/usa13509.", "tsplib/pla85900."), 60),
]
POINTS = 100_000
POINTS_SECONDS = 60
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


def search(workbench: Workbench, group: str, seconds: float) -> list[Result]:
    limits = ["--time-limit", f"{seconds:g}s", "--memory-limit", f"{MEMORY_MB}MB", "--workers", 1]
    workbench.run("run", "--group", group, "--solver", "local-search", *limits)
    rows = workbench.rows(
        "SELECT status, instance, cost, bound, solve_ms / 1000.0, peak_mb FROM results WHERE group_name = ? "
        "ORDER BY vertices, instance",
        group,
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
    parser.add_argument("--short", action="store_true", help="a tenth of every time limit, to try the script")
    arguments = parser.parse_args()
    time_share = 0.1 if arguments.short else 1
    print(f"`local-search` with seed 1 on one thread. {hardware()}.\n")
    with tempfile.TemporaryDirectory() as folder:
        workbench = Workbench(arguments.executable, Path(folder))
        print_table(
            ["instance", "limit", "ran for", "cost", "proven gap", "above the optimum"],
            [row for suite in SUITES for row in measure_suite(workbench, arguments.instances.resolve(), suite, time_share)],
        )
        print_table([f"{POINTS:,} random points, limits 1 to 4", "measured"], measure_points(workbench, time_share))


if __name__ == "__main__":
    main()

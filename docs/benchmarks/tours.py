"""Measures how many TSPLIB tours of 76 to 1,032 cities branch-and-bound proves, beside Concorde. It takes under 6 minutes."""

from __future__ import annotations

import argparse
import re
import subprocess
import tempfile
import time
from pathlib import Path

from common import Workbench, geometric_mean, hardware, print_table
from exact import SOLVER, Result, run_group

SECONDS = 15
CITIES = range(76, 1033)
QUICK_SECONDS = 1


def is_wanted(file: Path) -> bool:
    """Concorde passes over the fixed edge of linhp318, so the two would not solve the same problem."""
    return int("".join(re.findall(r"\d", file.stem)) or 0) in CITIES and "FIXED_EDGES" not in file.read_text()


def concorde_seconds(concorde: Path, file: Path, ours: Result) -> float | None:
    """The time of its whole process, or None if it proved nothing in its time."""
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        try:
            done = subprocess.run([concorde, "-s", "1", file], cwd=folder, capture_output=True, text=True, timeout=SECONDS, check=False)
        except subprocess.TimeoutExpired:
            return None
        seconds = time.perf_counter() - started
    found = re.search(r"Optimal Solution: ([\d.]+)", done.stdout)
    if not found or not ours.bound <= float(found[1]) <= ours.cost:
        raise RuntimeError(f"Concorde ends with {done.stdout[-200:]!r} against {ours}.")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workbench", type=Path, help="the published executable")
    parser.add_argument("tsplib", type=Path, help="a folder of TSPLIB's .tsp files")
    parser.add_argument("concorde", type=Path, help="Concorde's executable")
    arguments = parser.parse_args()
    files = {f"{file.stem}-tour": file.resolve() for file in arguments.tsplib.glob("*.tsp") if is_wanted(file)}
    with tempfile.TemporaryDirectory() as folder:
        workbench = Workbench(arguments.workbench, Path(folder))
        workbench.run("import", *files.values(), "--group", "tours", "--tour")
        results = run_group(workbench, "tours", SECONDS)
    pairs = [(ours, concorde_seconds(arguments.concorde.resolve(), files[ours.instance], ours)) for ours in results]
    print(f"{hardware()}. One thread, {SECONDS} s each. Tours that both prove within {QUICK_SECONDS} s are not listed.\n")
    print_table(
        ["tour", SOLVER, "Concorde"],
        [
            (files[ours.instance].stem, ours.outcome, f"{theirs:.3g} s" if theirs else f"over {SECONDS} s")
            for ours, theirs in pairs
            if max(ours.seconds, theirs or SECONDS) > QUICK_SECONDS
        ],
    )
    ratio = geometric_mean(ours.seconds / theirs for ours, theirs in pairs if ours.proved and theirs)
    print(f"Of {len(pairs)} tours we prove {sum(r.proved for r in results)} and Concorde {sum(bool(t) for _, t in pairs)}.")
    print(f"Where both do, we take {ratio:.2f} times as long in geometric mean.")


if __name__ == "__main__":
    main()

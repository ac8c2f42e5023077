#!/usr/bin/env python3
"""How fast `what-if` is, and how `solve` does under constraints on many sites. Prints Markdown tables.

Usage: planning.py WORKBENCH [--short]

Every time is for the whole process. The sites are drawn uniformly from a square with sides of 10 km.
"""

import argparse
import math
import random
import tempfile
import time
from pathlib import Path

from common import Workbench, hardware, print_table

SIDE = 10_000


def write_sites(path: Path, ports: list[int], draw: random.Random) -> list[tuple[int, int]]:
    spots = [(draw.randrange(SIDE), draw.randrange(SIDE)) for _ in ports]
    rows = (f"S{v},{x},{y},{limit}\n" for v, ((x, y), limit) in enumerate(zip(spots, ports)))
    path.write_text("name,x,y,ports\n" + "".join(rows))
    return spots


def write_links(path: Path, links: list[tuple[int, int]]) -> Path:
    path.write_text("from,to\n" + "".join(f"S{u},S{v}\n" for u, v in links))
    return path


def what_if(workbench: Workbench, n: int, seeds: int) -> None:
    table = []
    for seed in range(1, seeds + 1):
        draw, ports = random.Random(seed), [0]
        while sum(ports) < 2 * (n - 1):
            ports = [draw.randint(1, 3) for _ in range(n)]
        write_sites(workbench.folder / "sites.csv", ports, draw)
        started = time.perf_counter()
        rows = workbench.json("what-if", "sites.csv", "--time-limit", "60s")
        seconds = time.perf_counter() - started
        saving, unproved = sum(row["saving"] > 0 for row in rows), sum(not row["proved"] for row in rows)
        table.append([seed, sum(ports) - 2 * (n - 1), saving, unproved, f"{seconds:.1f}"])
    print_table([f"what-if on {n} sites with 1 to 3 ports, seed", "spare ports", "sites that save", "unproved", "seconds"], table)


def constraints(workbench: Workbench, n: int, limit: str) -> None:
    draw = random.Random(1)
    spots = write_sites(workbench.folder / "sites.csv", [3] * n, draw)
    greedy = [(u - 1, v - 1) for u, v, _ in workbench.json("solve", "sites.csv", "--solver", "greedy")["edges"]]
    built = write_links(workbench.folder / "built.csv", [(u, v) for u, v in greedy if spots[u][0] < SIDE / 4])
    barred = write_links(workbench.folder / "barred.csv", [(u, v) for u, v in greedy if spots[u][0] > SIDE / 2][::10])
    fed = ["--existing", built, *(word for v in range(20) for word in ("--source", f"S{v}"))]
    spacing = SIDE / math.sqrt(n)
    cases = [
        ("none", []),
        ("a quarter built, 20 sources", fed),
        *((f"the same, forbidden links, at most {most} m", [*fed, "--forbid", barred, "--max-length", most])
          for most in (round(3 * spacing), SIDE // 2)),
    ]
    table = []
    for name, options in cases:
        started = time.perf_counter()
        answer = workbench.json("solve", "sites.csv", "--time-limit", limit, *options)
        table.append([name, answer["status"], f"{100 * answer['gap']:.3f}", f"{time.perf_counter() - started:.1f}"])
    print_table([f"constraints on {n:,} sites with 3 ports, {limit}", "status", "gap, %", "seconds"], table)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("workbench", type=Path)
    parser.add_argument("--short", action="store_true", help="fewer and smaller instances, to try the script")
    arguments = parser.parse_args()
    print(hardware(), end="\n\n")
    with tempfile.TemporaryDirectory() as folder:
        workbench = Workbench(arguments.workbench, Path(folder))
        what_if(workbench, *((50, 2) if arguments.short else (200, 5)))
        constraints(workbench, *((2000, "3s") if arguments.short else (20_000, "15s")))


if __name__ == "__main__":
    main()

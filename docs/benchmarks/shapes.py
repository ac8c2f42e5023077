"""Measures branch-and-bound on instances shaped like planners' data, which it writes itself. It takes under 3 minutes."""

from __future__ import annotations

import argparse
import itertools
import math
import random
import tempfile
from pathlib import Path
from typing import Callable

from common import Workbench, hardware, print_table
from exact import run_group

SECONDS = 10
SIDE = 10_000
HUGE_PRICE = 99_999_999

Point = tuple[float, float]
Price = Callable[[float], int | None]
Shape = tuple[list[Point], list[int], Price]


def scattered(draw: random.Random, count: int) -> list[Point]:
    return [(draw.random() * SIDE, draw.random() * SIDE) for _ in range(count)]


def around(draw: random.Random, centres: list[Point], count: int, spread: float) -> list[Point]:
    return [(draw.gauss(x, spread), draw.gauss(y, spread)) for x, y in draw.choices(centres, k=count)]


def ports(draw: random.Random, count: int, choices: list[int]) -> list[int]:
    """Drawn evenly, and then raised at random until a tree has room."""
    limits = draw.choices(choices, k=count)
    for _ in range(2 * (count - 1) - sum(limits)):
        limits[draw.randrange(count)] += 1
    return limits


def shapes(draw: random.Random, n: int) -> dict[str, Shape]:
    spacing, width, cabinets = SIDE / math.sqrt(n), math.isqrt(n), math.ceil(1.1 * n / 7)
    return {
        "villages": (around(draw, scattered(draw, width // 2), n, SIDE / 70), ports(draw, n, [1, 2, 3]), round),
        "cabinets": (scattered(draw, n), [8] * cabinets + [1] * (n - cabinets), round),
        "grid": ([(100.0 * x, 100.0 * y) for x, y in (divmod(v, width) for v in range(n))], ports(draw, n, [1, 2, 3]), round),
        "twins": (around(draw, scattered(draw, n // 2), n, 0), ports(draw, n, [1, 2, 2, 2, 3]), round),
        "tariffs": (scattered(draw, n), ports(draw, n, [1, 2, 3]), lambda length: 500 * math.ceil(length / (1.6 * spacing))),
        "huge-price": (scattered(draw, n), ports(draw, n, [2, 2, 3]), lambda d: round(d) if d < 1.15 * spacing else HUGE_PRICE),
        "short-links": (scattered(draw, n), ports(draw, n, [1, 2, 2, 3, 3]), lambda d: round(d) if d < 2.5 * spacing else None),
    }


def write(path: Path, shape: Shape) -> None:
    points, limits, price = shape
    pairs = itertools.combinations(enumerate(points, 1), 2)
    links = [f"{u} {v} {cost}" for (u, a), (v, b) in pairs if (cost := price(math.dist(a, b))) is not None]
    path.write_text("\n".join([f"{len(points)} {len(links)}", *links, *(f"{v} {limit}" for v, limit in enumerate(limits, 1)), ""]))


def measure(workbench: Workbench, vertices: int, seeds: int) -> dict[str, str]:
    folder = workbench.folder / f"n{vertices}"
    folder.mkdir()
    for seed in range(1, seeds + 1):
        for name, shape in shapes(random.Random(seed), vertices).items():
            write(folder / f"{name}_{seed}.txt", shape)
    workbench.run("import", *folder.iterdir(), "--group", folder.name)
    cells = {}
    for name, group in itertools.groupby(run_group(workbench, folder.name, SECONDS), lambda result: result.instance.split("_")[0]):
        results = list(group)
        worst = max(results, key=lambda result: (result.gap_percent, result.seconds))
        cells[name] = f"{sum(result.proved for result in results)} of {seeds}; {worst.outcome}"
    return cells


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workbench", type=Path, help="the published executable")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        workbench = Workbench(arguments.workbench, Path(folder))
        print(f"{hardware()}. How many are proved in {SECONDS} s on one thread, and the worst.\n")
        small, large = measure(workbench, 400, 5), measure(workbench, 1000, 2)
        print_table(["shape", "400 vertices", "1,000 vertices"], [(name, small[name], large[name]) for name in small])


if __name__ == "__main__":
    main()

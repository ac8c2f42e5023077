"""Measures the machinery around the solvers: start-up, runs a second, warm-up, recovery from kill -9, a soak and the shared queue."""

from __future__ import annotations

import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

from common import Workbench, hardware, print_table

SAMPLE = Path(__file__).parent.parent / "samples"
FINISHED = "SELECT count(*) FROM runs WHERE finished_at IS NOT NULL"
TRIVIAL = ("--group", "havana/maxN6", "--solver", "greedy")
TRIVIAL_MEMBERS = 25


def wait_for(condition: Callable[[], bool], period: float = 0.02) -> float:
    started = time.perf_counter()
    while not condition():
        if time.perf_counter() - started > 120:
            raise TimeoutError
        time.sleep(period)
    return time.perf_counter() - started


def start_up(bench: Workbench) -> None:
    bench.run("export", "--group", "demo", "--out", "demo", "--format", "json")
    files = [(path.name, [path]) for path in sorted((bench.folder / "demo").rglob("*.json"), key=lambda path: path.stat().st_size)[:1]]
    files.append(("the planning sample", [SAMPLE / "links.csv", "--limits", SAMPLE / "ports.csv"]))
    rows = []
    for place, (name, args) in enumerate(files):
        times = [bench.seconds("solve", *args) for _ in range(15)]
        alone = [bench.json("solve", *args)["solve_ms"] for _ in range(15)]
        bench.run("import", *args, "--group", f"file-{place}")
        bench.run("run", "--group", f"file-{place}", "--solver", "branch-and-bound", "--seeds", 15, "--workers", 1, "--name", f"file-{place}")
        batch = [ms for (ms,) in bench.rows("SELECT solve_ms FROM results WHERE batch = ?", f"file-{place}")]
        rows.append((name, f"{statistics.median(times):.3f} s", f"{max(times):.3f} s", *(f"{statistics.median(ms):.1f} ms" for ms in (alone, batch))))
    print_table(["`solve`", "whole process, median", "slowest", "solver's time", "the same in a batch"], rows)


def rate(bench: Workbench) -> None:
    runs = 5000
    seconds = bench.seconds("run", *TRIVIAL, "--seeds", runs // TRIVIAL_MEMBERS, "--workers", 2)
    print(f"{runs} trivial runs on two workers: {seconds:.1f} s as a whole process, {runs / seconds:.0f} runs a second\n")


def short_limits(bench: Workbench) -> None:
    runs = 1200
    bench.run("generate", "uniform", "--group", "endless", "--vertices", 11, "--count", 1, "--degree", 2)
    seconds = bench.seconds("run", "--group", "endless", "--solver", "gosper", "--seeds", runs, "--time-limit", "10ms", "--workers", 2)
    cut = bench.value("SELECT count(*) FROM runs WHERE status = 'time-limit'")
    print(f"{cut} of {runs} runs reached a limit of 10 ms on two workers: {seconds:.1f} s as a whole process, {runs / seconds:.0f} runs a second\n")


def warm_up(bench: Workbench) -> None:
    """Each rerun repeats one seed in a new child; here one child repeats one instance under ten names."""
    rows = []
    for solver, vertices in [("greedy", 300), ("gosper", 9), ("ant-colony", 40), ("rpm", 40), ("branch-and-bound", 200), ("local-search", 200)]:
        group = f"warm/{solver}"
        for copy in range(10):
            bench.run("generate", "euclidean", "--group", f"{group}/{copy}", "--vertices", vertices, "--count", 1, "--seed", 1)
        firsts, laters = [], []
        for repeat in range(3):
            bench.run("run", "--group", f"{group}/*", "--solver", solver, "--workers", 1, "--name", f"{solver}-{repeat}")
            times = [ms for (ms,) in bench.rows("SELECT solve_ms FROM results WHERE batch = ? ORDER BY run_id", f"{solver}-{repeat}")]
            firsts.append(times[0])
            laters += times[1:]
        first, later = statistics.median(firsts), statistics.median(laters)
        rows.append((f"`{solver}`", vertices, f"{first:.2f} ms", f"{later:.2f} ms", f"{first / later:.2f}"))
    print_table(["solver", "vertices", "first run", "later runs", "ratio"], rows)


def processes_under(folder: Path) -> list[str]:
    found = subprocess.run(["pgrep", "-f", f"{folder}/db/workbench.db.plugins"], capture_output=True, text=True, check=False)
    return found.stdout.split()


def kills(bench: Workbench) -> None:
    dice, restarts, survivors = random.Random(1), [], 0
    bench.run("run", "--group", "havana/random1", "--solver", "rpm", "--seeds", 60, "--detach")
    for _ in range(50):
        before, server = bench.value(FINISHED), bench.start("worker")
        if dice.random() < 0.8:
            restarts.append(wait_for(lambda: bench.value(FINISHED) > before))
        time.sleep(dice.uniform(0, 0.6))
        server.kill()
        server.wait()
        time.sleep(0.3)
        survivors += len(processes_under(bench.folder))
    left = bench.value("SELECT count(*) FROM runs WHERE finished_at IS NULL")
    bench.run("worker", "--until-idle")
    print_table(
        ["kills", "restart to next result, median", "slowest", "surviving children", "runs left after the last", "runs", "results", "integrity"],
        [(50, f"{statistics.median(restarts):.2f} s", f"{max(restarts):.2f} s", survivors, left, bench.value("SELECT count(*) FROM runs"),
          bench.value("SELECT count(*) FROM runs JOIN run_details ON run_id = id WHERE finished_at IS NOT NULL"), bench.value("PRAGMA integrity_check"))])


def resident_mb(process: object) -> float:
    try:
        return int(Path(f"/proc/{process}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20
    except OSError:
        return 0


def soak(bench: Workbench) -> None:
    """Memory is the most seen in each stretch."""
    runs, step, rows, done = 300_000, 30_000, [], 0
    server = bench.start("run", *TRIVIAL, "--seeds", runs // TRIVIAL_MEMBERS, "--workers", 2)
    for mark in [*range(step, runs, step), runs - 1000]:
        own, child = 0.0, 0.0
        while done < mark:
            time.sleep(1)
            own, child = max(own, resident_mb(server.pid)), max([child, *map(resident_mb, processes_under(bench.folder))])
            done = bench.value("SELECT coalesce(max(run_id), 0) FROM run_details")
        rows.append((mark, f"{own:.0f} MB", f"{child:.0f} MB", *(len(os.listdir(f"/proc/{server.pid}/{part}")) for part in ("fd", "task"))))
        print(*rows[-1], file=sys.stderr)
    server.wait()
    print_table(["runs done", "server", "largest child", "open files", "threads"], rows)
    print(f"{bench.value(FINISHED)} results\n")


def shared_queue(bench: Workbench) -> None:
    runs = 3000
    with tempfile.TemporaryDirectory() as north, tempfile.TemporaryDirectory() as south:
        workers = [Workbench(bench.executable, Path(folder)).start("worker", "--workers", 2) for folder in (north, south)]
        try:
            seconds = bench.seconds("run", *TRIVIAL, "--seeds", runs // TRIVIAL_MEMBERS)
        finally:
            for worker in workers:
                worker.terminate()
                worker.wait()
    print(f"{runs} trivial runs through PostgreSQL: {seconds:.1f} s, {runs / seconds:.0f} runs a second\n")


def main() -> None:
    parts = {part.__name__: part for part in (start_up, rate, short_limits, warm_up, kills, soak, shared_queue)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workbench", type=Path)
    parser.add_argument("parts", nargs="+", choices=list(parts), help="shared_queue needs WORKBENCH_QUEUE, and the others need it unset")
    args = parser.parse_args()
    print(hardware(), end="\n\n")
    for name in args.parts:
        with tempfile.TemporaryDirectory() as folder:
            bench = Workbench(args.workbench, Path(folder))
            bench.run("groups")
            parts[name](bench)


if __name__ == "__main__":
    main()

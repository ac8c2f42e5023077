"""Measures the machinery around the solvers: start-up, runs a second, warm-up, recovery from kill -9, a soak and the shared queue."""

from __future__ import annotations

import argparse
import os
import random
import statistics
import subprocess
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
    files = [(path.name, [path]) for path in sorted((bench.folder / "demo").rglob("*.json"))[-1:]]
    files.append(("the planning sample", [SAMPLE / "links.csv", "--limits", SAMPLE / "ports.csv"]))
    times = [(name, [bench.seconds("solve", *args) for _ in range(15)]) for name, args in files]
    print_table(["`solve`, whole process", "median", "slowest"], [(name, f"{statistics.median(t):.3f} s", f"{max(t):.3f} s") for name, t in times])


def rate(bench: Workbench) -> None:
    runs = 5000
    seconds = bench.seconds("run", *TRIVIAL, "--seeds", runs // TRIVIAL_MEMBERS, "--workers", 2)
    print(f"{runs} trivial runs on two workers: {seconds:.1f} s as a whole process, {runs / seconds:.0f} runs a second\n")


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


def soak(bench: Workbench) -> None:
    runs, step, rows = 100_000, 20_000, []
    server = bench.start("run", *TRIVIAL, "--seeds", runs // TRIVIAL_MEMBERS, "--workers", 2)
    last_done, last_time = 0, time.perf_counter()
    for mark in [*range(step, runs, step), runs - 2000]:
        while (done := bench.value("SELECT coalesce(max(run_id), 0) FROM run_details")) < mark:
            time.sleep(0.5)
        status = dict(line.split(":") for line in Path(f"/proc/{server.pid}/status").read_text().splitlines())
        queue_mb = sum(path.stat().st_size for path in bench.database.parent.glob("*.queue*")) / 2**20
        rows.append((done, f"{(done - last_done) / (time.perf_counter() - last_time):.0f}", f"{int(status['VmRSS'].split()[0]) / 1024:.0f} MB",
                     len(os.listdir(f"/proc/{server.pid}/fd")), status["Threads"].strip(), f"{queue_mb:.0f} MB"))
        last_done, last_time = done, time.perf_counter()
    server.wait()
    print_table(["runs done", "runs a second", "memory", "open files", "threads", "queue file"], rows)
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
    parts = {part.__name__: part for part in (start_up, rate, warm_up, kills, soak, shared_queue)}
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

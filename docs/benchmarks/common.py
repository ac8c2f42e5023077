"""What the benchmark scripts share: driving the published executable, and printing Markdown."""

from __future__ import annotations

import json
import math
import os
import sqlite3
import subprocess
import time
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, Sequence


@dataclass(frozen=True)
class Workbench:
    """The executable, working in a folder of its own with the default database there."""

    executable: Path
    folder: Path

    @property
    def database(self) -> Path:
        return self.folder / "db" / "workbench.db"

    def command(self, *args: object) -> list[str]:
        return [str(self.executable.resolve()), *map(str, args), "--db", str(self.database)]

    def start(self, *args: object) -> subprocess.Popen[bytes]:
        return subprocess.Popen(self.command(*args), cwd=self.folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def run(self, *args: object) -> str:
        done = subprocess.run(self.command(*args), cwd=self.folder, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            raise RuntimeError(f"workbench {' '.join(map(str, args))} exited with {done.returncode}:\n{done.stderr}")
        return done.stdout

    def json(self, *args: object) -> Any:
        return json.loads(self.run(*args, "--format", "json"))

    def seconds(self, *args: object) -> float:
        """The wall time of the whole process."""
        started = time.perf_counter()
        self.run(*args)
        return time.perf_counter() - started

    def rows(self, sql: str, *values: object) -> list[tuple[Any, ...]]:
        with closing(sqlite3.connect(self.database, timeout=60)) as db:
            return db.execute(sql, values).fetchall()

    def value(self, sql: str, *values: object) -> Any:
        return self.rows(sql, *values)[0][0]


def geometric_mean(values: Iterable[float]) -> float:
    logs = [math.log(value) for value in values]
    return math.exp(sum(logs) / len(logs))


def hardware() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    cpu = next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), "unknown CPU")
    return f"{cpu}, {os.cpu_count()} cores"


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for cells in [headings, ["---"] * len(headings), *rows]:
        print("| " + " | ".join(map(str, cells)) + " |")
    print(flush=True)

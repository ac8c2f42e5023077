"""Times the terminal UI in tmux, on a database of a million runs: its first screen, its idle cost, and its answers to keys.

Usage: python3 tui.py PATH/TO/workbench [--runs N] [--rounds N]

A key's time runs from handing it to tmux until tmux's screen shows its effect, so it includes tmux's share and this script's.
"""

from __future__ import annotations

import argparse
import os
import random
import shlex
import shutil
import statistics
import subprocess
import tempfile
import time
from contextlib import closing
from itertools import cycle
from pathlib import Path

from analysis import Shape, fill, prepare
from common import Workbench, hardware, print_table

STARTS = 5
IDLE_SECONDS = 10
SETTLING_SECONDS = 6
PATIENCE_SECONDS = 60

# Each key, and a text that is on the screen only after it. A round ends where it began.
ROUND = [
    ("j", " 2 of 20 "), ("k", " 1 of 20 "), ("t", "t Entries"), ("t", "t By group"), ("?", "Everywhere"), ("Escape", "? Help"),
    ("Enter", "Runs of"), ("Escape", "t By group"), ("2", "[2 New batch]"), ("3", "[3 Batches]"), ("4", "[4 Runs]"),
    ("j", " 2 of "), ("End", "{last} of {last}"), ("Home", " 1 of "), ("/", "Keep filter"), ("s", "│ /s"), ("Escape", "? Help"),
    ("5", "[5 Solvers]"), ("6", "[6 Instances]"), ("7", "[7 SQL]"), ("1", "[1 Leaderboard]"),
]


class Terminal:
    """A tmux server of its own, driven through one control connection so that a key costs no process."""

    def __init__(self, folder: Path, columns: int, rows: int) -> None:
        command = ["tmux", "-u", "-f", os.devnull, "-S", str(folder / "tmux"), "-C", "new-session", "-c", str(folder), "sh"]
        self.tmux = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8", errors="replace")
        self.reply()
        self.ask(f"refresh-client -f no-output -C {columns},{rows}")

    def reply(self) -> str:
        assert self.tmux.stdout is not None
        lines: list[str] = []
        for line in self.tmux.stdout:
            if line.startswith("%end"):
                return "".join(lines)
            if line.startswith("%error"):
                break
            lines = [] if line.startswith("%begin") else [*lines, line]
        raise RuntimeError(f"tmux failed: {''.join(lines)}")

    def ask(self, command: str) -> str:
        print(command, file=self.tmux.stdin, flush=True)
        return self.reply()

    def wait(self, text: str, started: float) -> float:
        """The seconds from `started` until the screen shows the text."""
        while text not in (screen := self.ask("capture-pane -p")):
            if time.perf_counter() - started > PATIENCE_SECONDS:
                raise RuntimeError(f"'{text}' never came to:\n{screen}")
            time.sleep(0.002)
        return time.perf_counter() - started

    def press(self, key: str, text: str) -> float:
        started = time.perf_counter()
        self.ask(f"send-keys {shlex.quote(key)}")
        return self.wait(text, started)

    def launch(self, workbench: Workbench) -> float:
        """Starts the UI afresh, and gives the time at which it did."""
        started = time.perf_counter()
        self.ask(f"respawn-pane -k {shlex.join(workbench.command())}")
        return started

    def cpu_seconds(self) -> float:
        process = self.ask("display-message -p '#{pane_pid}'").strip()
        fields = Path(f"/proc/{process}/stat").read_text().split(")")[-1].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def close(self) -> None:
        self.tmux.communicate("kill-server\n")


def start_times(terminal: Terminal, workbench: Workbench) -> tuple[float, float]:
    frames, boards = [], []
    for _ in range(STARTS):
        time.sleep(SETTLING_SECONDS / 2 if frames else 0)
        started = terminal.launch(workbench)
        frames.append(terminal.wait("[1 Leaderboard]", started))
        boards.append(terminal.wait(" 1 of 20 ", started))
    return statistics.median(frames), statistics.median(boards)


def idle_percent(terminal: Terminal) -> float:
    time.sleep(SETTLING_SECONDS)
    before = terminal.cpu_seconds()
    time.sleep(IDLE_SECONDS)
    return 100 * (terminal.cpu_seconds() - before) / IDLE_SECONDS


def plugin_seconds(terminal: Terminal, workbench: Workbench) -> float:
    """From starting to copy a solver into the plugins folder until the list shows that it hides the bundled one."""
    terminal.press("5", "greedy")
    started = time.perf_counter()
    shutil.copytree(workbench.executable.resolve().parent / "plugins" / "Greedy", workbench.folder / "plugins" / "Greedy")
    seconds = terminal.wait("hidden", started)
    terminal.press("1", "[1 Leaderboard]")
    return seconds


def key_times(terminal: Terminal, workbench: Workbench, rounds: int) -> list[float]:
    """Milliseconds for each key, while every core runs a solver that will not finish."""
    endless = ["--solver", "ant-colony:iterations=1000000000", "--time-limit", "1h"]
    workbench.run("run", "--group", "havana/random4", *endless, "--name", "load", "--detach")
    terminal.wait("load ", time.perf_counter())
    time.sleep(SETTLING_SECONDS / 2)
    last = f"{workbench.value('SELECT count(*) FROM runs'):,}"
    pauses, times = random.Random(1), []
    for key, text in ROUND * rounds:
        time.sleep(pauses.uniform(0.1, 0.3))
        times.append(1000 * terminal.press(key, text.format(last=last)))
    load = workbench.json("batches")[-1]
    if load["running"] < min(len(os.sched_getaffinity(0)), load["runs"]):
        raise RuntimeError("The cores were not all solving.")
    workbench.run("cancel", "load")
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("workbench", type=Path, help="the published executable")
    parser.add_argument("--runs", type=int, default=1_000_000, help="stored runs, from 10,000 to 5,000,000")
    parser.add_argument("--rounds", type=int, default=5, help=f"rounds of {len(ROUND)} keys")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        workbench, shape = Workbench(args.workbench, Path(scratch) / "tui"), Shape(250, 20, args.runs // 5000)
        prepare(workbench, shape.instances)
        fill(workbench, shape)
        workbench.run("leaderboard")
        with closing(Terminal(workbench.folder, 160, 45)) as terminal:
            frame, board = start_times(terminal, workbench)
            idle = idle_percent(terminal)
            plugin = plugin_seconds(terminal, workbench)
            keys = key_times(terminal, workbench, args.rounds)
            terminal.ask("respawn-pane -k sh")
            time.sleep(SETTLING_SECONDS / 2)
    escapes = [ms for ms, (key, _) in zip(keys, cycle(ROUND)) if key == "Escape"]
    keys = [ms for ms, (key, _) in zip(keys, cycle(ROUND)) if key != "Escape"]
    print(f"In tmux at 160×45, with {shape.instances * shape.entries * shape.seeds:,} stored runs, on {hardware()}.\n")
    print_table(["measure", "measured"], [
        [f"first screen, median of {STARTS} starts", f"{frame:.2f} s"],
        ["the leaderboard filled in", f"{board:.2f} s"],
        [f"idle, over {IDLE_SECONDS} s", f"{idle:.1f}%"],
        ["a dropped DLL is listed", f"{plugin:.2f} s"],
        [f"a key with every core solving, median of {len(keys)}", f"{statistics.median(keys):.0f} ms"],
        ["the same, 95th percentile", f"{statistics.quantiles(keys, n=20, method='inclusive')[-1]:.0f} ms"],
        ["the same, slowest", f"{max(keys):.0f} ms"],
        [f"Esc, which waits 50 ms for the rest of an escape code: median of {len(escapes)}, slowest",
         f"{statistics.median(escapes):.0f} ms, {max(escapes):.0f} ms"],
    ])


if __name__ == "__main__":
    main()

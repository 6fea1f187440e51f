"""Times the built programs beside their peers, and prints Markdown. scripts/benchmark runs it.

Usage: measure_speed.py PROGRAM_FOLDER [PART...]
"""

import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAMS = Path(sys.argv[1]).resolve()
MAME = shutil.which("mame") or "/usr/games/mame"

ONE_LINE = ["10 PRINT 6*7"]
BUSY = [
    "10 MODE 6:COLORG 0 5 10 15",
    "20 FOR I%=0 TO 335:DRAW I%,0 335-I%,255 20+I% MOD 4",
    "30 SOUND I% MOD 3 0 15 0 500+I%:NEXT:GOTO 20",
]
BUSY_SECONDS = 120
IDLE_SECONDS = 10


@dataclass(frozen=True)
class Row:
    what: str
    measured: str
    target: str
    holds: bool


@dataclass(frozen=True)
class Finished:
    output: str
    seconds: float
    cpu_seconds: float
    megabytes: float


def run(*command: str | Path | int, check: bool = True) -> Finished:
    start = time.perf_counter()
    with subprocess.Popen(
        [str(word) for word in command], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    ) as process:
        assert process.stdout
        output = process.stdout.read().decode(errors="replace")
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if check and process.returncode != 0:
        sys.exit(f"{command[0]} failed:\n{output}")
    return Finished(output, time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def best_of(rounds: int, action: Callable[[], Finished]) -> Finished:
    return min((action() for _ in range(rounds)), key=lambda finished: finished.seconds)


def figure(pattern: str, output: str) -> float:
    match = re.search(pattern, output)
    if not match:
        sys.exit(f"Expected {pattern} in:\n{output}")
    return float(match[1])


def source_of(lines: list[str]) -> str:
    Path("program.bas").write_text("\n".join(lines) + "\n")
    return "program.bas"


def in_mame(lines: list[str], awaited: str, seconds: int) -> Finished:
    typing = "".join(f"type {line}\\r\nready\n" for line in ["", *lines])
    Path("steps.txt").write_text(f"ready\n{typing}type RUN\\r\nuntil {awaited}\n")
    options = "dai -noreadconfig -rompath . -skip_gameinfo -autoboot_delay 0 -autoboot_script".split()
    # With a Lua script, MAME 0.251 often crashes as it exits. Its output tells whether the run was good.
    return run(MAME, *options, ROOT / "tests/mame/drive.lua", "-bench", seconds, check=False)


def emulation() -> Iterator[Row]:
    dai = PROGRAMS / "dai"
    run(dai, "firmware", "export", "dai.zip")
    busy = in_mame(BUSY, "the end of time", BUSY_SECONDS).output
    if "*RUN" not in busy or "ERROR" in busy.split("*RUN")[1]:
        sys.exit(f"The program did not run in MAME:\n{busy}")
    peer = figure(r"Average speed: ([\d.]+)%", busy) / 100

    def beside_mame(what: str, speed: float, target: int) -> Row:
        measured = f"{speed:.0f} times a DAI; MAME {peer:.1f}; **{speed / peer:.1f} times MAME**"
        return Row(what, measured, f"{target} times MAME", speed >= target * peer)

    for what, mode, target in [
        ("busy graphics, every frame drawn and sound made", "drawn", 3),
        ("the same in warp, with the history kept", "warp", 10),
    ]:
        speeds = (run(PROGRAMS / "core-benchmark", mode, source_of(BUSY), BUSY_SECONDS) for _ in range(3))
        yield beside_mame(what, BUSY_SECONDS / min(float(each.output) for each in speeds), target)
    unseen = best_of(3, lambda: run(dai, "run", source_of(BUSY), "--no-wait-states", "--seconds", BUSY_SECONDS))
    yield beside_mame("the same in `dai run`, whole process", BUSY_SECONDS / unseen.seconds, 10)

    source = source_of(ONE_LINE)
    ours = best_of(20, lambda: run(dai, "run", source))
    theirs = best_of(2, lambda: in_mame(ONE_LINE, " 42", 60))
    ratio = theirs.seconds / ours.seconds
    yield Row(
        "`dai run` on a one-line program, whole process",
        f"**{ours.seconds * 1000:.1f} ms**; MAME {theirs.seconds * 1000:.0f} ms; **{ratio:.0f} times as fast**",
        "20 ms, 40 times",
        ours.seconds < 0.020 and ratio >= 40 and " 42" in ours.output and " 42" in theirs.output,
    )


def resident_megabytes(pid: int) -> float:
    return figure(r"VmRSS:\s*(\d+)", Path(f"/proc/{pid}/status").read_text()) / 1024


def cpu_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def idle_window() -> Row:
    with subprocess.Popen([PROGRAMS / "dai-workbench"], stderr=subprocess.DEVNULL) as process:
        time.sleep(4)
        before = cpu_seconds(process.pid)
        time.sleep(IDLE_SECONDS)
        load = 100 * (cpu_seconds(process.pid) - before) / IDLE_SECONDS
        memory = resident_megabytes(process.pid)
        process.kill()
    measured = f"**{load:.1f} %** of a core, **{memory:.0f} MB**"
    return Row("the IDE waiting at the prompt", measured, "5 %, 150 MB", load < 5 and memory < 150)


def window_stages(count: int) -> list[tuple[float, float, float]]:
    """For each of window-benchmark's first stages: its figure, the seconds so far, and the memory."""
    stages = []
    start = time.perf_counter()
    command = [str(PROGRAMS / "window-benchmark"), source_of(BUSY)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
        assert process.stdin and process.stdout
        for stage in range(1, count + 1):
            value = figure(r"^([\d.e+-]+) ", process.stdout.readline().decode())
            stages.append((value, time.perf_counter() - start, resident_megabytes(process.pid)))
            if stage < count:
                process.stdin.write(b"\n")
    return stages


def window() -> Iterator[Row]:
    start = 1000 * statistics.median(window_stages(1)[0][1] for _ in range(5))
    yield Row("start of the IDE to a live prompt", f"**{start:.0f} ms**", "300 ms", start < 300)
    _, (frames, _, _), (launch, _, _), (_, _, warm), (_, _, later), (rate, _, _) = window_stages(6)
    yield Row("F5 to the first statement of a 30 KB program", f"**{launch:.0f} ms**", "50 ms", launch < 50)
    yield Row("key press to the changed picture", f"**{frames:.0f} frames**", "3 frames", frames <= 3)
    typing = run(PROGRAMS / "typing-benchmark").output
    for name, usual, worst, stall in re.findall(r"^long\.(\w+) (\S+) (\S+) (\S+)$", typing, re.M):
        measured = f"**{usual} ms**, at worst {worst} ms; a check holds the window up for {stall} ms at most"
        yield Row(f"a key in the editor, in a `.{name}` of 20,000 lines", measured, "20 ms", float(usual) < 20)
    yield Row("busy graphics with all inspectors on view", f"**{rate:.0f} frames** a second", "50", round(rate) >= 50)
    yield idle_window()
    measured = f"**{later - warm:+.1f} MB**, from {warm:.0f} MB"
    yield Row("growth of the IDE in an emulated hour of busy graphics", measured, "2 MB", later - warm < 2)


def growth(what: str, small: Finished, large: Finished) -> Row:
    factor, memory = float(large.output) / float(small.output), large.megabytes / small.megabytes
    measured = f"{float(large.output) * 1000:.1f} ms; **{factor:.1f} times** the time, **{memory:.1f} times** the memory"
    return Row(what, measured, "15 times", factor < 15 and memory < 15)


def scale() -> Iterator[Row]:
    core = PROGRAMS / "core-benchmark"
    yield growth("assembler, from 50,000 lines to 500,000", *(run(core, "assemble", "-", n) for n in (50_000, 500_000)))
    yield growth("BASIC encoder, from 4 KB to 40 KB", *(run(core, "encode", "-", n) for n in (4_000, 40_000)))
    loads = []
    for seconds in (270, 2700):
        run(core, "record", "tape.wav", seconds)
        loads.append(best_of(2, lambda: run(core, "load", "tape.wav", seconds)))
    yield growth("tape decoder, from 4.5 minutes to 45", *loads)
    for what, each in [("`dai tape`", run(PROGRAMS / "dai", "tape", "tape.wav")), ("putting it in a deck", loads[1])]:
        measured = f"**{each.seconds:.1f} s** ({each.cpu_seconds:.1f} s of CPU), **{each.megabytes:.0f} MB**"
        holds = each.seconds < 5 and each.megabytes < 100
        yield Row(f"a worn 45-minute stereo tape: {what}", measured, "5 s, 100 MB", holds)


MEASURED = {"emulation": emulation, "window": window, "scale": scale}
SELF_REPORTING = {
    "assembler": ["assembler-benchmark"],
    "debugger": ["debugger-benchmark"],
    "firmware": ["dai-cases", "--benchmarks"],
}


def main(parts: list[str]) -> int:
    if unknown := set(parts) - {*MEASURED, *SELF_REPORTING}:
        sys.exit(f"There is no such part: {', '.join(unknown)}")
    missed = 0
    if set(parts) & set(MEASURED):
        print("| what | measured | target | met |\n| --- | --- | --- | --- |")
    for row in (row for part, measure in MEASURED.items() if part in parts for row in measure()):
        print(f"| {row.what} | {row.measured} | {row.target} | {'yes' if row.holds else '**no**'} |", flush=True)
        missed += not row.holds
    for part, (program, *options) in SELF_REPORTING.items():
        if part in parts:
            print(f"\n### The {part}\n", flush=True)
            missed += subprocess.run([PROGRAMS / program, *options]).returncode != 0
    return 1 if missed else 0


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ.update(XDG_CONFIG_HOME=folder, XDG_DATA_HOME=folder, SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy")
        sys.exit(main(sys.argv[2:] or [*MEASURED, *SELF_REPORTING]))

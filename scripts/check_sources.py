"""Runs clang-tidy on C++ files, and the compiler with warnings as errors on those that are not tests.

Usage: check_sources.py BUILD_FOLDER FILE...

Both are slow, so a pass is remembered under a hash of all that could change the verdict: the
tools, the flags, the file and every header of ours that it includes.
"""

import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "dai-workbench-lint"
STRICT = ["-Wall", "-Wextra", "-Wconversion", "-Werror", "-fsyntax-only"]
INCLUDE = re.compile(rb'^\s*#\s*include\s+"([^"]+)"', re.MULTILINE)


@dataclass(frozen=True)
class Source:
    path: Path
    compiler: str
    flags: tuple[str, ...]


def read_sources(build: Path) -> dict[Path, Source]:
    """What is compiled for each file: itself, or in a unity build the batch that includes it."""
    sources = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        path = Path(entry["file"]).resolve()
        source = Source(path, words[0], tuple(words[1 : words.index("-o")]))
        batch = INCLUDE.findall(path.read_bytes()) if path.parent.name == "Unity" else []
        sources.update({each: source for each in [path, *(Path(name.decode()).resolve() for name in batch)]})
    return sources


def own_files(source: Source) -> list[Path]:
    """The file and the headers that it reaches through quoted includes."""
    folders = [Path(flag[2:]) for flag in source.flags if flag.startswith("-I")]
    found = [source.path]
    for path in found:
        for name in INCLUDE.findall(path.read_bytes()):
            candidates = (folder / name.decode() for folder in [path.parent, *folders])
            header = next((each.resolve() for each in candidates if each.exists()), None)
            if header and header not in found and header.suffix != ".moc":
                found.append(header)
    return found


@functools.cache
def version(tool: str) -> bytes:
    output = subprocess.run([tool, "--version"], capture_output=True, check=True).stdout
    return output.splitlines()[0]


def fingerprint(source: Source) -> str:
    digest = hashlib.sha256(version("clang-tidy") + version(source.compiler))
    digest.update(" ".join(source.flags).replace(str(ROOT), "").encode())
    for path in [Path(__file__), ROOT / ".clang-tidy", *own_files(source)]:
        digest.update(path.read_bytes().replace(bytes(ROOT), b""))
    return digest.hexdigest()


def check(source: Source) -> str:
    """Returns the complaints, or nothing."""
    stamp = CACHE / fingerprint(source)
    if stamp.exists():
        return ""
    commands = [["clang-tidy", "--quiet", str(source.path), "--", *source.flags, "-w"]]
    if "tests" not in source.path.relative_to(ROOT).parts:
        commands.append([source.compiler, *source.flags, *STRICT, str(source.path)])
    results = [subprocess.run(command, capture_output=True, text=True) for command in commands]
    failed = [result for result in results if result.returncode != 0]
    if not failed:
        stamp.touch()
    return "".join(f"{source.path}:\n{result.stdout}{result.stderr}" for result in failed)


def main(build: str, *names: str) -> int:
    CACHE.mkdir(parents=True, exist_ok=True)
    sources = read_sources(Path(build))
    paths = [Path(name).resolve() for name in names if name.endswith(".cpp")]
    complaints = [f"{path}: not part of the build\n" for path in paths if path not in sources]
    print("".join(complaints), end="")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for text in pool.map(check, dict.fromkeys(sources[path] for path in paths if path in sources)):
            if text:
                complaints.append(text)
                print(text, end="", flush=True)
    print(f"Checked {len(paths)} C++ files; {len(complaints)} with complaints.")
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

#!/usr/bin/env python3
"""From a fresh clone to a result: `python3 run.py example` or `python3 run.py test [PYTEST OPTIONS]`.

Both make their own environment in .venv. Only Python 3.11 or newer is needed.
"""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)
OUTSIDE_PROGRAMS = {
    "the LaTeX export": ["pdflatex", "lualatex"],
    "the Word export": ["soffice"],
    "the editor in a browser": ["chromium"],
}
PANGO_CHECK = """
from protokoll.basics.problems import InputError
from protokoll.formats import weasyprint_engine
try:
    weasyprint_engine.load_weasyprint()
except InputError:
    print(weasyprint_engine.pango_install_line())
"""


def call(*command: object) -> int:
    return subprocess.call(list(map(str, command)), cwd=ROOT)


def install(extras: str) -> None:
    """Once for each state of pyproject.toml."""
    stamp = ENVIRONMENT / f"installed{extras}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing into {ENVIRONMENT} ...", flush=True)
    if call(sys.executable, "-m", "venv", ENVIRONMENT):
        sys.exit("Python cannot make an environment. On Debian and Ubuntu: sudo apt-get install python3-venv")
    if call(PYTHON, "-m", "pip", "install", "--quiet", "--editable", f".{extras}"):
        sys.exit("The installation failed; pip's message is above.")
    stamp.write_text(wanted)


def pango_remedy() -> str:
    """The line that installs Pango on this system, or nothing if it is there."""
    return subprocess.check_output([PYTHON, "-c", PANGO_CHECK], text=True, cwd=ROOT).strip()


def install_pango() -> None:
    """Only the second engine needs it, so the tests run without it too."""
    line = pango_remedy()
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    words = line.removeprefix("sudo ").split()
    if words and shutil.which(words[0]) and (is_root or words[0] == "brew"):
        if words[0] == "apt-get":
            call("apt-get", "update", "-qq")
        subprocess.run(words, input="y\n" * 5, text=True, check=False)
        line = pango_remedy()
    if line:
        print(f"Pango is missing, so WeasyPrint's tests are skipped. To run them:\n    {line}", flush=True)


def name_skipped_tests() -> None:
    """These programs are too large to install unasked."""
    for subject, programs in OUTSIDE_PROGRAMS.items():
        if missing := [program for program in programs if not shutil.which(program)]:
            print(f"Without {' and '.join(missing)}, some tests of {subject} are skipped.", flush=True)


def main() -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("protokoll needs Python 3.11 or newer.")
    task, *options = sys.argv[1:] or [""]
    if task not in ("example", "test"):
        sys.exit(__doc__)
    install("[dev]" if task == "test" else "")
    if task == "test":
        install_pango()
        name_skipped_tests()
        return call(PYTHON, "-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", *options)
    return call(PYTHON, "-m", "protokoll", "build", "experiments/fadenpendel/fadenpendel.yaml", *options)


if __name__ == "__main__":
    sys.exit(main())

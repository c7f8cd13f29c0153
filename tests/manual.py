"""The manual's fenced examples. A block whose first line names a file becomes that file."""

import re
import shlex
import shutil
import subprocess

import yaml
from support import run, write

import protokoll

FILE_NAME = re.compile(r"(?:#|%|/\*|\{#) ([\w./-]+\.\w+)(, Fortsetzung)?")


def blocks(page):
    """The language and the text of each fenced block."""
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def save_block(text, folder):
    """Write the file that the block names, or add to it. Return its path, or None if it names none."""
    named = FILE_NAME.match(text)
    if not named:
        return None
    path = folder / named[1]
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("a" if named[2] else "w", encoding="utf-8") as file:
        file.write(text)
    return path


def save_files(page, folder):
    """Write all files of a page, as they are at its end."""
    for _, text in blocks(page):
        save_block(text, folder)


def run_line(line, folder):
    command, _, redirection = line.partition(" > ")
    outcome = run(*shlex.split(command, comments=True)[1:])
    assert outcome.exit_code == 0, f"{line}\n{outcome.stderr}"
    if redirection:
        write(folder / redirection, outcome.stdout)
    return outcome.stdout


def assert_transcript_holds(transcript, folder):
    """Each line after a command is a line of its output."""
    for line in transcript.splitlines():
        if line.startswith("$ "):
            printed = run_line(line[2:], folder).splitlines()
        else:
            assert line in printed


def assert_recipe_works(recipe, folder):
    """The command in a CI configuration builds the handouts."""
    assert isinstance(yaml.safe_load(recipe), dict)
    shutil.rmtree(folder / "output")
    (line,) = re.findall(r"protokoll build .*", recipe)
    for shard in "12" if "matrix" in line else "1":
        run_line(line.replace("${{ matrix.shard }}", shard), folder)
    assert sorted(path.name for path in (folder / "output/handouts").iterdir()) == ["index.html", "tempo.pdf"]


def run_examples(page, folder):
    """Run the examples of a page in the working folder, and return how many there are."""
    examples = [(kind, text) for kind, text in blocks(page) if kind != "text"]
    for kind, text in examples:
        if kind == "sh":
            for line in text.splitlines():
                run_line(line, folder)
        elif kind == "python":
            exec(text, {})
        elif kind == "console":
            assert_transcript_holds(text, folder)
        elif saved := save_block(text, folder):
            if saved.relative_to(folder).as_posix().startswith("."):
                assert_recipe_works(text, folder)
        elif kind == "yaml":
            report = protokoll.render(write(folder / "example.yaml", text), "example.html")
            assert report.warnings == ()
        elif kind == "latex" and shutil.which("pdflatex"):
            write(folder / "document.tex", text)
            subprocess.run(
                ["pdflatex", "-interaction=batchmode", "document.tex"], check=True, capture_output=True
            )
    return len(examples)

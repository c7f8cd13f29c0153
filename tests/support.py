"""What many tests share."""

import textwrap
from pathlib import Path

import pytest
from click.testing import CliRunner

import protokoll
from protokoll.cli import protokoll as command

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "experiments"
PENDULUM = EXAMPLES / "fadenpendel" / "fadenpendel.yaml"


def evaluated(**experiment):
    """The results JSON of an experiment given by its keys."""
    return protokoll.analyse(experiment).to_dict()


def warning_codes(results):
    return {warning["code"] for warning in results["warnings"]}


def refusal(source, **options):
    """The message with which a file or dict is refused."""
    with pytest.raises(protokoll.InputError) as caught:
        protokoll.analyse(protokoll.load(source, **options))
    return str(caught.value)


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
    return path


def run(*arguments):
    return CliRunner().invoke(command, list(map(str, arguments)), catch_exceptions=False)

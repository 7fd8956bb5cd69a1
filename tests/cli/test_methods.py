import json

from pressure.cli import main
from pressure.solvers.registry import NAMES
from tests.support.studies import ROOT


def test_text_gives_every_method_with_its_range(capsys):
    assert main(["methods"]) == 0
    entries = capsys.readouterr().out.split("\n\n")
    assert tuple(entry.split(":")[0] for entry in entries) == NAMES
    assert all("\n  range " in entry and "\n  inputs " in entry for entry in entries)


def test_json_for_one_method(capsys):
    assert main(["methods", "pseudo-dynamic", "--json"]) == 0
    entry = json.loads(capsys.readouterr().out)["pseudo_dynamic"]
    assert entry["options"]["period"] == 0.3 and "c" not in entry["inputs"]


def test_an_unknown_method_gets_the_nearest(capsys):
    assert main(["methods", "koter"]) == 2
    assert "did you mean 'kotter'" in capsys.readouterr().err


def test_the_manuals_table_is_current(capsys):
    assert main(["methods", "--markdown"]) == 0
    page = (ROOT / "docs" / "methods" / "README.md").read_text(encoding="utf-8")
    assert page == capsys.readouterr().out, "pressure methods --markdown > docs/methods/README.md"

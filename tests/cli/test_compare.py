import json

import pytest

from pressure.cli import main
from pressure.solvers.registry import NAMES


def compared(capsys, words, code=0):
    assert main(["compare", *words.split(), "--json"]) == code
    return json.loads(capsys.readouterr().out)


def test_every_method_answers_or_says_why_not(capsys):
    answers = compared(capsys, "--phi 30 --delta 20 --c 5")
    assert tuple(answers) == NAMES
    assert answers["slices"]["thrust"] == pytest.approx(answers["wedge"]["thrust"])
    assert "c (cohesion)" in answers["zero_extension"]["reason"]


def test_text_has_a_row_for_each_answer_and_groups_the_reasons(capsys):
    assert main(["compare", "--phi", "30", "--delta", "20", "--c", "5"]) == 0
    table, reasons = capsys.readouterr().out.split("Not applicable")
    assert "The back face is vertical." in table and "\n  circular_slices " in table
    assert reasons.count("does not model c (cohesion)") == 1 and "pseudo_dynamic" in reasons


def test_an_option_goes_only_to_its_methods(capsys):
    answers = compared(capsys, "--phi 39 --dilation 10")
    assert (answers["zero_extension"]["dilation"], answers["wedge"]["status"]) == (10, "ok")


def test_no_answer_at_all_is_exit_1_and_no_phi_is_exit_2(capsys):
    assert compared(capsys, "--phi 30 --beta 40", code=1)["wedge"]["status"] == "no_equilibrium"
    assert main(["compare", "--delta", "10"]) == 2
    assert "phi" in capsys.readouterr().err

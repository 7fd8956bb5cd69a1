import io
import time

import openpyxl
import pytest

from pressure.render.tables.latex import as_latex, latex_text
from pressure.render.tables.table import Column, Table
from pressure.render.tables.workbook import as_xlsx

TABLE = Table(
    title="=HYPERLINK(1) & 50% \\input{x}",
    columns=[Column("delta_ratio", "δ/φ"), Column("a", "k_h = 0", 3), Column("b", "θ = −10°", 1)],
    rows=[[2 / 3, 1 / 3, -12.34], [0.0, "no_equilibrium", ""]],
    notes=["+1", "-1", "@me\x07"],
)


def test_a_workbook_has_formatted_numbers_and_inert_text():
    sheet = openpyxl.load_workbook(io.BytesIO(as_xlsx(TABLE))).active
    assert [cell.value for cell in sheet[4]] == pytest.approx([2 / 3, 1 / 3, -12.34])
    assert [cell.number_format for cell in sheet[4]] == ["?/??", "0.000", "0.0"]
    assert [cell.value for cell in sheet[5]] == [0, "no equilibrium", None]
    texts = [sheet[f"A{row}"] for row in (1, 7, 8, 9)]
    assert [cell.value for cell in texts] == [TABLE.title, "+1", "-1", "@me\ufffd"]
    assert all(cell.data_type == "s" and cell.quotePrefix for cell in texts)
    assert sheet.freeze_panes == "B4"


def test_a_workbook_does_not_depend_on_the_clock(monkeypatch):
    first, tomorrow = as_xlsx(TABLE), time.time() + 86400
    monkeypatch.setattr(time, "time", lambda: tomorrow)
    assert as_xlsx(TABLE) == first
    assert openpyxl.load_workbook(io.BytesIO(first)).properties.modified.year == 1980


def test_latex_prints_text_as_text():
    source = as_latex(TABLE).decode()
    assert r"\caption{=HYPERLINK(1) \& 50\% \textbackslash{}input\{x\}}" in source
    assert r"$\delta$/$\varphi$ & k\textsubscript{h} = 0 & $\theta$ = $-$10$^\circ$ \\" in source
    assert r"2/3 & 0.333 & $-$12.3 \\" in source
    assert latex_text("γλ^^5c") == r"$\gamma${}$\lambda$\textasciicircum{}\textasciicircum{}5c"


def test_a_wide_table_is_split_with_its_inputs_repeated():
    columns = [Column("phi", "φ"), *(Column(f"K{i}", "K", 3) for i in range(7))]
    parts = Table("wide", columns, [[30, *range(7)]]).in_parts(46)  # six would fit
    assert [part.rows[0] for part in parts] == [[30, 0, 1, 2, 3], [30, 4, 5, 6]]

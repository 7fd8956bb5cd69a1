from itertools import groupby

import pytest

from pressure.validation.published import published_values


def _group(row):
    return f"{row.source}: {row.method}"


GROUPS = {key: list(rows) for key, rows in groupby(sorted(published_values(), key=_group), _group)}


@pytest.mark.parametrize("rows", GROUPS.values(), ids=GROUPS)
def test_a_value_is_reproduced_unless_a_reason_is_stated(rows):
    wrong = [
        f"{row.locator} [{row.inputs}] {row.quantity}: {ours} against {row.published}"
        for row in rows
        if row.is_reproduced_by(ours := row.ours()) == bool(row.differs)
    ]
    assert not wrong

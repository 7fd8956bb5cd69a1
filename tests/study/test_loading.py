import pytest

from pressure import InputError
from pressure.study.loading import load_study
from tests.support.studies import ROOT, study_from

SWEEP = "sweeps:\n  s:\n    grid:\n      phi: [25, 30, 35]\n      theta: [0, 10, 20]\n"


@pytest.mark.parametrize("path", sorted((ROOT / "config").glob("*.yaml")), ids=lambda p: p.name)
def test_shipped_studies_are_valid(path):
    assert load_study(path).problems


def test_the_default_study_sweeps_seven_inputs_over_two_million_cases():
    problem = load_study(ROOT / "config/default.yaml").problems["wedge"]
    assert set(problem.axes) == {"phi", "delta_ratio", "theta", "beta", "c", "kh", "kv"}
    assert problem.size >= 2_000_000


def test_ranges_are_exact_decimals_and_axes_ascend(tmp_path):
    grid = "      kh: {start: 0, stop: 0.7, step: 0.1}\n      delta_ratio: [2/3, 0]\n      c: 0,5"
    problem = study_from(tmp_path, SWEEP + grid).problems["s"]
    assert problem.axes["kh"].tolist() == [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]
    assert problem.axes["delta_ratio"].tolist() == [0, 2 / 3]
    assert problem.fixed["c"] == 0.5


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ("      kz: 1", r"line 6: sweeps.s.grid.kz: unknown input 'kz'"),
        ("      surchage: 1", "did you mean 'surcharge'"),
        ("      phi: 30", "line 6.*duplicate key 'phi'"),
        ("      kh: {start: 1, stop: 0, step: 0.1}", "grid.kh: a step of 0.1 never gets"),
        ("      kh: {start: 0, stop: 1, step: 0}", "never gets"),
        ("      kh: {start: 0, stop: 1, step: 0.3}", "end at 0.9"),
        ("      kh: {start: 0, stop: 1, num: 2.5}", "num must be"),
        ("      kh: {start: 0, stop: 1}", "either step or num"),
        ("      kh: {start: 0, stopp: 1, num: 3}", "did you mean 'stop'"),
        ("      kh: []", "at least one"),
        ("      kh: [0.1, 0.10]", "listed twice"),
        ("      kh:", "grid.kh: expected a number"),
        ("      height: [-1, 2]", "height must be .* above 0, not -1"),
        ("      crack: maybe", "crack must be"),
        ("      kh: {start: 0, stop: 1, step: 1e-12}", "9,000,000,000,009 cells"),
        ("    method: wegde", "sweeps.s.method: .*did you mean 'wedge'"),
        ("    outputs: [k]", "did you mean 'K'"),
        ("chart: {}", "did you mean 'charts'"),
        ("  ../up: {grid: {phi: 30}}", "cannot name a file"),
        ("  S: {grid: {phi: 30}}", "letter case"),
        ("  t: {method: wedge}", "sweeps.t: 'grid' is missing"),
        ("charts: {a: {sweep: z, x: phi, y: K}}", "charts.a.sweep: unknown sweep"),
        ("charts: {a: {sweep: s, x: kh, y: K}}", "charts.a.x: kh is not an axis"),
        ("charts: {a: {sweep: s, x: thet, y: K}}", "did you mean 'theta'"),
        ("charts: {a: {sweep: s, x: phi, y: K}}", "theta is not shown"),
        ("charts: {a: {sweep: s, x: phi, y: K, at: {theta: 9}}}", "the nearest is 10"),
        ("charts: {a: {sweep: s, x: phi, y: K, curves: phi}}", "used twice"),
        ("charts: {a: {sweep: s, x: phi, y: theta}}", "add z to contour"),
        ("charts: {a: {sweep: s, x: phi, y: K, curves: theta, levels: [1]}}", "needs z"),
        ("charts: {a: {sweep: s, x: phi, y: K, curves: theta, relative_to: s}}", "'s' twice"),
        ("charts: {a: {sweep: s, x: phi, y: K, log: true, y_range: [0, 1]}}", "y_range: a log"),
        ("charts: {a: {sweep: s, x: phi, y: K, y_range: [1]}}", "y_range: expected two values"),
        ("charts: {a: {sweep: s, x: phi, y: K, compare: s}}", "compare: expected a list"),
        ("      delta: [0, 2/3]", "2/3 looks like a ratio.*did you mean delta_ratio"),
        ("      kh: 0, 0.1, 0.2", "an axis is written"),
        ("      kh:0.1", "space after the colon"),
        ("tables: {a: {sweep: s, rows: phi, columns: theta, values: P}}", "unknown output"),
        ("fits: {a: {sweep: s, at: {theta: [0, 10]}}}", "three or more"),
    ],
)
def test_a_fault_gets_one_message_with_its_place(tmp_path, extra, message):
    with pytest.raises(InputError, match=message) as caught:
        study_from(tmp_path, SWEEP + extra)
    assert "\n" not in str(caught.value)

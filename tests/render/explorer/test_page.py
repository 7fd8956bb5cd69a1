import csv
import os
import shutil

import numpy as np
import pytest
from playwright.sync_api import sync_playwright

from pressure import query
from pressure.cli import main
from pressure.render.explorer import page as building
from pressure.render.explorer.thinning import thinned
from tests.support.stored_cubes import made_up, swept
from tests.support.studies import cube_from, study_from

QUIET = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)
GRID = {"c": [0, 10], "phi": [20, 30, 40], "kh": [0, 0.2, 0.4], "theta": [-20, 0, 10, 20]}


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET.split())


@pytest.fixture(scope="module")
def cube(tmp_path_factory):
    return swept(tmp_path_factory.mktemp("cubes") / "wedge.nc", delta_ratio=2 / 3, **GRID)


@pytest.fixture
def explore(browser, tmp_path):
    """Opens a cube's explorer offline. It may neither fail nor ask for anything."""
    context, trouble, out = browser.new_context(offline=True), [], tmp_path / "explorer.html"

    def open_page(path, *options):
        assert main(["explore", str(path), "--out", str(out), *options]) == 0
        page = context.new_page()
        page.on("pageerror", trouble.append)
        page.on("request", lambda r: r.url == out.as_uri() or trouble.append(r.url))
        page.goto(out.as_uri())
        page.wait_for_selector("body[data-ready]")
        return page

    yield open_page
    context.close()
    assert not trouble


def type_in(page, **values):
    for name, value in values.items():
        page.fill(f'[id="type-{name}"]', str(value))
        page.keyboard.press("Enter")


def corners(page, name):
    pairs = page.get_attribute(f"#{name}", "points").split()
    return np.array([pair.split(",") for pair in pairs], float) * [1, -1]


def test_the_curves_and_the_readout_are_those_of_query(explore, cube):
    page = explore(cube)
    page.fill("#slide-kh", "2")
    curves = page.evaluate("document.getElementById('chart').data.map(trace => trace.y)")
    np.testing.assert_array_equal(np.array(curves[:3], float), query(cube, c=0, kh=0.4).K)
    assert "Exact" in page.inner_text("#verdict")

    type_in(page, c=4, phi="32,5", kh="1/10", theta=15)
    expected = query(cube, c=4, phi=32.5, kh=0.1, theta=15)
    assert page.inner_text("#value-K") == f"{expected.K:.4f}"
    assert page.inner_text("#value-thrust_h") == f"{expected.thrust_h:.2f} kN/m"
    assert "Interpolated" in page.inner_text("#verdict")

    (heel, top, *_), (_, foot, _) = corners(page, "wall"), corners(page, "plane")
    assert np.degrees(np.arctan2(*(top - heel))) == pytest.approx(15)
    assert 90 - np.degrees(np.arctan2(*(foot - heel))) == pytest.approx(expected.wedge_angle)
    assert "15° into the backfill" in page.inner_text("#lean")

    type_in(page, c=0, phi=20, kh=0.21)
    assert page.inner_text("#value-K") == "none"
    assert "neighbouring cell" in page.inner_text("#verdict")
    type_in(page, phi=41)
    assert "from 20 to 40" in page.inner_text("#verdict")
    assert not page.query_selector("#value-K")


def test_choosing_axes_clicking_a_curve_and_downloading_the_slice(explore, cube):
    page = explore(cube)
    page.select_option("#output", "thrust")
    page.select_option("#x", "phi")  # the curves were phi, so the two swap
    assert page.input_value("#curves") == "theta"
    page.select_option("#curves", "kh")
    box = page.locator(".scatterlayer .trace").nth(1).locator(".point").first.bounding_box()
    page.mouse.move(x := box["x"] + box["width"] / 2, y := box["y"] + box["height"] / 2)
    thrust = query(cube, c=0, phi=20, kh=0.2, theta=0).thrust
    assert f"{thrust:.2f} kN/m" in page.text_content(".hovertext")
    page.mouse.click(x, y)
    page.wait_for_function("document.getElementById('type-kh').value === '0.2'")
    assert page.input_value("#type-phi") == "20"

    type_in(page, theta=5)
    with page.expect_download() as download:
        page.click("#download")
    rows = list(csv.DictReader(download.value.path().read_text().splitlines()))
    expected = query(cube, **{name: [float(row[name]) for row in rows] for name in GRID})
    assert len(rows) == 9 and {row["theta"] for row in rows} == {"5"}
    assert [row["status"] for row in rows] == expected.status.tolist()
    np.testing.assert_allclose([float(row["K"] or "nan") for row in rows], expected.K, rtol=1e-6)


def test_a_large_cube_is_thinned_openly_and_names_stay_text(explore, tmp_path, monkeypatch, capsys):
    library = sum(len(script.encode()) for script in building._scripts())
    monkeypatch.setattr(building, "MOST_BYTES", limit := library + 30_000)
    noise, name = np.random.default_rng(0).random((3, 201, 201)), "<img src=x onerror=fail()>"
    path = made_up(
        tmp_path / "<b>big.nc",
        {"held": range(3), "wall.heel": range(201), name: range(201)},
        flags={"governing": ("sliding", "bearing")},
        U=noise,
        governing=lambda _, heel, other: heel > 0,
    )
    page = explore(path, "--held", "2")
    assert (tmp_path / "explorer.html").stat().st_size <= limit
    assert "wall.heel keeps" in capsys.readouterr().out
    assert "of the cube's 121,203 cases" in page.inner_text("#subset")
    assert page.inner_text("h1").startswith("<b>big") and name in page.inner_text("#sliders")
    type_in(page, **{"wall.heel": 200})
    assert page.inner_text("#value-U") == f"{noise[2, 200, 0]:.4f}"
    assert page.inner_text("#value-governing") == "bearing"
    type_in(page, **{"wall.heel": 1})
    assert "skips grid values" in page.inner_text("#verdict")
    assert page.inner_text("#value-governing") == "none"


def test_a_cube_of_wall_checks_shows_the_wall(explore, tmp_path):
    study = """
    sweeps:
      block:
        wall:
          code: asd
          wall: {type: gravity, height: 4, base_width: 2, top_width: 0, gamma: 24}
          backfill: {phi: 32, gamma: 19}
          foundation: {phi: 34, gamma: 19, base_friction: 32}
        grid: {wall.base_width: [2, 4]}
    """
    path = cube_from(study_from(tmp_path, study).problems["block"], tmp_path / "block.nc")
    page = explore(path)
    type_in(page, **{"wall.base_width": 3})
    outline = corners(page, "wall") - corners(page, "wall")[0]
    np.testing.assert_allclose(3 * outline / outline[1, 0], [[0, 0], [3, 0], [3, 4], [3, 4]])
    assert page.inner_text("#value-sliding") == f"{query(path, wall_base_width=3).sliding:.4f}"


def test_thinning_keeps_the_ends_and_zero_and_always_fits():
    axes = {"theta": np.arange(-7.0, 31), "kh": np.arange(3.0)}
    assert axes["theta"][thinned(axes, 18)["theta"]].tolist() == [-7, 0, 10, 20, 30]
    assert sorted(map(len, thinned(axes, 2).values())) == [1, 2]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--phi 31", "the nearest is 30"),
        ("--beta 0", "not an axis"),
        ("--outputs K,trust", "did you mean 'thrust'"),
        ("--out cube.nc", "must end in .html"),
        ("--c 0 --phi 30 --kh 0 --theta 0", "no axis is left"),
    ],
)
def test_bad_options(cube, capsys, options, message):
    assert main(["explore", str(cube), *options.split()]) == 2
    assert message in capsys.readouterr().err

"""The wind from a speed and a terrain. The exposure factors are those of another program, norma-ntc."""

from dataclasses import replace

import pytest

from tpmc_designer.codes.code import CODES
from tpmc_designer.codes.wind import floor_wind, wind_steps
from tpmc_designer.document.notation import meaning
from tpmc_designer.model.code_input import CODE_INPUTS
from tpmc_designer.model.project import Storey
from tpmc_designer.report import maths

from ..model.plans import FLOOR, building, grid
from ..report.test_maths import calculator


def windy(code, speed, terrain, heights, xs=(0, 20, 40), ys=(0, 20, 40)):
    floors = [replace(FLOOR, height=height) for height in heights]
    return building(grid=grid(xs, ys), storeys=floors, code=code, wind_speed=speed, terrain=terrain)


def working(job):
    return {step.formula.symbol: float(step) for step in reversed(wind_steps(job))}


@pytest.mark.parametrize(
    ("speed", "terrain", "height", "pressure", "exposure"),
    [(27, "III", 20, 455.6, 2.606), (31.276, "III", 20, 611.4, 2.606), (25, "IV", 30, 390.6, 2.587),
     (28, "II", 10, 490.0, 2.352)],
)  # fmt: skip
def test_ntc(speed, terrain, height, pressure, exposure):
    found = working(windy("NTC2018", speed, terrain, [height]))
    assert 1000 * found["q_b"] == pytest.approx(pressure, abs=0.05)
    assert found["c_e"] == found["c_e_H"] == pytest.approx(exposure, abs=5e-4)


@pytest.mark.parametrize(("terrain", "height", "peak"), [("II", 10, 1072), ("III", 20, 994)])
def test_the_eurocodes_peak_pressure(terrain, height, peak):
    found = working(windy("EC8", 27, terrain, [height]))
    assert 1000 * found["q_b"] * found["c_e"] == pytest.approx(peak, abs=0.5)


def test_the_pressure_is_constant_below_the_least_height():
    low, least, high = (working(windy("EC8", 27, "IV", [height]))["c_e"] for height in (3, 10, 11))
    assert low == least < high


@pytest.mark.parametrize(
    ("code", "ratio", "windward", "leeward"),
    [("EC8", 0.1, 0.7, -0.3), ("EC8", 0.625, 0.75, -0.4), ("EC8", 1, 0.8, -0.5), ("EC8", 3, 0.8, -0.6),
     ("EC8", 8, 0.8, -0.7), ("NTC2018", 0.5, 0.75, -0.4), ("NTC2018", 1, 0.8, -0.5), ("NTC2018", 3, 0.8, -0.6)],
)  # fmt: skip
def test_the_walls_coefficients(code, ratio, windward, leeward):
    rules = CODES[code].wind
    found = [float(formula(H_w=ratio, d_w=1)) for formula in (rules.windward, rules.leeward)]
    assert found == pytest.approx([windward, leeward])


def test_a_low_building_by_hand():
    """10 m high, 40 m along x and 20 m along y, at 1,072 N/m2. The floors take 5 m and 2 m of wall."""
    along_x, along_y = floor_wind(windy("EC8", 27, "II", [6, 4], ys=(0, 10, 20)))
    assert along_x == pytest.approx([1.072 * (0.7 + 0.3) * 20 * wall for wall in (5, 2)], rel=5e-4)
    assert along_y == pytest.approx([1.072 * 1.1 * 40 * wall for wall in (5, 2)], rel=5e-4)


def test_a_tall_building_has_less_pressure_on_its_windward_wall_up_to_one_width():
    forces = floor_wind(windy("EC8", 27, "II", [4] * 5, xs=(0, 10, 20), ys=(0, 5, 10)))[0]
    at_10, at_20 = 1.072, 0.455625 * 0.19**2 * 5.9915 * 12.9915  # ln(20 / 0.05) is 5.9915
    lower, upper = (0.8 * at_10 + 0.5 * at_20) * 40, 1.3 * at_20 * 40
    assert forces == pytest.approx([lower, lower, upper, upper, upper / 2], rel=5e-4)


def test_a_setback_narrows_the_walls_above_it():
    whole = windy("EC8", 27, "II", [4, 4])
    stepped = replace(whole, storeys=(whole.storeys[0], replace(whole.storeys[1], extent="A1:B3")))
    (floor, roof), (lower, upper) = floor_wind(whole)[0], floor_wind(stepped)[0]
    assert (lower, upper) == pytest.approx((0.75 * floor, 0.5 * roof))


def test_turning_the_plan_turns_the_wind():
    one, other = (0, 6, 12, 30), (0, 7, 14)
    turned = floor_wind(windy("NTC2018", 27, "V", [4] * 6, other, one))
    assert floor_wind(windy("NTC2018", 27, "V", [4] * 6, one, other)) == turned[::-1]


def test_entered_wind_is_taken_as_it_stands():
    entered = building(storeys=[Storey(3, gk_area=4, wind_x=10, wind_y=20), Storey(3, gk_area=4, wind_x=5)])
    assert (floor_wind(entered), wind_steps(entered)) == (([10, 5], [20, 0]), ())


@pytest.mark.parametrize("code", CODES)
def test_the_working_can_be_checked_by_hand(code):
    assert tuple(CODES[code].wind.terrains) == CODE_INPUTS[code].terrains
    job = windy(code, 27, "III", [4, 3.5, 3.5, 3.5, 3.5], (0, 6, 12), (0, 9, 18, 27))
    found = wind_steps(job)
    forces = {force for along in floor_wind(job) for force in along}
    assert {float(step) for step in found if step.formula.symbol == "F_w"} == forces
    known = set()
    for step in found:
        assert calculator(maths.with_numbers(step)) == pytest.approx(float(step), rel=1e-3)
        assert all(name in known or meaning(name, step.formula) for name in step.inputs)
        known.add(step.formula.symbol)

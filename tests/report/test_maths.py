"""The printed formulas, read back as a checker reads them."""

import importlib
import math
import pkgutil
import re
from html import unescape

import pytest

import tpmc_designer
from tpmc_designer.document import notation
from tpmc_designer.document.blocks import Working
from tpmc_designer.document.digits import input_figures, number
from tpmc_designer.document.numbering import numbered
from tpmc_designer.model.formula import Formula, steps
from tpmc_designer.report import maths

from .cases import PROJECTS, html_of

_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_RAISED = "([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)"


def calculator(printed):
    """The value of typeset numbers, from the printed marks alone."""
    text = str(printed).replace("√", "sqrt").replace('<span class="under">', ")/(")
    while (inner := re.search(r'<span class="(\w+)">((?:(?!<span).)*?)</span>(</span>)?', text, re.DOTALL)) is not None:
        kind, body, second = inner.groups("")
        closed = f"(({body}))" if kind == "fraction" else f"({body}){second}"
        text = text[: inner.start()] + closed + text[inner.end() :]
    text = re.sub("·10" + _RAISED, lambda power: "e" + power[1].translate(_LOWERED), text)
    text = re.sub(_RAISED, lambda power: "**" + power[1].translate(_LOWERED), text)
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text.replace("<sup>", "**(").replace("</sup>", ")"))
    for mark, plain in (("×", "*"), ("−", "-"), (";", ","), ("π", "pi"), ("\u00a0", " ")):
        text = text.replace(mark, plain)
    return eval(text, {"sqrt": math.sqrt, "ln": math.log, "pi": math.pi})


def steps_reproduced(html):
    checked = 0
    for step in re.findall(r'<td class="maths">(.*?)</td>', html):
        *sides, result = re.split("(?: |<br>)=\u00a0", step)
        value = calculator(unescape(result).removeprefix("<b>").removesuffix("</b>").split("\u00a0")[0])
        if "<i" not in sides[-1]:
            last_digit = 10 ** (math.floor(math.log10(abs(value) or 1)) - 3)
            assert calculator(sides[-1]) == pytest.approx(value, abs=last_digit), step
            checked += 1
    return checked


@pytest.mark.parametrize("name", PROJECTS)
def test_a_pocket_calculator_reproduces_every_printed_step(name):
    assert steps_reproduced(html_of(name)) > 40


def symbols_without_meaning(html):
    """And those in the notation that no step uses."""
    pattern = r"Σ?<i[^>]*>[^<]*</i>[*′]?(?:<sub>[^<]*</sub>)?"
    printed = re.findall(r'<td class="maths">(.*?)</td>', html)
    used = {symbol for step in printed for symbol in re.findall(pattern, step)}
    assert len(used) > 50
    return used ^ set(re.findall(f"<p>({pattern})&ensp;", html))


@pytest.mark.parametrize("name", PROJECTS)
def test_every_printed_symbol_is_in_the_notation(name):
    assert symbols_without_meaning(html_of(name)) == set()


def core_formulas():
    for module in pkgutil.walk_packages(tpmc_designer.__path__, "tpmc_designer."):
        if module.name.split(".")[1] in ("assessment", "codes", "design", "tpmc", "tables"):
            for item in vars(importlib.import_module(module.name)).values():
                options = item.values() if isinstance(item, dict) else [item]
                yield from (formula for formula in options if isinstance(formula, Formula))


def test_every_formula_of_the_core_can_be_typeset():
    formulas = set(core_formulas())
    assert len(formulas) > 80
    assert all(maths.with_symbols(formula.expression) for formula in formulas)


def test_every_input_of_a_formula_has_a_meaning_or_a_step_of_its_own():
    formulas = set(core_formulas())
    known = {formula.symbol for formula in formulas} | {"sqrt", "ln", "abs", "min", "max", "pi"}
    names = (
        (name, formula) for formula in formulas for name in re.findall(r"(?<![\w.])[A-Za-z]\w*", formula.expression)
    )
    assert {(n, formula.symbol) for n, formula in names if n not in known and not notation.meaning(n, formula)} == set()


@pytest.mark.parametrize(
    "expression",
    ["a - (b - c)", "a / (b * c)", "a / b / c", "abs(a / (b / c))", "(a / b)**2", "a**b**2", "b**2 - a * b", "-b**2",
     "c**2 / a", "sqrt(a / c * a)", "a / sqrt(a + c)", "a * (b + c) / (a - b)", "max(a / c, b) * c"],
)  # fmt: skip
def test_brackets_keep_the_order_of_operations(expression):
    step = Formula("x", expression)(a=3.0, b=-2.0, c=5e-6)
    assert calculator(maths.with_numbers(step)) == pytest.approx(float(step), rel=1e-12)


def test_a_small_difference_of_large_numbers_gets_more_digits():
    difference = Formula("x", "a - b")
    assert input_figures(difference(a=2.34567, b=1.11111)) == 4
    assert input_figures(difference(a=1000.12345, b=1000.0)) >= 7


@pytest.mark.parametrize(
    ("value", "text"),
    [(210e6, "210·10⁶"), (1.17669e-4, "117.7·10⁻⁶"), (-0.0123456, "−0.01235"), (12345.6, "12350"), (-3e-18, "0"),
     (math.inf, "∞")],
)  # fmt: skip
def test_numbers(value, text):
    assert number(value) == text


def test_names_become_symbols():
    assert maths.symbol("M_pl_Rd") == "<i>M</i><sub>pl,Rd</sub>"
    assert maths.symbol("d_star_y") == "<i>d</i>*<sub>y</sub>"
    assert maths.symbol("lambda_bar_LT") == '<i class="bar">λ</i><sub>LT</sub>'
    assert maths.symbol("Sum_M_c") == "Σ<i>M</i><sub>c</sub>"


def test_a_symbol_with_two_meanings_names_the_steps_of_each():
    moment, limit = Formula("M_Ed", "q_U / k")(q_U=1, k=8), Formula("w_lim", "L / k")(L=6, k=250)
    listed = [
        (entry.words, entry.steps) for entry in notation.notation([moment, limit]).groups[0] if entry.symbol == "k"
    ]
    assert listed == [("Beam moment divisor", (1,)), ("Span over the deflection allowed", (2,))]


def test_a_step_is_printed_once_and_then_referred_to():
    strength, force = Formula("f_d", "f_y"), Formula("N", "A * f_d")
    first, second = numbered((Working(steps(force(A=area, f_d=strength(f_y=275)))) for area in (1, 2)), "EC8")
    assert (first.first, [step.formula for step in first.steps]) == (1, [strength, force])
    assert (second.first, [step.formula for step in second.steps]) == (3, [force])
    assert [count for count, _ in second.earlier] == [1]

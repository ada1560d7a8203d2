"""Comparing today's figures and JSON keys with those that a release gave."""

import json

import numpy as np
import pytest

NAMED_BY_THE_DATA = ("/reaction_combinations", "/foundations[]/working[]/inputs", "/design/remedies[]/settings")


def load(path):
    return json.loads(path.read_text(encoding="utf-8"))


def as_json(figures):
    return json.loads(json.dumps(figures, default=lambda value: np.asarray(value).tolist()))


def leaves(value, path=""):
    """Every number and text in a JSON value, by its path."""
    if not value or not isinstance(value, dict | list):
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {place: leaf for key, item in items for place, leaf in leaves(item, f"{path}/{key}").items()}


def differences(figures, frozen, rel=1e-6):
    """The figures that have moved, as `path: (today, then)`."""
    today, then = leaves(as_json(figures)), leaves(frozen)
    moved = {}
    for path in sorted(today.keys() | then.keys()):
        found, expected = today.get(path, "missing"), then.get(path, "missing")
        if found != (pytest.approx(expected, rel=rel, abs=1e-9) if isinstance(expected, float) else expected):
            moved[path] = (found, expected)
    return moved


def typed_keys(value, path=""):
    """Every nested key with the type of its value, such as `/checks[]/passed: bool`. A null has no type."""
    if isinstance(value, dict):
        paths = {name: f"{path}/*" if path in NAMED_BY_THE_DATA else f"{path}/{name}" for name in value}
        return {key for name, item in value.items() for key in {paths[name], *typed_keys(item, paths[name])}}
    if isinstance(value, list):
        return {key for item in value for key in typed_keys(item, f"{path}[]")}
    if value is None:
        return set()
    return {f"{path}: {'number' if type(value) in (int, float) else type(value).__name__}"}

"""Part of a user's program, written against release 0.2. It is frozen: change the product, not this.

A later release may correct these figures, so each function asserts how they must relate to the others.
"""

import numpy as np
from pytest import approx

GROUPS = {"gravity and wind", "seismic rules", "TPMC", "pushover"}


def verdict(results):
    deciding = [check for check in results.checks if check.decides]
    assert results.passed == (all(check.passed for check in deciding) and not results.refusal)
    assert (results.status, results.exit_status) == (("PASS", 0) if results.passed else ("FAIL", 1))
    assert results.purpose == results.project.settings.purpose
    assert results.refusal == results.design.obstacle
    assert results.mechanism in [limit.description for limit in results.limit.values()]
    assert results.is_global == all(limit.is_global for limit in results.limit.values())

    assert results.limit_states == results.verdict.states
    assert {"FO", "O", "LS", "NC"} <= {state.key for state in results.limit_states}
    assert results.verdict.risk_index == approx(results.verdict.checks["LS"].ratio)
    assert results.verdict.passed == all(state.passed for state in results.limit_states if state.decides)
    assert set(results.verdict.deciding_states) == {state.key for state in results.limit_states if state.decides}
    for state in results.limit_states:
        assert state.ratio == state.check.ratio
        assert state.passed == (state.ratio >= 1)
        assert state.cause == state.reached.cause
        assert "pattern" in state.case.name
    for key, check in results.verdict.checks.items():
        assert check.ratio == next(state.ratio for state in results.limit_states if state.key == key)
    assert results.spectral[: len(results.verdict.checks)] == tuple(results.verdict.checks.values())
    for check in results.spectral:
        assert check.passed == (check.ratio >= 1)
        assert check.demand_g > 0
    for step in results.strengthening:
        assert step.ratio == min(step.ratios.values())
        assert set(step.members) <= dict(results.frame.items()).keys()
        assert step.cause


def checks(results):
    assert results.checks == tuple(row for table in results.check_tables for row in table.rows if row.made)
    assert results.deciding_tables == tuple(table for table in results.check_tables if table.decides)
    assert {check.group for check in results.checks} <= GROUPS
    for table in results.check_tables:
        assert [row.subject for row in table.rows] == list(table.subjects)
        assert [row.utilisation for row in table.rows] == list(table.utilisation)
        assert table.governing.utilisation == max(table.utilisation)
        assert table.passed == all(row.passed for row in table.rows)
        for row in table.rows:
            assert (row.name, row.clause, row.unit, row.group) == (table.name, table.clause, table.unit, table.group)
            assert (row.decides, row.graded, row.member) == (table.decides, table.graded, str(row.subject))
            assert row.passed == (row.utilisation <= 1)
            if row.resistance > 0:
                assert row.utilisation == approx(max(row.demand, 0) / row.resistance, abs=1e-8)

    worst = [check.utilisation for check in results.governing_checks]
    assert worst == sorted(worst, reverse=True)
    counted = [check for check in results.checks if check.decides and (check.graded or not check.passed)]
    assert worst[0] == max(check.utilisation for check in counted)
    assert results.member_checks.keys() == dict(results.frame.items()).keys()
    for member, check in results.member_checks.items():
        assert check.utilisation == max(row.utilisation for row in counted if row.member == str(member))
    assert results.certificate.passed == all(table.passed for table in results.certificate.tables)
    assert results.certificate.limit.passed == results.is_global
    assert results.certificate.pushover.group == results.certificate.columns.group == "TPMC"
    assert set(results.certificate.first_column_hinge) == {1, -1}


def texts(results):
    for sentences in (results.warnings, results.conditions, results.assumed, results.not_made, results.design.notes):
        assert all(isinstance(sentence, str) and " " in sentence for sentence in sentences)
    assert results.not_made == ()  # catalogue sections have all their data
    assert any(sentence.startswith("Spectrum type: 1") for sentence in results.assumed)
    assert isinstance(results.peak_note, str)
    assert results.design.governs.keys() == dict(results.frame.items()).keys()
    assert results.design.frame.names("column") == results.frame.names("column") == results.built_project.columns
    assert [summary.name for summary in results.comparison] == ["pushover", "trilinear", "bilinear"]


def earthquake(results):
    earthquake, layout = results.earthquake, results.frame.layout
    assert earthquake.method in ("lateral force method", "modal response spectrum analysis")
    assert earthquake.ductility_class in ("DCL", "DCM", "DCH")
    assert earthquake.regular == (not earthquake.irregularity)
    assert earthquake.period == approx(results.elastic.modes.periods[0], rel=0.4)  # its model can lack diagonals
    assert 1 <= earthquake.behaviour_factor <= earthquake.highest_behaviour_factor <= 6.5
    assert 1 <= earthquake.amplifier < 2
    assert earthquake.base_shear == earthquake.effects.storey_shear[0] >= earthquake.code_shear * (1 - 1e-9)
    assert earthquake.code_shear == earthquake.code_shears[0]
    assert earthquake.effects.drift.shape == earthquake.index.value.shape == (layout.storeys,)
    assert (earthquake.frame_share is not None) == (layout.system == "dual")
    if earthquake.method == "lateral force method":  # EN 1998-1 4.3.3.2.2, with lambda 0.85 or 1
        acceleration = float(results.action.spectra["LS"].design(earthquake.period, earthquake.behaviour_factor))
        shear = layout.settings.torsion_factor * acceleration * 9.81 * layout.masses.sum()
        assert earthquake.code_shear in (approx(shear, rel=1e-3), approx(0.85 * shear, rel=1e-3))


def demands(results):
    demands, layout = results.demands, results.frame.layout
    assert demands.stable
    assert 0 < demands.criticality < 0.5
    assert float(demands.capacity_factor) > 0
    assert (demands.frame_factor is not None) == (layout.system == "dual" and results.purpose == "new")
    assert demands.opposed.shape == (layout.storeys, layout.lines)
    assert (demands.wind_sways is not None) == bool(layout.wind.any())
    assert demands.forces["beam"]["q_U"] == approx(layout.ultimate_load.ravel())
    assert demands.forces["beam"]["q_G"] == approx(layout.seismic_load.ravel())
    assert demands.forces["column"]["N_G"].shape == (layout.storeys * layout.lines,)
    assert (demands.forces["column"]["N_G"] > 0).all()


def reactions(results):
    """They act on the frame. Upwards, rightwards and anticlockwise are positive."""
    layout, cases = results.frame.layout, results.reactions.cases

    def total(reactions, name):
        return sum(getattr(reaction, name) for reaction in reactions)

    assert set(cases) >= {"G", "Q", "E", "W"}
    permanent = (layout.gk @ layout.spans).sum() + layout.permanent.columns.sum()
    imposed = (layout.qk @ layout.spans).sum()
    assert [total(cases[case], "vertical") for case in "GQEW"] == approx([permanent, imposed, 0, 0], abs=1e-5)
    shears = [0, 0, -results.earthquake.base_shear, -layout.wind.sum()]
    assert [total(cases[case], "horizontal") for case in "GQEW"] == approx(shears, abs=1e-5)

    lines, places = np.arange(1, layout.lines + 1), np.append(0, np.cumsum(layout.spans))
    overturning = sum(r.moment + r.vertical * np.interp(r.line, lines, places) for r in cases["W"])
    assert overturning == approx(layout.wind @ layout.levels, abs=1e-5)

    verticals = []
    for combination in results.reactions.combinations.values():
        assert [reaction.line for reaction in combination] == [reaction.line for reaction in cases["G"]]
        verticals.append(total(combination, "vertical"))
    assert max(verticals) == approx(layout.settings.gamma_g * permanent + layout.settings.gamma_q * imposed)


def diagrams(results):
    """Moments are in kNm and positive when sagging. Shear is their slope, and compression is positive."""
    layout, gravity = results.frame.layout, results.diagrams["gravity"]
    assert set(results.diagrams) >= {"gravity", "earthquake"}
    assert gravity.title.startswith("Gravity")
    assert set(gravity.members) == {member for member, _ in results.frame.items() if member.kind != "brace"}
    assert {site.member for site in gravity.diagonals} == set(layout.members("brace"))
    for member, forces in gravity.members.items():
        assert (forces.position[0], forces.position[-1]) == (0, 1)
        assert forces.position.shape == forces.moment.shape == forces.shear.shape == forces.axial.shape
        if member.kind == "column":
            assert (forces.axial > 0).all()
        elif not layout.apex_beams[member.storey, member.place]:
            load, span = layout.ultimate_load[member.storey, member.place], layout.spans[member.place]
            assert forces.shear[0] - forces.shear[-1] == approx(load * span)
            midspan = np.interp(0.5, forces.position, forces.moment)
            assert midspan - (forces.moment[0] + forces.moment[-1]) / 2 == approx(load * span**2 / 8)
    if not layout.braced:
        swayed = results.diagrams["earthquake"].members
        shear = sum(forces.shear[0] for member, forces in swayed.items() if member[:2] == ("column", 0))
        assert 0.999 < shear / results.earthquake.base_shear < 1.001 * results.earthquake.amplifier**2


def detailing(results):
    detailing, layout, frame = results.detailing, results.frame.layout, results.frame
    assert set(detailing.notes) >= {"panels", "connections", "foundations"}
    assert isinstance(detailing.column_restraints, tuple)
    for restraint in detailing.restraints:
        assert restraint.beam.kind == "beam"
        assert 0.3 < restraint.stated <= restraint.spacing < restraint.stated + 0.01
    assert bool(detailing.panels) == (layout.system != "braced")
    for panel in detailing.panels:
        assert (panel.doubler > 0) == (panel.shear > panel.resistance)
        assert panel.doubler < 0.2
        column = frame.columns[panel.joint.storey][panel.joint.line]
        assert panel.resistance > 0.9 * (column.h - 2 * column.tf) * column.tw * 215e3 / np.sqrt(3) / 1.1

    gravity = results.diagrams["gravity"].members
    assert {one.member for one in detailing.connections} == {m for m, _ in frame.items() if m.kind != "column"}
    for connection in detailing.connections:
        if connection.member.kind == "brace":
            assert (connection.moment, connection.shear) == (0, 0)
            assert connection.axial > 0
        else:
            assert connection.shear >= 0.999 * np.abs(gravity[connection.member].shear[[0, -1]]).max()
            assert connection.moment >= 0.999 * np.abs(gravity[connection.member].moment[[0, -1]]).max() - 1e-6

    supports = results.reactions.cases["G"]
    assert [(one.line + 1, one.label) for one in detailing.foundations] == [(r.line, r.label) for r in supports]
    weight = sum(reaction.vertical for reaction in supports)
    assert weight < sum(one.gravity for one in detailing.foundations) < 2 * (layout.ultimate_load @ layout.spans).sum()
    assert sum(one.compression for one in detailing.foundations) > weight
    for foundation in detailing.foundations:
        assert (
            min(foundation.gravity, foundation.compression, foundation.uplift, foundation.shear, foundation.moment) >= 0
        )
        for step in foundation.steps:
            assert float(step) == step.value
            assert step.formula.symbol and step.formula.expression


def curves(results):
    shear = results.action.forces.sum()
    for side, case in results.pushover.items():
        curve = case.curve
        assert curve.base_shear == approx(curve.alpha * shear)
        assert (np.diff(curve.displacement) >= 0).all()
        assert curve.sways.shape == (len(curve.alpha), results.frame.layout.storeys)
        assert curve.alpha.max() <= results.limit[side].alpha0 * (1 + 1e-6) or results.frame.layout.braced
        assert case.reached["O"].displacement <= case.reached["NC"].displacement * (1 + 1e-9)
        assert set(curve.deformations_at(curve.displacement[-1])) <= set(curve.sites)
        assert {hinge.site.member for hinge in results.limit[side].hinges} <= dict(results.frame.items()).keys()
        assert results.bilinear[side].alpha0 == results.limit[side].alpha0
    assert results.direction == results.trilinear.direction
    assert results.limit[results.direction].alpha0 == approx(min(one.alpha0 for one in results.limit.values()))


def json_file(results, document):
    """The JSON holds the same figures as the attributes."""

    def same(entries, items, **names):
        assert len(entries) == len(items)
        for entry, item in zip(entries, items, strict=True):
            for key, name in names.items():
                value = getattr(item, name)
                assert entry[key] == (None if value == np.inf else value), key

    layout, frame, elastic = results.frame.layout, document["frame"], document["elastic"]
    assert (document["format_version"], document["input_sha256"]) == (1, results.project.source.sha256)
    same([document], [results], passed="passed", status="status", purpose="purpose")
    for key in ("conditions", "assumed", "not_made", "warnings"):
        assert tuple(document[key]) == getattr(results, key)
    assert frame["columns"] == [list(row) for row in results.frame.names("column")]
    assert (frame["steel_mass_kg"], frame["system"]) == (results.frame.steel_mass, layout.system)
    for key, values in {
        "forces_kN": results.action.forces,
        "masses_t": layout.masses,
        "heights_m": layout.heights,
        "spans_m": layout.spans,
        "gk_kN_per_m": layout.gk,
        "qk_kN_per_m": layout.qk,
        "leaning_loads_kN": layout.leaning,
        "wind_kN": layout.wind,
    }.items():
        assert frame[key] == values.tolist(), key
    assert elastic["periods_s"] == results.elastic.modes.periods.tolist()
    assert elastic["top_displacement_m"] == results.elastic.top_displacement
    same([elastic], [results.earthquake], design_base_shear_kN="base_shear", behaviour_factor="behaviour_factor")
    same([elastic], [results.earthquake], analysis_method="method", ductility_class="ductility_class")
    assert document["design"]["certified_global"] == results.certificate.passed
    assert document["risk_index"] == results.verdict.risk_index

    for key in ("name", "clause", "member", "utilisation", "passed", "demand", "resistance", "unit", "decides"):
        same(document["checks"], results.checks, **{key: key})
    same(document["limit_states"], results.limit_states, limit_state="key", ratio="ratio", decides="decides")
    same(document["spectral"], results.spectral, method="method", capacity_g="capacity_g", demand_g="demand_g")
    same(document["mechanisms"], results.mechanisms, type="kind", alpha0="alpha0", gamma_per_m="gamma")
    same(document["strengthening"], results.strengthening, cause="cause", ratios="ratios")
    for key, side in (("positive", 1), ("negative", -1)):
        same([document["limit"][key]], [results.limit[side]], alpha0="alpha0", gamma_per_m="gamma")
        same([document["bilinear"][key]], [results.bilinear[side]], yield_displacement_m="yield_displacement")
        curve = results.pushover[side].curve
        assert document["pushover"][key]["alpha"][: len(curve.alpha)] == curve.alpha.tolist()
        assert document["pushover"][key]["displacement_m"][: len(curve.alpha)] == curve.displacement.tolist()
    for key, named in (("reactions", "cases"), ("reaction_combinations", "combinations")):
        for name, each in getattr(results.reactions, named).items():
            entries = document[key][name]
            same(entries, each, line="line", vertical_kN="vertical", horizontal_kN="horizontal", moment_kNm="moment")
    foundations = document["foundations"], results.detailing.foundations
    same(*foundations, gravity_kN="gravity", compression_kN="compression", uplift_kN="uplift")
    same(*foundations, shear_kN="shear", moment_kNm="moment")

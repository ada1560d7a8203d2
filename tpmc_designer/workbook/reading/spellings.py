"""Other words for the sheets, headers, settings and choices. All are compared by their `key`.

Not for the catalogue: a workbook reads the same in every language.
"""

from __future__ import annotations

from ...model.fields import EC8_LIMIT_STATES, NTC_LIMIT_STATES, STATE_LABELS
from ...model.settings import SETTING_FIELD
from .labels import key

LABELS = {
    "Storey": ("Story", "Floor", "Storey no", "Storey number", "Piano"),
    "Bay": ("Bay no", "Bay number", "Campata"),
    "Line": ("Column line", "Line no", "Line number", "Column", "Filo"),
    "Height": ("Storey height", "Story height", "Floor height", "Interstorey height", "Altezza"),
    "Span": ("Bay span", "Bay width", "Length", "Luce"),
    "Joints": ("Joint", "Beam joints", "Joint type", "Connections", "Connection", "Nodi"),
    "Axis": ("Bending axis", "Column axis", "Asse"),
    "Base": ("Bases", "Support", "Column base", "Vincolo"),
    "Gk": ("Dead load", "Permanent load"),
    "Qk": ("Live load", "Imposed load"),
    "G1": ("G1k", "Gk1"),
    "G2": ("G2k", "Gk2"),
    "Snow": ("Snow load", "Carico neve", "Carico da neve", "Carico della neve"),
    "Category": ("Load category", "Use category", "Category of use", "Categoria d'uso"),
    "Floor area": ("Area", "Plan area", "Superficie"),
    "Wind": ("Wind load", "Wind force", "Vento"),
    "Force": ("Seismic force", "Lateral force", "Storey force", "Forza"),
    "Mass": ("Seismic mass", "Storey mass", "Floor mass", "Massa"),
    "Kind": ("Member kind", "Joint kind", "Elemento"),
    "Where": ("Dove",),
    "Storeys": ("Storey", "Stories", "Story", "Floors", "Floor", "Piani", "Piano"),
    "Section": ("Sezione",),
    "Steel": ("Steel grade", "Acciaio"),
    "End": ("Ends", "Beam end"),
    "Type": ("Joint type",),
    "Moment": ("Moment resistance", "Mj,Rd", "MRd", "Momento"),
    "Stiffness": ("Rotational stiffness", "Sj", "Rigidezza"),
    "Bolts": ("Bulloni",),
    "Limit state": ("Stato limite", "Stati limite"),
    "Return period": ("TR",),
    "F0": ("Fo",),
    "Period": ("T", "Periodo"),
    "Sa": ("Se", "Sa(T)", "Se(T)", "Spectral acceleration"),
    "A": ("Area",),
    "Wpl": ("Wpl,y",),
    "Class": ("Section class", "Classe"),
    "Units": ("Unit",),
    "Scale": ("Scale factor",),
    "dt": ("Time step",),
    "Setting": ("Settings", "Parameter"),
    "Value": ("Values",),
    "Unit": ("Units",),
    "Name": ("Project name",),
    "Behaviour factor": ("Behavior factor",),
    "Ground type": ("Soil type",),
    "Job number": ("Job no",),
    "Damping": ("Damping ratio",),
    "Ductility class": ("Ductility", "Classe di duttilità"),
    "Elastic modulus": ("Young's modulus", "Modulus of elasticity", "E"),
    "Frames": ("Number of frames",),
    "Self-weight": ("Own weight", "Peso proprio"),
    "Behaviour factor x": ("Behavior factor x", "qx"),
    "Behaviour factor y": ("Behavior factor y", "qy"),
    "Floor span": ("Floor span direction", "Span direction", "Orditura"),
    "Wind speed": ("Basic wind speed", "Basic wind velocity", "Wind velocity", "vb"),
    "Terrain": ("Terrain category", "Exposure category", "Categoria di esposizione"),
    "Town": ("Municipality", "Comune"),
    "Latitude": ("Lat", "Latitudine"),
    "Longitude": ("Lon", "Longitudine"),
    "Altitude": ("Altitudine",),
    "Nominal life": ("Vita nominale",),
}
SHEETS = {"stories": "Storeys", "settings": "Project", "columnlines": "Lines", "spettro": "Spectrum"}
BUILDING_SHEETS = {"grids": "Grid", "gridlines": "Grid", "maglia": "Grid"}
BUILDING_LABELS: dict[str, dict[str, tuple[str, ...]]] = {  # by sheet
    "Grid": {"Line": ("Grid line", "Grid", "Name", "Axis", "Linea", "Nome")},
    "Storeys": {
        "Facade": ("Facade load", "Cladding", "Tamponatura", "Tamponature"),
        "Extent": ("Extents", "Floor extent"),
        "Wind x": ("Wind load x", "Wind force x", "Wind along x", "Vento x"),
        "Wind y": ("Wind load y", "Wind force y", "Wind along y", "Vento y"),
        "Centre x": ("Center x", "Centre of mass x", "Center of mass x"),
        "Centre y": ("Center y", "Centre of mass y", "Center of mass y"),
        "Inertia": ("Rotary inertia", "Rotational inertia", "Moment of inertia"),
    },
    "Frames": {"Where": ("Line", "Grid line", "Location", "Filo"), "Braces": ("Brace", "Bracing", "Controvento")},
    "Members": {"Web along": ("Web", "Web direction")},
}

# Names that a user's own notes may also bear. What stands under one is input only if all of it can be read as such.
LIKELY_LABELS = {
    "Joints": ("Connection type", "Type of connection", "Type of joint", "Beam connections", "Beam ends",
               "End conditions", "Collegamenti", "Giunti"),
    "Axis": ("Orientation", "Column orientation", "Axis of bending", "Orientamento"),
    "Base": ("Fixity", "Base fixity", "Base type", "Base condition", "Supports", "Support type", "Support condition",
             "Vincoli"),
    "Gk": ("Dead", "Permanent", "DL", "Permanente", "Permanenti"),
    "Qk": ("Live", "Imposed", "Variable", "Variable load", "LL", "Variabile", "Variabili", "Accidentale"),
    "Floor area": ("Total floor area", "Gross floor area", "Storey area", "Story area"),
    "Return period": ("Periodo di ritorno", "Tempo di ritorno"),
}  # fmt: skip
LIKELY_SHEETS = {
    "Braces": ("Bracing", "Bracings", "Diagonals", "Controventi"),
    "Lines": ("Supports", "Bases", "Column bases", "Vincoli"),
    "Column loads": ("Point loads", "Concentrated loads", "Nodal loads", "Carichi concentrati"),
}


# Taken wherever the Italian names are, which `text.italian` holds.
OTHER_ITALIAN = {
    "Line": ("Linea",),
    "Height": ("Altezza di piano", "Altezza di interpiano"),
    "Setting": ("Impostazioni", "Parametro"),
    "Value": ("Valori",),
    "Return period": ("Tempo di ritorno",),
    "Behaviour factor": ("Fattore di struttura",),
    "Ground type": ("Categoria del sottosuolo", "Sottosuolo"),
    "Code": ("Norma",),
}
OTHER_ITALIAN_SHEETS = {"Linee": "Lines", "Pilastri": "Columns", "Impostazioni": "Project"}


def _choices(**words: str) -> dict[str, str]:
    return {key(word): choice.replace("_", " ") for choice, listed in words.items() for word in listed.split(",")}


_PINNED = "pin, pins, hinge, hinged, simple, nominally pinned, cerniera, cerniere, incernierato, incernierata"
_FIXED = "rigid, fixed, clamped, incastro, incastri, incastrato, incastrata"

JOINT_DETAILS = _choices(
    rigid="welded, fully welded, moment connection, saldato, saldati",
    pinned="shear connection, shear tab, fin plate, web cleats",
)

CHOICES: dict[str, dict[str, str]] = {
    "code": _choices(EC8="Eurocode 8, EN 1998, EN 1998-1", NTC2018="NTC, NTC 18"),
    "importance_class": _choices(I="1", II="2", III="3", IV="4"),
    "topography": _choices(T1="1", T2="2", T3="3", T4="4"),
    "terrain": _choices(I="1", II="2", III="3", IV="4", V="5"),
    "concrete": {  # by the cube strength, as Italian drawings name it
        f"rck{grade.partition('/')[2]}": grade for grade in map(str, SETTING_FIELD["concrete"].choices)
    },
    "floor_span": _choices(x="along x, lungo x", y="along y, lungo y",
                           both="two-way, both ways, x and y, xy, entrambi, x e y"),
    "status": _choices(existing="old, as built, esistente, esistenti", new="added, nuovo, nuova, nuovi, nuove"),
    "web_along": _choices(x="along x, lungo x", y="along y, lungo y"),
    "limit_state": {
        key(name): state
        for names in (NTC_LIMIT_STATES, EC8_LIMIT_STATES, STATE_LABELS)
        for state, name in names.items()
    } | _choices(
        FO="fully operational, operatività", O="operational, damage limitation, danno",
        NC="near collapse, collasso, prevenzione collasso, prevenzione del collasso",
        LS="life safety, significant damage, salvaguardia vita, salvaguardia della vita",
    ),
    "deciding_limit_state": _choices(
        all="every, tutti", SD="LS, SD (SLV), life safety, significant damage", NC="NC (SLC), near collapse",
        SLV="salvaguardia vita, salvaguardia della vita", SLC="collasso, prevenzione del collasso",
    ),
    "units": {"gal": "cm/s2", "cmsec2": "cm/s2", "msec2": "m/s2"},
    "language": _choices(en="English, inglese", it="Italian, italiano"),
    "paper_size": _choices(Letter="US Letter"),
    "purpose": _choices(
        new="new building, new frame, new build, nuovo, nuova, nuova costruzione",
        existing="existing building, existing frame, assessment, retrofit, strengthening, esistente",
    ),
    # NTC 2008 called CD "B" low (bassa), so that word could mean either, and is refused.
    "ductility_class": _choices(
        DCL="low, L, non-dissipative, non dissipativa, non dissipativo, ND",
        DCM="medium, M, CD B, B, media", DCH="high, H, CD A, A, alta",
    ),
    "design_rule": _choices(code_without_TPMC="without TPMC, code no TPMC, code only, code alone"),
    "period": _choices(computed="calculated, modal, calcolato", approximate="approx, approximated, approssimato"),
    "floor_restraint": _choices(slab="slab, concrete slab, floor slab, composite slab, continuous, soletta"),
    "en1998_3_limits": _choices(reported="report", enforced="enforce"),
    "joints": _choices(
        rigid=f"{_FIXED}, moment, moment-resisting, rigido, rigidi", pinned=f"{_PINNED}, shear",
        RBS="reduced beam section, dog-bone, dog-bones",
    ) | JOINT_DETAILS,
    "kind": _choices(
        beam="beams, girder, girders, beam end, beam ends, trave, travi",
        column="columns, col, pilastro, pilastri, colonna, colonne",
        brace="braces, bracing, diagonal, controvento, controventi",
        base="bases, basi, column base, column bases, support",
    ),
    "type": _choices(
        rigid="rigido, welded", fixed="fixed, clamped, incastro", pinned=_PINNED,
        RBS="reduced beam section, dog-bone, dog-bones",
    ) | dict.fromkeys(("semirigido", "semirigida", "spring"), "semi-rigid")
    | dict.fromkeys(("tension", "tie", "ties", "solotrazione", "soloatrazione", "tirante", "tiranti"), "tension-only"),
    "base": _choices(fixed=_FIXED, pinned=_PINNED),
    # No y-y: it is the strong axis in Europe and the weak one in America.
    "axis": _choices(
        strong="strong axis, major, major axis, forte, asse forte, x-x",
        weak="weak axis, minor, minor axis, debole, asse debole, z-z"
    ),
    "shape": _choices(I="H, W, I shape, I section", CHS="circular, round, pipe", RHS="SHS, box, square, rectangular"),
}  # fmt: skip

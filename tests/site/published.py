"""Other programs' figures for sites in Italy, each beside what the product obtains.

The tests assert every row, and docs/validation.md prints them.
"""

from tests.references import Row
from tpmc_designer.codes import ntc2018
from tpmc_designer.codes.italian_site import italian_site
from tpmc_designer.model.settings import Settings

# The WGS84 point; and ag, F0 and Tc* at 475 years, from the regression values of SismaSite.
TOWNS = {
    "L'Aquila": ((42.3499, 13.3995), (0.261, 2.36, 0.347)),
    "Milano": ((45.4642, 9.1900), (0.050, 2.66, 0.280)),
    "Roma": ((41.9028, 12.4964), (0.120, 2.62, 0.297)),
    "Napoli": ((40.8518, 14.2681), (0.168, 2.37, 0.338)),
    "Catania": ((37.5079, 15.0830), (0.206, 2.46, 0.357)),
    "Cosenza": ((39.2983, 16.2539), (0.271, 2.43, 0.372)),
    "Cagliari": ((39.2238, 9.1217), (0.050, 2.88, 0.340)),
}
# The zone, altitude, exposure category and height; and vb, qb and ce, computed with norma-ntc.
WINDS = {
    (3, 320, "III", 20): (27.0, 455.6, 2.606),
    (3, 714, "III", 20): (31.276, 611.4, 2.606),
    (1, 120, "IV", 30): (25.0, 390.6, 2.587),
    (4, 10, "II", 10): (28.0, 490.0, 2.352),
}
# The town, its zone and an altitude; and qsk, computed with norma-ntc.
SNOWS = {
    ("L'Aquila", "II", 714): 2.723,
    ("Roma", "III", 320): 0.736,
    ("Aosta", "I alpine", 1000): 4.013,
    ("Bologna", "I Mediterranean", 500): 2.281,
}


def hazard():
    rows = []
    for town, ((latitude, longitude), (ag, f0, tc_star)) in TOWNS.items():
        found = italian_site(Settings(latitude=latitude, longitude=longitude, town=town)).hazard["LS"]
        rows += [
            Row(f"{town} ({latitude:.4f}, {longitude:.4f}), ag [g]", ag, found.ag, 0.001, absolute=True),
            Row(f"{town}, F0", f0, found.f0, 0.01, absolute=True),
            Row(f"{town}, Tc* [s]", tc_star, found.tc_star, 0.001, absolute=True),
        ]
    return rows


def wind():
    rows = []
    for (zone, altitude, terrain, height), (v_b, q_b, c_e) in WINDS.items():
        speed, (k_r, z_0, z_min) = ntc2018.basic_wind_speed(zone, altitude), ntc2018.WIND.terrains[terrain]
        exposure = ntc2018.wind_exposure(k_r=k_r, z_0=z_0, z_min=z_min, z_e=height)
        site = f"Zone {zone}, altitude {altitude} m"
        rows += [
            Row(f"{site}, vb [m/s]", v_b, float(speed), 2e-4),
            Row(f"{site}, qb [N/m2]", q_b, 1000 * float(ntc2018.wind_pressure(v_b=speed)), 2e-4),
            Row(f"Category {terrain}, height {height} m, ce", c_e, float(exposure), 2e-4),
        ]
    return list(dict.fromkeys(rows))


def snow():
    rows = []
    for (town, zone, altitude), expected in SNOWS.items():
        found = float(italian_site(Settings(town=town, altitude=altitude)).climate.ground_snow)
        rows.append(Row(f"{town} (zone {zone}), altitude {altitude} m, qsk [kN/m2]", expected, found, 5e-4, True))
    return rows


SITES = {
    "Hazard at 475 years (SismaSite)": hazard,
    "Wind (norma-ntc)": wind,
    "Snow on the ground (norma-ntc)": snow,
}

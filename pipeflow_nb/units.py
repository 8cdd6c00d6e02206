"""Multipliers that turn a number into SI: write `6 * ft`, and divide to go back.

>>> round(80 * cfs, 4)
2.2653
>>> round(1.8288 / ft, 4)
6.0
"""

import math

GRAVITY = 9.80665
"""Standard gravity [m/s²]. The sources' 9.81 m/s² and 32.2 ft/s² lie within 0.09 % of it."""

mm = 1e-3
cm = 1e-2
dm = 1e-1
km = 1e3
inch = 0.0254
ft = 12 * inch
mile = 5280 * ft

minute = 60.0
hour = 60 * minute
day = 24 * hour
year = 365.25 * day
rpm = 2 * math.pi / minute
degree = math.pi / 180

litre = 1e-3
gallon = 231 * inch**3
lps = litre
cfs = ft**3
gpm = gallon / minute
mgd = 1e6 * gallon / day

lbm = 0.45359237
lbf = lbm * GRAVITY
slug = lbf / ft
kN = 1e3

kPa = 1e3
MPa = 1e6
GPa = 1e9
bar = 1e5
atm = 101325.0
psi = lbf / inch**2
psf = lbf / ft**2
pcf = lbf / ft**3

kW = 1e3
MW = 1e6
hp = 550 * ft * lbf
kWh = kW * hour

delta_fahrenheit = 5 / 9


def from_fahrenheit(temperature: float) -> float:
    """A Fahrenheit temperature in degrees Celsius, the package's scale.

    >>> from_fahrenheit(50)
    10.0
    """
    return (temperature - 32) * delta_fahrenheit

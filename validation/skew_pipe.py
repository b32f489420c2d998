"""Graetz's problem in a round pipe along any direction: its case, and its exact answer."""

from __future__ import annotations

import math
from pathlib import Path

SIDES, LENGTH, PECLET = 96, 20, 5000  # the length is in diameters of 1 mm
Vector = tuple[float, ...]


def effectiveness() -> float:
    """The outlet's rise over the wall's, by Graetz's series with Sellars, Tribus and Klein's (1956) later terms."""
    terms = [(2.7043644, 0.7487746), (6.6790314, 0.5438280), (10.6733795, 0.4628611)]
    terms += [(4 * n + 8 / 3, 1.01276 * (4 * n + 8 / 3) ** (-1 / 3)) for n in range(3, 60)]
    return 1 - 8 * sum(weight / root ** 2 * math.exp(-2 * root ** 2 * LENGTH / PECLET) for root, weight in terms)


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def unit(a: Vector) -> Vector:
    return tuple(each / math.hypot(*a) for each in a)


def write(folder: Path, y: float, z: float) -> Path:
    """A pipe along [1, y, z] at Re 50 in an isothermal sleeve: an STL with its ends cut normal to x."""
    axis = unit((1, y, z))
    first = unit(cross(axis, (0, 0, 1)))
    second = cross(axis, first)
    radius = 0.5 / math.sqrt(math.sin(math.tau / SIDES) * SIDES / math.tau)  # the polygon has the circle's area

    def corner(side: int, along: float) -> Vector:
        angle = math.tau * (side % SIDES) / SIDES
        point = [radius * (math.cos(angle) * a + math.sin(angle) * b) for a, b in zip(first, second)]
        return tuple(each + (along - point[0] / axis[0]) * step for each, step in zip(point, axis))

    def centre(along: float) -> Vector:
        return tuple(along * step for step in axis)

    start, end = -5, LENGTH + 2
    triangles = [triangle for side in range(SIDES) for triangle in (
        (corner(side, start), corner(side + 1, start), corner(side + 1, end)),
        (corner(side, start), corner(side + 1, end), corner(side, end)),
        (centre(start), corner(side + 1, start), corner(side, start)),
        (centre(end), corner(side, end), corner(side + 1, end)))]
    case = folder / f"pipe-{y:g}-{z:g}.yaml"
    folder.mkdir(parents=True, exist_ok=True)
    case.with_suffix(".stl").write_text("solid pipe\n" + "".join(
        "facet normal 0 0 0\nouter loop\n" + "".join(f"vertex {a:.10f} {b:.10f} {c:.10f}\n" for a, b, c in triangle)
        + "endloop\nendfacet\n" for triangle in triangles) + "endsolid pipe\n")
    case.write_text(f"""length_unit: mm
coolant: {{density: 1000, viscosity: 1e-2, specific_heat: 4000, conductivity: 0.4}}
solids:
  - name: sleeve
    material: {{density: 8000, specific_heat: 400, conductivity: 1e5}}
    cylinder: {{from: [0, 0, 0], to: {list(centre(LENGTH))}, diameter: 1.6}}
passages: [{{stl: {{file: {case.stem}.stl, unit: mm}}}}]
inlets: [{{name: in, at: {list(centre(start))}, flow: pi / 4 * 30 ml/min, temperature: 300 K}}]
outlets: [{{name: out, at: {list(centre(end))}}}]
heaters: [{{name: chip, in: sleeve, power: 2 W}}]
""")
    return case

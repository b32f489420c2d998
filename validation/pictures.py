"""Draws the generators' variants into docs/images, each solved coarsely.

Run it with ParaView's Python: pvpython validation/pictures.py [SHEET...]
"""
import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib  # type: ignore[import]
import numpy as np
from matplotlib.figure import Figure  # type: ignore[import]
from PIL import Image  # type: ignore[import]
from vtkmodules.util.numpy_support import vtk_to_numpy  # type: ignore[import]
from vtkmodules.vtkIOHDF import vtkHDFReader  # type: ignore[import]

ROOT = Path(__file__).resolve().parent.parent
PIXELS = 600
METAL = (0.80, 0.80, 0.80)
SINK = "count: 3, length: 10, width: 0.8, depth: 0.8"
PLENUMS = f"{SINK}, pitch: 2.4, plenum_length: 3, port_size: 1.4"
PINS = "count: 3, length: 10, pitch: 2.5, depth: 1, channels: pins"
SECTION = "count: 1, length: 3, width: 1, depth: 1, plenum: none"
TREE = "levels: 4, length: 7, width: 1.6, depth: 0.8"


@dataclass(frozen=True)
class Panel:
    title: str
    keys: str
    generator: str = "heat_sink"
    along: int = 2  # the axis that it is seen along
    cells_across: int = 7


def sink(shared: str, *variants: str) -> list[Panel]:
    return [Panel(keys, f"{shared}, {keys}") for keys in variants]


SHEETS = {
    "channels": [
        *sink(SINK, "channels: straight", "channels: y"),
        Panel("channels: wavy",
              f"{SINK}, channels: wavy, wave: {{count: 2}}"),
        Panel("channels: serpentine",
              "count: 2, length: 10, width: 0.8, depth: 0.8, "
              "channels: serpentine"),
        *sink(PINS, "pins: {layout: staggered}", "pins: {shape: square}"),
        *(Panel(f"section: {name}", f"{SECTION}, section: {name}",
                along=0, cells_across=24)
          for name in ("rectangular", "round", "trapezoidal")),
    ],
    "plenums": sink(
        PLENUMS, "corner_radius: 2", "plenum: arc", "plenum: triangular",
        "plenum: trapezoidal", "plenum: triangular, ports: s",
        "plenum: trapezoidal, ports: z"),
    "ports": sink(
        PLENUMS, "ports: lid_offset", "ports: i", "ports: z", "ports: c",
        "ports: u", "ports: s, port_shape: square"),
    "trees": [
        Panel("kind: h", TREE, "tree"),
        Panel("kind: y", f"{TREE}, kind: y", "tree"),
        Panel("layers: 2, from the side", f"{TREE}, layers: 2", "tree", 1),
    ],
}


def solve(panel: Panel, folder: Path) -> Path:
    case = folder / "case.yaml"
    case.write_text(f"""
length_unit: mm
coolant: {{density: 998, viscosity: 1e-3, specific_heat: 4182,
  conductivity: 0.6}}
passages:
  - name: part
    {panel.generator}: {{{panel.keys}, plate: {{material: copper}}}}
inlets: [{{velocity: 60 mm/s, temperature: 20 degC}}]
heaters: [{{under: part, power: 1 W}}]
mesh: {{cells_across: {panel.cells_across}}}
""")
    subprocess.run([ROOT / "run.sh", "run", case, "--out", folder],
                   check=True, stdout=subprocess.DEVNULL)
    summary = json.loads((folder / "summary.json").read_text())
    print(panel.title, summary["cells"], summary["iterations"], flush=True)
    return folder / "fields.hdf"


def project(fields: Path, along: int) -> tuple[Any, Any]:
    """The highest speed along each line of sight, and the extent in mm."""
    reader = vtkHDFReader()
    reader.SetFileName(str(fields))
    reader.Update()
    grid = reader.GetOutput()
    share, velocity = (vtk_to_numpy(grid.GetCellData().GetArray(name))
                       for name in ("fluid_fraction", "velocity"))
    points = np.delete(vtk_to_numpy(grid.GetPoints().GetData()), along, 1)
    corners = points[vtk_to_numpy(grid.GetCells().GetConnectivityArray())]
    corners = corners.reshape(-1, 8, 2)
    low, high = points.min(axis=0), points.max(axis=0)
    pixels = np.rint((corners - low) * PIXELS / max(high - low)).astype(int)
    speed = np.nan_to_num(np.linalg.norm(velocity, axis=1))

    # -2 is empty space and -1 is metal.
    values = np.where(share > 0.5, speed / speed.max(), -1)
    image = np.full(pixels.max(axis=(0, 1)), -2.0)
    starts, ends = pixels.min(axis=1), pixels.max(axis=1)
    for cell in np.argsort(values):
        (left, bottom), (right, top) = starts[cell], ends[cell]
        image[left:right, bottom:top] = values[cell]
    colours = matplotlib.colormaps["viridis"](image.T)[..., :3]
    colours[image.T == -1] = METAL
    colours[image.T == -2] = 1
    return colours, 1e3 * np.stack([low, high], axis=1).ravel()


def draw(name: str, panels: list[Panel]) -> None:
    rows = len(panels) // 3
    figure = Figure(figsize=(10, 2.3 * rows), dpi=100, layout="constrained")
    for panel, axes in zip(panels, figure.subplots(rows, 3).ravel()):
        with tempfile.TemporaryDirectory() as folder:
            image, extent = project(solve(panel, Path(folder)), panel.along)
        axes.imshow(image, origin="lower", extent=extent)
        axes.set_title(panel.title, family="monospace", size=10)
        axes.set_axis_off()
    path = ROOT / "docs" / "images" / f"{name}.png"
    figure.savefig(path)
    Image.open(path).convert("RGB").quantize(128).save(path, optimize=True)


for sheet in sys.argv[1:] or SHEETS:
    draw(sheet, SHEETS[sheet])

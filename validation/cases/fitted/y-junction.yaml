# A 1 by 0.6 mm trunk splits into two square branches at 30 degrees, which turn back along x; one half is drawn.
# From x = 0 to 5.5 the floor and the side walls are isothermal. The lid is adiabatic. Re 180 in the trunk and Pr 10.
length_unit: mm
parameters:
  ideal: {density: 8000, specific_heat: 400, conductivity: 1e5}
coolant: {density: 1000, viscosity: 1.0e-3, specific_heat: 4000, conductivity: 0.4}
physics: {turbulence: laminar}
symmetry: [y-]
solids:
  - {name: plate, material: $ideal, box: {from: [0, 0, -0.5], to: [5.5, 3, 0.6]}}
passages:
  - prism:
      z: [0, 0.6]
      outline: [[-2, 0], [1.333975, 0], [4.798076, 2], [8, 2], [8, 2.6], [4.637307, 2.6], [1, 0.5], [-2, 0.5]]
inlets:
  - {name: in, at: [-2, 0.25, 0.3], velocity: 0.24 m/s, temperature: 300 K}
outlets:
  - {name: out, at: [8, 2.3, 0.3]}
heaters:
  - {name: chip, face: {from: [0, 0, -0.5], to: [5.5, 3, -0.5]}, power: 2 W}
sections:
  - {name: upstream, from: [-1, 0, 0], to: [-1, 0.5, 0.6]}
  - {name: downstream, from: [6.5, 2, 0], to: [6.5, 2.6, 0.6]}

# Half of an aluminium plate with deep channels, under a small hot spot on a die and its interface layer.
length_unit: mm
coolant: {density: 998.2, viscosity: 1.003e-3, specific_heat: 4182, conductivity: 0.6}
solids:
  - {name: plate, material: {density: 2700, specific_heat: 900, conductivity: 170}, box: {from: [0,0,0], to: [16,5,3]}}
  - {name: die, material: {density: 2330, specific_heat: 700, conductivity: 140}, box: {from: [6,0,-0.5], to: [10,2,0]}}
  - {name: tim, material: {density: 2330, specific_heat: 700, conductivity: 8}, box: {from: [6,0,-0.05], to: [10,2,0]}}
passages:
  - box: {from: [0,0.3,1], to: [16,0.9,3]}
  - box: {from: [0,1.5,1], to: [16,2.1,3]}
  - box: {from: [0,2.7,1], to: [16,3.3,3]}
  - box: {from: [-2,0,1], to: [0,3.3,3]}
  - box: {from: [16,0,1], to: [22,3.3,3]}
symmetry: [y-]
inlets: [{name: in, at: [-2,1.5,2], flow: 30 ml/min, temperature: 20 degC}]
outlets: [{name: out, at: [22,1.5,2]}]
heaters: [{name: chip, face: {from: [7,0,-0.5], to: [9,1,-0.5]}, power: 10 W}]
sections:
  - {name: upstream, from: [-1,0,1], to: [-1,3.3,3]}
  - {name: downstream, from: [20,0,1], to: [20,3.3,3]}

# Four passes of a 1 mm square channel at Re 200, where the bends make most of the loss.
length_unit: mm
coolant: {density: 998.2, viscosity: 1.003e-3, specific_heat: 4182, conductivity: 0.6}
solids:
  - {name: plate, material: {density: 8960, specific_heat: 385, conductivity: 398}, box: {from: [0,0,0], to: [14,9,2.5]}}
passages:
  - box: {from: [0,1,1.5], to: [13,2,2.5]}
  - box: {from: [12,1,1.5], to: [13,4,2.5]}
  - box: {from: [1,3,1.5], to: [13,4,2.5]}
  - box: {from: [1,3,1.5], to: [2,6,2.5]}
  - box: {from: [1,5,1.5], to: [13,6,2.5]}
  - box: {from: [12,5,1.5], to: [13,8,2.5]}
  - box: {from: [-4,7,1.5], to: [13,8,2.5]}
inlets: [{name: in, at: [0,1.5,2], flow: 12 ml/min, temperature: 20 degC}]
outlets: [{name: out, at: [-4,7.5,2]}]
heaters: [{name: chip, face: {from: [2,1,0], to: [12,8,0]}, power: 10 W}]
sections:
  - {name: upstream, from: [1,0.5,1], to: [1,2.5,2.5]}
  - {name: downstream, from: [-2,6.5,1], to: [-2,8.5,2.5]}

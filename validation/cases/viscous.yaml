# Half of the same plate with oil at Pr 400, whose thermal boundary layers stay thin.
length_unit: mm
coolant: {density: 870, viscosity: 0.03, specific_heat: 1900, conductivity: 0.14}
solids:
  - {name: plate, material: {density: 2700, specific_heat: 900, conductivity: 170}, box: {from: [0,0,0], to: [16,5,3]}}
passages:
  - box: {from: [0,0.3,1], to: [16,0.9,3]}
  - box: {from: [0,1.5,1], to: [16,2.1,3]}
  - box: {from: [0,2.7,1], to: [16,3.3,3]}
  - box: {from: [-2,0,1], to: [0,3.3,3]}
  - box: {from: [16,0,1], to: [22,3.3,3]}
symmetry: [y-]
inlets: [{name: in, at: [-2,1.5,2], flow: 60 ml/min, temperature: 20 degC}]
outlets: [{name: out, at: [22,1.5,2]}]
heaters: [{name: chip, face: {from: [2,0,0], to: [14,4,0]}, power: 10 W}]
sections:
  - {name: upstream, from: [-1,0,1], to: [-1,3.3,3]}
  - {name: downstream, from: [20,0,1], to: [20,3.3,3]}

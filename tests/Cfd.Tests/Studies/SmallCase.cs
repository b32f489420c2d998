using Cfd.Studies;

namespace Cfd.Tests.Studies;

/// <summary>A short duct in a copper block, which solves in a few hundredths of a second.</summary>
internal static class SmallCase
{
    public const string Text = """
        length_unit: mm
        parameters: {width: 0.5 mm, flow: 3 ml/min, power: 1 W, metal: copper}
        coolant: {density: 1000, viscosity: 1e-3, specific_heat: 4000, conductivity: 0.6}
        solids: [{name: plate, material: $metal, box: {from: [0, -1, 0], to: [5, 1, 1.5]}}]
        passages: [{box: {from: [0, -$width / 2, 1], to: [5, $width / 2, 1.5]}}]
        inlets: [{name: in, at: [0, 0, 1.25], flow: $flow, temperature: 20 degC, profile: developed}]
        outlets: [{name: out, at: [5, 0, 1.25]}]
        heaters: [{name: chip, face: {from: [0, -1, 0], to: [5, 1, 0]}, power: $power}]
        mesh: {cells_across: 7.5}
        """;

    public static CaseSource With(params string[] overrides) => new(Text, "duct.yaml", overrides);
}

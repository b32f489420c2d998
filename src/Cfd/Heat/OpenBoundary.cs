using Cfd.Flow;
using Cfd.Grid;

namespace Cfd.Heat;

/// <summary>
/// One face of an opening, as the energy equation sees it. An inlet holds its temperature. An outlet conducts nothing,
/// and what flows back in has the temperature of the cell that it enters.
/// </summary>
/// <param name="Opening">The inlet or outlet.</param>
/// <param name="Row">The cell inside.</param>
/// <param name="Capacity">ρ c_p times the volume flow out, in W/K.</param>
/// <param name="Conductance">From the cell to an inlet, in W/K.</param>
internal readonly record struct OpenBoundary(Opening Opening, int Row, double Capacity, double Conductance)
{
    /// <summary>Ties the cell to the inlet's temperature, in W/K.</summary>
    public double Tie => Opening.Inlet is null ? 0 : Conductance + Math.Max(-Capacity, 0);

    public static IEnumerable<OpenBoundary> Of(ThermalCells cells, FlowField? flow)
    {
        foreach (var opening in cells.Domain.Openings.All)
        {
            foreach (var face in opening.Faces)
            {
                var (row, coolant) = (cells.Packets.Slot(face.Inside), cells.Domain.Coolant);
                var resistance = cells.Resistance(cells.PartOf(row), opening.Axis, opening.FacePlace(face)[opening.Axis]);
                yield return new OpenBoundary(
                    opening, row, coolant.Density * coolant.SpecificHeat * flow!.Outflow(opening, face), opening.Inlet is null ? 0 : face.Piece.Area / resistance);
            }
        }
    }

    /// <summary>The temperature of what flows through the face, given the cell's.</summary>
    public double Carried(double temperature) => Opening.Inlet is { } inlet && Capacity <= 0 ? inlet.Temperature : temperature;

    /// <summary>The heat conducted out, given the cell's temperature.</summary>
    public double Conducted(double temperature) => Opening.Inlet is { } inlet ? Conductance * (temperature - inlet.Temperature) : 0;
}

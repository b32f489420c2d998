using System.Runtime.CompilerServices;
using Cfd.Cases;
using Cfd.Checkpoints;
using Cfd.Compute;
using Cfd.Geometry;
using Cfd.Grid;

namespace Cfd.Heat;

/// <summary>The unknown temperatures: the coolant's slots and then the solid cells. A cut cell has one for each part.</summary>
internal sealed class ThermalCells(Domain domain, Packets packets)
{
    private readonly Dictionary<(int, int), double> _contacts = ContactsByZones(domain);
    private readonly double _tolerance = domain.Scene.Tolerance;

    /// <summary>By zone and axis.</summary>
    private readonly double[] _conductivities = Conductivities(domain);

    public Domain Domain { get; } = domain;

    public Packets Packets { get; } = packets;

    public SolidCells Solids { get; } = new(domain);

    public int Rows => Packets.Count + Solids.Count;

    public GridCensus Census => new(Domain.Grid.Cells, Domain.Mesh.CutCount, Packets.Count, Solids.Count);

    public int Row(int cell, int zone) => zone == Zone.Coolant ? Packets.Slot(cell) : Packets.Count + Solids.Number(cell, zone);

    /// <summary>The grid cells of a row, and its zone. An empty slot claims to be coolant.</summary>
    public (Place Low, Place End, int Zone) Extent(int row)
    {
        if (row >= Packets.Count)
        {
            var (low, end, zone) = Solids[row - Packets.Count];
            return (low, end, zone);
        }

        var place = Packets.PlaceOf(row);
        return (place, new Place(place.X + 1, place.Y + 1, place.Z + 1), Zone.Coolant);
    }

    public Part PartOf(int row) => row < Packets.Count ? Domain.Mesh.PartOf(Packets.PlaceOf(row), Zone.Coolant) : Solids.PartOf(row - Packets.Count);

    /// <summary>A row's ρ c V in J/K, with the coolant's properties at <see cref="Cases.Case.CoolantTemperature"/>.</summary>
    public double HeatCapacity(int row) => row < Packets.Count
        ? Domain.Coolant.Density * Domain.Coolant.SpecificHeat * Domain.Mesh.WetVolume(Packets.PlaceOf(row))
        : SolidOf(row).Material.Density * SolidOf(row).Material.SpecificHeat * PartOf(row).Volume;

    public Solid SolidOf(int row) => Domain.Solids[Solids[row - Packets.Count].Zone - 1];

    /// <summary>The resistance where two zones touch, in m² K/W.</summary>
    public double Contact(int zone, int other) => zone == other ? 0 : _contacts.GetValueOrDefault((zone, other));

    /// <summary>From a part's centroid to a grid line, in m² K/W.</summary>
    public double Resistance(Part part, int axis, int line) => Resistance(part.Zone, axis, Domain.Grid.Lines[axis][line] - part.Centroid[axis]);

    /// <summary>The same from the middle of a block of whole cells.</summary>
    [MethodImpl(Kernel.Inline)]
    public double Resistance(in SolidCell block, int axis, int line)
    {
        var lines = Domain.Grid.Lines[axis];
        return Resistance(block.Zone, axis, lines[line] - (lines[block.Low[axis]] + lines[block.End[axis]]) / 2);
    }

    /// <summary>Over a depth along a wall's normal, in m² K/W.</summary>
    public double Resistance(int zone, double depth, Vector3D normal)
    {
        var conductivity = Domain.Conductivity(zone);
        var along = conductivity.X * normal.X * normal.X + conductivity.Y * normal.Y * normal.Y + conductivity.Z * normal.Z * normal.Z;
        return Math.Max(depth, Domain.Scene.Tolerance) / (normal.Length > 0.1 ? along / normal.Dot(normal) : conductivity.Length / Math.Sqrt(3));
    }

    [MethodImpl(Kernel.Inline)]
    private double Resistance(int zone, int axis, double distance) => Math.Max(Math.Abs(distance), _tolerance) / _conductivities[3 * zone + axis];

    private static double[] Conductivities(Domain domain) =>
        [.. Enumerable.Range(0, 3 * (domain.Solids.Count + 1)).Select(entry => entry < 3 && domain.Case.Coolant is null ? 0 : domain.Conductivity(entry / 3)[entry % 3])];

    private static Dictionary<(int, int), double> ContactsByZones(Domain domain)
    {
        var contacts = new Dictionary<(int, int), double>();
        foreach (var contact in domain.Case.Contacts)
        {
            foreach (var first in domain.ZonesOf(contact.First))
            {
                foreach (var second in domain.ZonesOf(contact.Second))
                {
                    contacts[(first, second)] = contacts[(second, first)] = contact.Resistance;
                }
            }
        }

        return contacts;
    }
}

internal static class ThermalSnapshots
{
    public static Snapshot On(this Snapshot snapshot, ThermalCells cells) => snapshot.On(cells.Domain, cells.Packets, cells.Solids.Count);
}

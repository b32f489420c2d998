using Cfd.Geometry;
using Cfd.Input;
using Cfd.Materials;

namespace Cfd.Cases;

/// <summary>A case in SI and kelvin, with its parameters resolved and its generators expanded.</summary>
internal sealed record Case(Origin Origin)
{
    /// <summary>The file as it was read, before any override; null for a case that a program built.</summary>
    public string? Text { get; init; }

    /// <summary>Null exactly when there are no passages.</summary>
    public Coolant? Coolant { get; init; }

    public IReadOnlyList<Solid> Solids { get; init; } = [];

    public IReadOnlyList<Passage> Passages { get; init; } = [];

    public IReadOnlyList<Solid> Inserts { get; init; } = [];

    public IReadOnlyList<Inlet> Inlets { get; init; } = [];

    public IReadOnlyList<Outlet> Outlets { get; init; } = [];

    public IReadOnlyList<Heater> Heaters { get; init; } = [];

    public IReadOnlyList<Wall> Walls { get; init; } = [];

    public IReadOnlyList<Section> Sections { get; init; } = [];

    public IReadOnlyList<Probe> Probes { get; init; } = [];

    /// <summary>The sides of the bounding box that are mirror planes: 0 to 5 for x-, x+, y-, y+, z-, z+.</summary>
    public IReadOnlyList<int> Symmetry { get; init; } = [];

    /// <summary>Null for the default grid.</summary>
    public double? CellsAcross { get; init; }

    /// <summary>The most iterations that the flow, and then the heat, may take; null for the default.</summary>
    public int? MaxIterations { get; init; }

    /// <summary>The plan area that a generated tree serves, for its svelteness; null with no tree.</summary>
    public double? TreeArea { get; init; }

    /// <summary>What the reader has to tell the user; the summary repeats it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

internal sealed record Solid(Origin Origin, string Name, Material Material, IShape Shape);

/// <summary>With <paramref name="IsVoid"/>, the coolant is what no solid fills within the shape and the ports reach.</summary>
internal sealed record Passage(Origin Origin, IShape Shape, bool IsVoid = false);

internal enum InletDrive
{
    /// <summary>In m³/s; a mass flow is divided by the density.</summary>
    VolumeFlow,

    /// <summary>The mean, in m/s.</summary>
    Velocity,

    /// <summary>Static and gauge, in Pa.</summary>
    Pressure,
}

internal sealed record Inlet(Origin Origin, string Name, Vector3D At, InletDrive Drive, double Value, double Temperature, bool IsDeveloped);

internal sealed record Outlet(Origin Origin, string Name, Vector3D At, double Pressure);

/// <summary>
/// On <paramref name="Face"/> or in the solid named <paramref name="Solid"/>. It has a power or, on a face, a flux.
/// </summary>
internal sealed record Heater(Origin Origin, string Name, Bounds? Face, string? Solid, double? Power, double? Flux);

/// <summary>A face tied to a temperature through a film, in W/(m² K): infinite where the face is held at it.</summary>
internal sealed record Wall(Origin Origin, string Name, Bounds Face, double Temperature, double FilmCoefficient);

/// <summary><paramref name="IsChannel"/> marks one of the parallel channels that share the flow.</summary>
internal sealed record Section(Origin Origin, string Name, Bounds Rectangle, bool IsChannel = false);

internal sealed record Probe(Origin Origin, string Name, Vector3D At);

using Cfd.Geometry;
using Cfd.Geometry.Generators;
using Cfd.Input;
using Cfd.Materials;

namespace Cfd.Cases;

/// <summary>A case in SI and kelvin, with its parameters resolved and its generators expanded.</summary>
internal sealed record Case(Origin Origin)
{
    /// <summary>The file as it was read, before any override; null for a case that a program built.</summary>
    public string? Text { get; init; }

    /// <summary>Null exactly when there are no passages. The properties are those at <see cref="CoolantTemperature"/>.</summary>
    public Coolant? Coolant { get; init; }

    /// <summary>The first inlet's temperature or, in a closed cavity, the middle of the walls' temperatures.</summary>
    public double CoolantTemperature { get; init; }

    /// <summary>Whether the coolant's properties or its weight follow a temperature that varies.</summary>
    public bool HeatActsOnFlow => Coolant is not null && (Coolant.Table is not null || Gravity is not null)
        && (IsHeated || Time is not null || Inlets.Any(inlet => inlet.Temperature != CoolantTemperature));

    public IReadOnlyList<Solid> Solids { get; init; } = [];

    public IReadOnlyList<Passage> Passages { get; init; } = [];

    public IReadOnlyList<Solid> Inserts { get; init; } = [];

    public IReadOnlyList<Inlet> Inlets { get; init; } = [];

    public IReadOnlyList<Outlet> Outlets { get; init; } = [];

    public IReadOnlyList<Heater> Heaters { get; init; } = [];

    public IReadOnlyList<Wall> Walls { get; init; } = [];

    public IReadOnlyList<MovingWall> MovingWalls { get; init; } = [];

    public IReadOnlyList<Contact> Contacts { get; init; } = [];

    public IReadOnlyList<Force> Forces { get; init; } = [];

    public Turbulence Turbulence { get; init; }

    /// <summary>In m/s²; null with no buoyancy.</summary>
    public Vector3D? Gravity { get; init; }

    /// <summary>Null to count it where it matters.</summary>
    public bool? ViscousHeating { get; init; }

    /// <summary>Whether to follow the flow in time and average it. Null to do so only where no steady state is found.</summary>
    public bool? Unsteady { get; init; }

    /// <summary>Null for a steady run.</summary>
    public Timeline? Time { get; init; }

    /// <summary>The axis along which a two-dimensional case is one cell thick. Both its sides are in <see cref="Symmetry"/>.</summary>
    public int? SlabAxis { get; init; }

    /// <summary>Whether a heater or a wall passes heat.</summary>
    public bool IsHeated => Heaters.Count + Walls.Count > 0;

    public IReadOnlyList<Section> Sections { get; init; } = [];

    public IReadOnlyList<Probe> Probes { get; init; } = [];

    /// <summary>The sides of the bounding box that are mirror planes: 0 to 5 for x-, x+, y-, y+, z-, z+.</summary>
    public IReadOnlyList<int> Symmetry { get; init; } = [];

    /// <summary>Null for the default grid.</summary>
    public double? CellsAcross { get; init; }

    /// <summary>The thickness of the cells at the coolant's walls, in m; null to let the grid's rule choose.</summary>
    public double? FirstCell { get; init; }

    /// <summary>The most iterations that the flow, and then the heat, may take; null for the default.</summary>
    public int? MaxIterations { get; init; }

    /// <summary>Of a steady flow's residual, where the case asks for less than the usual.</summary>
    public double? FlowTolerance { get; init; }

    /// <summary>The plan area that a generated tree serves, for its svelteness; null with no tree.</summary>
    public double? TreeArea { get; init; }

    /// <summary>The dimensions of what each generator drew.</summary>
    public IReadOnlyList<Layout> Layouts { get; init; } = [];

    /// <summary>What the reader has to tell the user; the summary repeats it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

internal sealed record Solid(Origin Origin, string Name, Material Material, IShape Shape);

/// <summary>With <paramref name="IsVoid"/>, the coolant is what no solid fills within the shape and the ports reach.</summary>
internal sealed record Passage(Origin Origin, IShape Shape, bool IsVoid = false);

internal enum InletDrive
{
    /// <summary>In m³/s; a mass flow is divided by the density at the inlet's own temperature.</summary>
    VolumeFlow,

    /// <summary>The mean, in m/s.</summary>
    Velocity,

    /// <summary>Static and gauge, in Pa.</summary>
    Pressure,

    /// <summary>By <see cref="Inlet.Pump"/>; the value is its pressure at no flow.</summary>
    Pump,
}

internal sealed record Inlet(Origin Origin, string Name, Vector3D At, InletDrive Drive, double Value, double Temperature, bool IsDeveloped)
{
    public bool HasUnknownFlow => Drive is InletDrive.Pressure or InletDrive.Pump;

    /// <summary>On a rectangle, the product of a parabola along each side. On any other shape, the developed laminar profile.</summary>
    public bool IsParabolic { get; init; }

    /// <summary>The pump's pressure rise over the lowest outlet of its circuit, in Pa, against m³/s. It never rises.</summary>
    public Curve? Pump { get; init; }

    /// <summary>Kelvin against seconds, in a transient; <see cref="Temperature"/> is then its first value.</summary>
    public Curve? TemperatureHistory { get; init; }
}

internal sealed record Outlet(Origin Origin, string Name, Vector3D At, double Pressure);

/// <summary>
/// On <paramref name="Face"/> or in the solid named <paramref name="Solid"/>. It has a power or, on a face, a flux.
/// </summary>
internal sealed record Heater(Origin Origin, string Name, Bounds? Face, string? Solid, double? Power, double? Flux)
{
    /// <summary>The power or the flux against seconds, in a transient; that property is then its last value.</summary>
    public Curve? History { get; init; }

    /// <summary>A power map, whose blocks do not overlap and whose powers add up to <see cref="Power"/>; empty for an even heater.</summary>
    public IReadOnlyList<PowerBlock> Blocks { get; init; } = [];
}

/// <summary>
/// A rectangle of a power map, in the case's coordinates: on the heater's face, or a box right through its solid. A cell of a grid has no
/// name. <paramref name="History"/> is watts against seconds, and <paramref name="Power"/> then its last value.
/// </summary>
internal sealed record PowerBlock(string? Name, Bounds Bounds, double Power, Curve? History = null);

/// <summary>A resistance, in m² K/W, wherever the two solids touch.</summary>
internal sealed record Contact(Origin Origin, string First, string Second, double Resistance);

/// <summary>A flat outer wall of the coolant that slides in its own plane.</summary>
internal sealed record MovingWall(Origin Origin, string Name, Bounds Face, Vector3D Velocity);

/// <summary>Asks for the coolant's force on the solid or insert that is named <paramref name="Solid"/>.</summary>
internal sealed record Force(Origin Origin, string Name, string Solid);

/// <summary>
/// A transient from 0 to <paramref name="End"/> seconds, with <paramref name="Frames"/> field files at even intervals. With no
/// <paramref name="InitialTemperature"/> it starts from the steady state of the loads just before time 0.
/// </summary>
internal sealed record Timeline(Origin Origin, double End, double? InitialTemperature, double? LongestStep, int Frames);

internal enum Turbulence
{
    Auto,
    Laminar,
    Sst,
}

/// <summary>A face tied to a temperature through a film, in W/(m² K): infinite where the face is held at it.</summary>
internal sealed record Wall(Origin Origin, string Name, Bounds Face, double Temperature, double FilmCoefficient)
{
    /// <summary>A passive device that takes the face's heat. The temperature is then its own with no load, and the solver finds the film.</summary>
    public Devices.DeviceSink? Sink { get; init; }
}

/// <summary><paramref name="IsChannel"/> marks one of the parallel channels that share the flow.</summary>
internal sealed record Section(Origin Origin, string Name, Bounds Rectangle, bool IsChannel = false);

internal sealed record Probe(Origin Origin, string Name, Vector3D At);

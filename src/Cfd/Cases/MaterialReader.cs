using Cfd.Geometry;
using Cfd.Input;
using Cfd.Materials;

namespace Cfd.Cases;

/// <summary>Reads a solid's material and the coolant, each by name or by its properties.</summary>
internal static class MaterialReader
{
    public static Material ReadSolid(Node node)
    {
        if (!node.IsMapping)
        {
            return NamedSolids.Get(node.Word(NamedSolids.Names));
        }

        var properties = node.Mapping("density", "specific_heat", "conductivity");
        var conductivity = properties["conductivity"];
        var along = conductivity.IsList ? conductivity.Items(3, "[kx, ky, kz]") : new[] { conductivity, conductivity, conductivity };
        return new Material(
            properties["density"].Positive(Measure.Density),
            properties["specific_heat"].Positive(Measure.SpecificHeat),
            new Vector3D(along[0].Positive(Measure.Conductivity), along[1].Positive(Measure.Conductivity), along[2].Positive(Measure.Conductivity)));
    }

    /// <summary>A named coolant takes its properties at the temperature of <paramref name="inletTemperature"/>.</summary>
    public static Coolant ReadCoolant(Node node, Node inletTemperature, List<string> warnings)
    {
        if (node.IsMapping)
        {
            var properties = node.Mapping("density", "viscosity", "specific_heat", "conductivity");
            return new Coolant(
                properties["density"].Positive(Measure.Density),
                properties["viscosity"].Positive(Measure.Viscosity),
                properties["specific_heat"].Positive(Measure.SpecificHeat),
                properties["conductivity"].Positive(Measure.Conductivity));
        }

        var name = node.Word(CoolantTable.Names);
        var table = CoolantTable.Load(name);
        var temperature = inletTemperature.Temperature();
        if (!table.Covers(temperature))
        {
            throw inletTemperature.Error(
                $"{Celsius(temperature)} is outside the table of {name}, which runs from {Celsius(table.Coldest)} to {Celsius(table.Hottest)}.",
                "Check the temperature and its unit, or give the coolant as {density, viscosity, specific_heat, conductivity}.");
        }

        warnings.Add($"The properties of {name} are held at their values for {Celsius(temperature)}, the first inlet's temperature.");
        return table.At(temperature);
    }

    private static string Celsius(double kelvin) => FormattableString.Invariant($"{kelvin - 273.15:0.##} degC");
}

using Cfd.Geometry;

namespace Cfd.Materials;

/// <summary>
/// Solids by name, near 300 K. The metals and silicon are the values of Incropera et al., Fundamentals of Heat and Mass Transfer,
/// table A.1. The alloys 6061 and 6063 and the plastics are typical data-sheet values, which vary by grade.
/// </summary>
internal static class NamedSolids
{
    private static readonly Dictionary<string, Material> Table = new()
    {
        ["copper"] = Isotropic(8933, 385, 401),
        ["aluminium"] = Isotropic(2702, 903, 237),
        ["aluminum"] = Isotropic(2702, 903, 237),
        ["aluminium_6061"] = Isotropic(2700, 896, 167),
        ["aluminum_6061"] = Isotropic(2700, 896, 167),
        ["aluminium_6063"] = Isotropic(2700, 900, 200),
        ["aluminum_6063"] = Isotropic(2700, 900, 200),
        ["silver"] = Isotropic(10500, 235, 429),
        ["silicon"] = Isotropic(2330, 712, 148),
        ["brass"] = Isotropic(8530, 380, 110),
        ["nickel"] = Isotropic(8900, 444, 90.7),
        ["titanium"] = Isotropic(4500, 522, 21.9),
        ["steel"] = Isotropic(7854, 434, 60.5),
        ["stainless_steel"] = Isotropic(7900, 477, 14.9),
        ["stainless_steel_316"] = Isotropic(8238, 468, 13.4),
        ["abs"] = Isotropic(1050, 1400, 0.17),
        ["acrylic"] = Isotropic(1190, 1470, 0.19),
        ["pmma"] = Isotropic(1190, 1470, 0.19),
        ["nylon"] = Isotropic(1140, 1700, 0.25),
        ["peek"] = Isotropic(1300, 1300, 0.25),
        ["pla"] = Isotropic(1240, 1800, 0.13),
        ["polycarbonate"] = Isotropic(1200, 1200, 0.20),
        ["pom"] = Isotropic(1410, 1470, 0.31),
        ["ptfe"] = Isotropic(2200, 1000, 0.25),
    };

    public static string[] Names => [.. Table.Keys];

    public static Material Get(string name) => Table[name];

    private static Material Isotropic(double density, double specificHeat, double conductivity) =>
        new(density, specificHeat, new Vector3D(conductivity, conductivity, conductivity));
}

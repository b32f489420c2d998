using Cfd.Cases;
using Cfd.Geometry;
using Cfd.Input;

namespace Cfd.Grid;

/// <summary>Chooses the cells across the narrowest passage for a case that does not say, so that its figures are within 2 %.</summary>
internal static class DefaultGrid
{
    /// <summary>What long straight passages need, what others need, and the most that is chosen.</summary>
    private const double Straight = 7, Winding = 10, Most = 16;

    /// <summary>The least and the most where the flow separates from slanted or curved walls.</summary>
    private const double Separating = 12, MostInBends = 24;

    /// <summary>After each bend a laminar flow's boundary layer starts again, w / √Re thick, and needs this many cells.</summary>
    private const double CellsPerLayer = 1.2;

    /// <summary>A cell of a slanted passage costs this many times one of a box, with its wall layers and its cut solids.</summary>
    private const double SlantedCost = 3.5, AffordableBendCells = 300_000;

    /// <summary>The least for a closed cavity.</summary>
    private const double Enclosed = 24;

    /// <summary>A small case is refined up to the first count of cells, which takes a second or two; thin boundary layers up to the second.</summary>
    private const double CheapCells = 120_000, AffordableCells = 2_000_000;

    /// <summary>Above this Graetz number the thermal boundary layers no longer fill the passages, and thin as its cube root.</summary>
    private const double DevelopedGraetz = 3;

    public static double CellsAcross(Case source, Scene scene, double[][] planes, IReadOnlyList<WallPatch> patches, Func<double, Domain> mesh, int threads)
    {
        var rule = new GridRule(source, scene, planes, patches, Straight);
        var grid = new MemoryLimit(source, scene, across => new GridRule(source, scene, planes, patches, across)).Lines(rule);
        var cutter = new Cutter(scene, grid, threads);
        var cells = cutter.CountCentres(zone => source.Coolant is null ? zone != Zone.Outside : zone == Zone.Coolant);
        if (rule.HasSlantedPassages && source.Inlets.Count > 0)
        {
            var forBends = rule.HasShortRuns ? Math.Max(Separating, Math.Min(ForBends(), Giving(AffordableBendCells))) : Winding;
            return Math.Max(Math.Min(Giving(CheapCells / SlantedCost), Most), forBends);
        }

        var least = rule.HasShortRuns || source.Coolant is null ? Winding : Straight;
        if (source is { Coolant: { } coolant, IsHeated: true })
        {
            var walls = patches.Sum(patch => patch.Zone == Zone.Coolant ? patch.Area : 0);
            var graetz = coolant.Density * coolant.SpecificHeat * VolumeFlow(source, mesh) * rule.Narrowest / (coolant.Conductivity * walls);
            least = Math.Max(least, Math.Min(Math.Round(Straight * Math.Cbrt(graetz / DevelopedGraetz)), Giving(AffordableCells)));
        }

        // In a closed cavity nothing but its own width sets the grid, and the layers on its walls thin as Ra^-¼.
        var enclosed = source.Inlets.Count == 0 && source.Coolant is not null ? Math.Max(Enclosed, 1.5 * Math.Pow(Buoyancy.Rayleigh(source, rule.Narrowest), 0.25)) : 0;
        return Math.Max(Math.Min(Math.Max(Giving(CheapCells), least), Most), Math.Min(Math.Round(enclosed), Giving(AffordableCells / 4)));

        // The mean speed is that of a flow which runs once through the length of the coolant. A turbulent one has its wall functions.
        double ForBends()
        {
            var wetted = patches.Where(patch => patch.Zone == Zone.Coolant).Select(patch => patch.Bounds).Aggregate((all, bounds) => all.Union(bounds));
            var speed = VolumeFlow(source, mesh) * wetted.Size.Length / cutter.CoolantVolume();
            var reynolds = source.Coolant!.Density * speed * rule.Narrowest / source.Coolant.Viscosity;
            return reynolds > Domain.Transition ? 0 : Math.Min(Math.Round(CellsPerLayer * Math.Sqrt(reynolds)), MostInBends);
        }

        double Giving(double count) => Math.Floor(Straight * Math.Pow(count / cells, source.SlabAxis is null ? 1 / 3.0 : 0.5));
    }

    private static double VolumeFlow(Case source, Func<double, Domain> mesh)
    {
        if (source.Inlets.All(inlet => inlet.Drive == InletDrive.VolumeFlow))
        {
            return source.Inlets.Sum(inlet => inlet.Value);
        }

        try
        {
            var rough = mesh(Domain.RoughCellsAcross);
            return rough.Openings.All.Sum(opening => opening.Inlet is null ? 0 : opening.Area * Math.Abs(rough.FirstVelocity(opening)));
        }
        catch (InputException)
        {
            // If the fault is the case's and not the rough grid's, the real grid reports it.
            return 0;
        }
    }
}

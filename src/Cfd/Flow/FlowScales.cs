using Cfd.Cases;
using Cfd.Grid;

namespace Cfd.Flow;

/// <summary>The units of the flow solve, which keep every quantity well inside single precision's range. The density is one.</summary>
/// <param name="Length">The narrowest passage, in m.</param>
/// <param name="Velocity">The fastest inlet's, in m/s.</param>
/// <param name="Pressure">ρ U², in Pa.</param>
/// <param name="BasePressure">The lowest outlet's, which is the solve's zero.</param>
/// <param name="Viscosity">μ / (ρ U L).</param>
internal sealed record FlowScales(double Length, double Velocity, double Pressure, double BasePressure, double Viscosity)
{
    public double Area => Length * Length;

    public static FlowScales Of(Domain domain)
    {
        var (length, coolant) = (domain.Rule.Narrowest, domain.Coolant);
        var velocity = domain.Openings.All.Where(opening => opening.Inlet is not null).Max(inlet => Math.Abs(FirstVelocity(domain, inlet)));
        velocity = velocity > 0 ? velocity : coolant.Viscosity / (coolant.Density * length);
        return new FlowScales(
            length, velocity, coolant.Density * velocity * velocity, LowestOutlet(domain), coolant.Viscosity / (coolant.Density * velocity * length));
    }

    /// <summary>An inlet's mean velocity; for one held at a pressure, a guess from Δp = 28 μ U L / w² + 2 ρ U².</summary>
    public static double FirstVelocity(Domain domain, Opening opening)
    {
        var inlet = opening.Inlet!;
        if (inlet.Drive != InletDrive.Pressure)
        {
            return inlet.Drive == InletDrive.Velocity ? inlet.Value : inlet.Value / opening.Area;
        }

        var drop = inlet.Value - LowestOutlet(domain);
        var friction = 28 * domain.Coolant.Viscosity * domain.Scene.Bounds.Size.Length / (domain.Rule.Narrowest * domain.Rule.Narrowest);
        return 2 * drop / (friction + Math.Sqrt(friction * friction + 8 * domain.Coolant.Density * Math.Abs(drop)));
    }

    private static double LowestOutlet(Domain domain) => domain.Case.Outlets.Min(outlet => outlet.Pressure);
}

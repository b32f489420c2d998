namespace Cfd.Materials;

/// <summary>A coolant's properties in SI; the viscosity is the dynamic one.</summary>
internal sealed record Coolant(double Density, double Viscosity, double SpecificHeat, double Conductivity);

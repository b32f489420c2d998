using Cfd.Checkpoints;
using Cfd.Compute;
using Cfd.Figures;
using Cfd.Flow;
using Cfd.Geometry;
using Cfd.Heat;
using Cfd.Results;
using static System.FormattableString;

namespace Cfd.Solving;

/// <summary>
/// Follows a flow that has no steady state in time, and averages it. The solids are given no heat capacity, since they would take far
/// longer to settle than the flow takes to swing: the mean of their temperatures holds, and the swing is an upper bound.
/// </summary>
internal sealed class UnsteadyFlow(Backend backend, Measurement measurement, Action<string, int, double> report, Checkpointer? checkpointer = null)
{
    /// <summary>The steps of one window. The first is dropped, and more are added until the mean has settled. One that is slow to gets a fresh start.</summary>
    private const int Window = 40, FreshStart = 5, MostWindows = 9;

    /// <summary>A step, in the times that the fastest coolant takes to cross the narrowest passage. An eddy is shed in about ten of those.</summary>
    private const double Crossings = 0.7;

    /// <summary>How far the means of the two halves of the record may differ: of the pressure drop, the flow, and the hottest solid's rise.</summary>
    private const double Drift = 0.02;

    /// <summary>The size of the wave that is laid over a steady flow, and the change in a step under which it has died away, both over the velocity.</summary>
    private const double Disturbance = 0.4, Still = 1e-4;

    /// <summary>A disturbance is dying away if a window leaves less than this share of it.</summary>
    private const double Fading = 0.8;

    public static string Describe(Summary summary, bool isSettled)
    {
        var swings = summary.Swings.Where(swing => swing.Key is "pressure_drop_Pa" or "max_solid_temperature_K")
            .Select(swing => Invariant($"{swing.Key} swings from {swing.Least:G5} to {swing.Most:G5}. "));
        return "Not converged: no steady state was found, so the flow was followed in time. The figures and fields are means over that time, "
            + (isSettled ? "which have settled to 2 %. " : "which were still drifting by over 2 %. ") + string.Concat(swings) + "The summary gives each swing under 'unsteady'.";
    }

    /// <summary>Starts from the last iterate of a steady solve. Null if the flow diverges, or returns to the steady state that it had.</summary>
    public Outcome? Average(HeatField last)
    {
        var (problem, flow) = (last.Problem, last.Flow!);
        backend.Profile?.Enter("flow set-up");
        using var live = new FlowIteration(backend, new FlowSolver(backend, flow.Domain, flow.Faces, flow.Convergence.Converged ? Disturbed(flow) : flow, flow.IsTurbulent, needsPhysics: true), "flow", report);
        live.Solver.Begin();
        using var system = new Conjugate(backend, problem, null, live, null, 0, report) { Checkpointer = checkpointer };
        var equation = system.Heat.Equation;
        backend.Write(equation.Rise, Array.TrueForAll(last.Rise, float.IsFinite) ? last.Rise : new float[last.Rise.Length]);
        backend.Write(equation.Storage!.Capacities, [.. backend.Read(equation.Storage.Capacities).Select((capacity, row) => row < problem.Cells.CoolantRows ? capacity : 0)]);
        system.Heat.AddFriction();
        using var stepper = new TimeStepper(backend, system, hasInertia: true) { IsRough = true, NeedsSwing = flow.Domain.Case.Unsteady == true };
        backend.Profile?.Enter("time steps");
        var (step, record, mean, isSettled) = (StepFor(flow), new List<Summary>(), new MeanField(), false);
        var (count, earlierChange) = (1, 0.0);
        using var held = checkpointer?.Resume(Stages.Unsteady, snapshot =>
        {
            (count, earlierChange) = (snapshot.Value("step", count), snapshot.Value("earlier_change", earlierChange));
            live.Exchange(snapshot.In("flow"));
            system.Heat.Exchange(snapshot.In("heat"));
            snapshot = snapshot.On(problem.Cells);
            stepper.Exchange(snapshot.In("stepper"));
            snapshot.List("record", record);
            if (record.Count > 0 && snapshot.In("mean").Heat(snapshot.IsLoading ? null : mean.Result(), problem, faces: flow.Faces) is var sofar && snapshot.IsLoading)
            {
                mean.Add(sofar);
                mean.Count = record.Count;
            }
        });
        for (FlowField? previous = null; count <= Window * MostWindows && !isSettled; count++)
        {
            if (!double.IsFinite(stepper.Try(count * step).Change + live.Solver.Residual))
            {
                return null;
            }

            stepper.Accept(count * step);
            report(Progress.TimeStep, count, count / (Window * Math.Max(3, Math.Ceiling((double)count / Window))));
            if (count > Window)
            {
                var field = equation.Read(live.Solver.ReadConserved(flow.Convergence));
                if (count == FreshStart * Window + 1)
                {
                    record.Clear();
                    mean.Count = 0;
                }

                mean.Add(field);
                record.Add(measurement.Summarise(field, isBrief: true));
                isSettled = count % Window == 0 && record.Count >= 2 * Window && HasSettled(record, problem.Base);
                if (count % Window == 0 && flow.Convergence.Converged && previous is not null)
                {
                    var change = Change(previous, field.Flow!);
                    if (change < Still || (count == Window * MostWindows && change < Fading * earlierChange))
                    {
                        return null;
                    }

                    (isSettled, earlierChange) = (isSettled && change >= Fading * earlierChange, change);
                }

                previous = field.Flow;
            }
        }

        var solution = mean.Result();
        solution.Convergence = new Convergence(isSettled, last.Convergence.Iterations + system.Heat.Iterations, system.Heat.Residual, system.Heat.Cycles);
        return new Outcome(WithMeans(measurement.Summarise(solution), record) with { EnergyImbalance = stepper.Imbalance }, solution);
    }

    /// <summary>A steady flow with a wave laid over it that no symmetry of a part shares, so that whatever is unstable soon grows.</summary>
    private static FlowField Disturbed(FlowField flow)
    {
        var (state, packets) = (flow.State.ToArray(), flow.Packets);
        for (var slot = 0; slot < packets.Count; slot++)
        {
            var factor = (float)(1 + Disturbance * Math.Sin(flow.Domain.Grid.Centre(packets.PlaceOf(slot)).Dot(new Vector3D(1, 2.3, 1.7)) / flow.Scales.Length));
            for (var direction = 0; direction < 3; direction++)
            {
                state[FlowState.Start(direction, packets.Count) + slot] *= factor;
            }
        }

        return new FlowField(flow.Domain, flow.Faces, flow.Scales, state, flow.Convergence) { MassAreas = flow.MassAreas, Eddies = flow.Eddies };
    }

    /// <summary>Long enough, too, for the coolant to be replaced once in two windows.</summary>
    private double StepFor(FlowField flow)
    {
        var fastest = flow.Scales.Velocity * flow.State.Take(FlowState.Start(3, flow.Packets.Count)).Select(Math.Abs).OrderDescending().ElementAt(flow.Packets.WetCells / 100);
        var through = flow.Domain.Openings.All.Sum(opening => Math.Max(flow.Outflow(opening), 0));
        var step = Crossings * flow.Scales.Length / Math.Max(fastest, 1e-3 * flow.Scales.Velocity);
        return through > 0 ? Math.Clamp(measurement.FluidVolume / through / (2 * Window), step, 2 * step) : step;
    }

    private static double Change(FlowField before, FlowField after)
    {
        var faces = Enumerable.Range(0, FlowState.Start(3, after.Packets.Count));
        return Math.Sqrt(faces.Sum(face => Math.Pow(after.State[face] - before.State[face], 2)) / faces.Sum(face => Math.Pow(after.State[face], 2)));
    }

    private static bool HasSettled(List<Summary> record, double coldest) => Array.TrueForAll<Func<Summary, double?>>(
        [summary => summary.PressureDrop, summary => summary.MassFlow, summary => summary.MaxSolidTemperature - coldest, summary => summary.Walls.Sum(wall => Math.Abs(wall.Heat))],
        figure => !(Math.Abs(record[..(record.Count / 2)].Average(figure) - record[(record.Count / 2)..].Average(figure) ?? 0) > Drift * Math.Abs(record.Average(figure) ?? 0)));

    /// <summary>The mean field gives the means of the figures that are linear in it. The others come from the record.</summary>
    private static Summary WithMeans(Summary ofMean, List<Summary> record)
    {
        var hottest = record.Average(summary => summary.MaxSolidTemperature);
        return ofMean with
        {
            OutletTemperature = record.Average(summary => summary.OutletTemperature),
            PumpingPower = record.Average(summary => summary.PumpingPower),
            MaxSolidTemperature = hottest,
            ThermalResistance = record.Average(summary => summary.ThermalResistance),
            Swings = [.. record.SelectMany(TrackedFigures.Of).GroupBy(figure => figure.Key, figure => figure.Value).Select(Swing)],
        };

        static SwingFigures Swing(IGrouping<string, double> values)
        {
            var mean = values.Average();
            return new(values.Key, mean, values.Min(), values.Max(), Math.Sqrt(values.Average(value => (value - mean) * (value - mean))));
        }
    }
}

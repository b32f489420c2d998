using System.Runtime.CompilerServices;
using Cfd.Compute;
using Cfd.Grid;
using Cfd.Linear;

namespace Cfd.Flow;

/// <summary>
/// The skewness correction of one component's convective flux beside a slanted or curved wall. A side of a control volume carries the
/// mean of two velocities, which belongs to the mean of their wall distances d; but where the wall cuts it, the flow crosses it at
/// another d. Uncorrected, a parallel shear flow would lose momentum to the wall as if the steps of the grid were roughness.
/// </summary>
internal sealed class SkewnessCorrection
{
    private readonly Backend _backend;
    private readonly SparseMap _shear;
    private readonly SparseMap _skewness;
    private readonly Indices _numbers;
    private readonly Field _forces;
    private readonly int _slots;

    private SkewnessCorrection(Workspace workspace, Stencils stencils, int direction)
    {
        (_backend, _slots) = (workspace.Backend, stencils.Slots);
        var cells = stencils.CutFaces(direction);
        _shear = new SparseMap(workspace, Links.Build(_backend.Threads, cells.Length, (row, terms) => stencils.AddShear(direction, cells[row], terms)), cells.Length);
        _skewness = new SparseMap(workspace, Links.Build(_backend.Threads, cells.Length, (row, terms) => stencils.AddSkewness(direction, cells[row], terms)), cells.Length);
        var numbers = new int[_slots];
        Array.Fill(numbers, -1);
        for (var row = 0; row < cells.Length; row++)
        {
            numbers[stencils.Slot(cells[row])] = row;
        }

        (_numbers, _forces) = (workspace.Copy(numbers), workspace.Zeros(_shear.Rows));
    }

    /// <summary>One for each direction; null with no such wall.</summary>
    public static SkewnessCorrection[]? Of(Workspace workspace, Domain domain, OpenFaces faces) => Tune.Get("MSKEW", 1) > 0 && domain.NearWall is { } near && new Stencils(domain, faces, near) is var stencils
        ? [.. Enumerable.Range(0, 3).Select(direction => new SkewnessCorrection(workspace, stencils, direction))]
        : null;

    /// <summary>Adds a share of -∂u/∂d Σ F (d_side - d_mean) to the forces. With none there yet, it sets them and a zero inertia.</summary>
    public void Add(in Field velocity, in VectorField halfFlows, float share, bool hasForces, in Field inertia, in Field forces)
    {
        _backend.Run(0, _shear.Rows, new FindSkewnessForces(_shear, _skewness, velocity, halfFlows.Whole, share, _forces));
        _backend.Run(0, _slots, new AddListedForces(_numbers, _forces, hasForces ? 1 : 0, inertia, forces));
    }

    /// <summary>The wall distances of the faces, by which a face goes by the cell on its high side.</summary>
    private sealed class Stencils
    {
        private static readonly double WallWeight = Tune.Get("WALLW", 0);
        private readonly Domain _domain;
        private readonly TensorGrid _grid;
        private readonly OpenFaces _faces;
        private readonly NearWallCells _near;

        /// <summary>By near-wall cell and side: the mean of d, and its mean weighted by a flow in proportion to d.</summary>
        private readonly (float Mean, float Carried)[] _distances;

        public Stencils(Domain domain, OpenFaces faces, NearWallCells near)
        {
            (_domain, _grid, _faces, _near, _distances) = (domain, domain.Grid, faces, near, new (float, float)[6 * near.Cells.Length]);
            Chunks.Run(domain.Threads, near.Cells.Length, 2048, (first, end) =>
            {
                for (var index = first; index < end; index++)
                {
                    var box = _grid.Box(_grid.PlaceOf(near.Cells[index]));
                    for (var side = 0; side < 6; side++)
                    {
                        if (side % 2 == 0 || near.IndexOf(near.Cells[index] + _grid.Stride(side / 2)) < 0)
                        {
                            var (mean, variance) = FaceSlicer.Moments(box, side, near.Corners(index));
                            _distances[6 * index + side] = mean > 0 ? ((float)mean, (float)(mean + variance / mean)) : default;
                        }
                    }
                }
            });
        }

        public int Slots => _faces.Packets.Count;

        public int Slot(int cell) => _faces.Packets.Slot(cell);

        /// <summary>The inner faces whose stencil touches a cut cell, and has a wall distance throughout.</summary>
        public int[] CutFaces(int direction)
        {
            var axis = _faces.Packets.Axis(direction);
            return Array.FindAll(_near.Cells, cell =>
            {
                var (back, touchesCut) = (cell - _grid.Stride(axis), false);
                if (!_faces.IsOpen(axis, cell) || _near.IndexOf(back) < 0)
                {
                    return false;
                }

                for (var side = 0; side < 6; side++)
                {
                    var step = (side % 2 * 2 - 1) * _grid.Stride(side / 2);
                    touchesCut |= _domain.Mesh.Cut(cell + step) is not null || _domain.Mesh.Cut(back + step) is not null;
                    if (_faces.IsOpen(axis, cell + step) && Math.Max(_near.IndexOf(cell + step), _near.IndexOf(back + step)) < 0)
                    {
                        return false;
                    }
                }

                return touchesCut;
            });
        }

        /// <summary>∂u/∂d in the velocities, by regression over the face's open neighbours, per narrowest passage.</summary>
        public void AddShear(int direction, int cell, List<(int Column, float Value)> terms)
        {
            var (axis, spread, sum) = (_faces.Packets.Axis(direction), 0.0, 0.0);
            var own = Distances(axis, cell);
            Span<double> weights = stackalloc double[6];
            for (var side = 0; side < 6; side++)
            {
                var other = cell + (side % 2 * 2 - 1) * _grid.Stride(side / 2);
                var apart = _faces.IsOpen(axis, other) ? Distances(axis, other).Mean - own.Mean : 0;
                weights[side] = Math.Abs(apart) > 1e-3 * own.Mean ? _faces.Areas[axis][Slot(other)] * apart : 0;
                spread += weights[side] * apart;
            }

            // The wall counts as one more neighbour, so the slope is bounded where the others lie at the face's own distance.
            var wall = (0.01 + WallWeight) * _faces.Areas[axis][Slot(cell)] * -own.Mean;
            spread -= wall * own.Mean;
            for (var side = 0; side < 6 && spread > 0; side++)
            {
                if (weights[side] != 0)
                {
                    terms.Add((Slot(cell + (side % 2 * 2 - 1) * _grid.Stride(side / 2)), (float)(_domain.Rule.Narrowest * weights[side] / spread)));
                    sum += weights[side];
                }
            }

            terms.Add((Slot(cell), spread > 0 ? (float)(-_domain.Rule.Narrowest * (sum + wall) / spread) : 0));
        }

        /// <summary>Σ F (d_side - d_mean) in the half flows, over the halves of faces that bound the control volume, in narrowest passages.</summary>
        public void AddSkewness(int direction, int cell, List<(int Column, float Value)> terms)
        {
            var axis = _faces.Packets.Axis(direction);
            for (var side = 0; side < 6; side++)
            {
                var (across, outward) = (side / 2, side % 2 * 2 - 1);
                var other = cell + outward * _grid.Stride(across);
                var mean = (Distances(axis, cell).Mean + (_faces.IsOpen(axis, other) ? Distances(axis, other).Mean : 0)) / 2;
                foreach (var face in (ReadOnlySpan<int>)[Math.Max(cell, other), Math.Max(cell, other) - _grid.Stride(axis)])
                {
                    if (_faces.IsOpen(across, face) && (Distances(across, face).Carried - mean) / _domain.Rule.Narrowest is var skew)
                    {
                        terms.Add((VectorField.Start(_faces.Packets.Direction(across), Slots) + Slot(face), (float)(outward * skew)));
                    }
                }
            }
        }

        private (float Mean, float Carried) Distances(int axis, int cell) =>
            _distances[_near.IndexOf(cell) is >= 0 and var index ? 6 * index + 2 * axis : 6 * _near.IndexOf(cell - _grid.Stride(axis)) + 2 * axis + 1];
    }
}

/// <summary>force = -share × (shear · u) (skewness · F).</summary>
internal readonly struct FindSkewnessForces(SparseMap shear, SparseMap skewness, Field velocity, Field halfFlows, float share, Field forces) : IKernel
{
    [MethodImpl(Kernel.Inline)]
    public void Run<TLane>(int cell) where TLane : struct, ILane<TLane> =>
        TLane.Store(forces, cell, -share * shear.Apply<TLane>(cell, velocity, 0f) * skewness.Apply<TLane>(cell, halfFlows, 0f));
}

/// <summary>Gives each slot the force of its number in a list, which is negative for none.</summary>
internal readonly struct AddListedForces(Indices numbers, Field listed, int hasForces, Field inertia, Field forces) : IKernel
{
    [MethodImpl(Kernel.Inline)]
    public void Run<TLane>(int cell) where TLane : struct, ILane<TLane>
    {
        var force = TLane.Gather(listed, numbers, cell);
        if (hasForces != 0)
        {
            force += TLane.Load(forces, cell);
        }
        else
        {
            TLane.Store(inertia, cell, 0f);
        }

        TLane.Store(forces, cell, force);
    }
}

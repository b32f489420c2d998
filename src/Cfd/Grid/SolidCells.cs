using System.Runtime.CompilerServices;
using Cfd.Compute;
using Cfd.Geometry;

namespace Cfd.Grid;

/// <summary>A solid's part of one cut cell, or a block of whole cells from <paramref name="Low"/> up to <paramref name="End"/>.</summary>
internal readonly record struct SolidCell(Place Low, Place End, int Zone);

/// <summary>
/// The cells of the solids. The coolant's fine lines run through the whole part, so away from it whole cells are merged
/// into blocks, as large as conduction allows and small beside their distance from the coolant.
/// </summary>
internal sealed class SolidCells
{
    /// <summary>A block is at most this over N times its distance from the coolant.</summary>
    private const double Reach = 8;

    private readonly Mesh _mesh;
    private readonly TensorGrid _grid;
    private readonly double _clearance;
    private readonly double[][] _largest = new double[3][];
    private readonly List<SolidCell> _cells = [];
    private readonly int[] _numbers;

    public SolidCells(Domain domain)
    {
        (_mesh, _grid) = (domain.Mesh, domain.Grid);
        _clearance = domain.Rule.CellsAcross / Reach;
        for (var axis = 0; axis < 3; axis++)
        {
            var size = domain.Rule.Solid[axis].Between(_grid.Lines[axis][0], _grid.Lines[axis][^1]);
            _largest[axis] = [.. Enumerable.Range(0, _grid.Count(axis)).Select(index => size(_grid.Centre(axis, index)))];
        }

        _numbers = new int[_grid.Cells];
        if (domain.Solids.Count > 0)
        {
            var wet = new CellCounts(_grid, _mesh.IsWet);
            Divide(new Place(1, 1, 1), new Place(_grid.Count(0) - 1, _grid.Count(1) - 1, _grid.Count(2) - 1), wet, isUniform: false);
        }
    }

    public int Count => _cells.Count;

    public SolidCell this[int number] => _cells[number];

    /// <summary>The number of the solid cell that holds a zone's share of a grid cell.</summary>
    public int Number(int cell, int zone)
    {
        var number = _numbers[cell];
        while (_cells[number].Zone != zone)
        {
            number++;
        }

        return number;
    }

    [MethodImpl(Kernel.Optimised)]
    public Part PartOf(int number)
    {
        var (low, end, zone) = _cells[number];
        if (_mesh.Content(_grid.Index(low)) != zone)
        {
            return _mesh.PartOf(low, zone);
        }

        var box = new Bounds(_grid.Corner(low), _grid.Corner(end));
        return new Part(zone, box.Size.X * box.Size.Y * box.Size.Z, box.Centre);
    }

    [MethodImpl(Kernel.Optimised)]
    private void Divide(Place low, Place end, CellCounts wet, bool isUniform)
    {
        var content = _mesh.Content(_grid.Index(low));
        isUniform = isUniform || IsUniform(low, end, content);
        if (isUniform && content is Zone.Outside or Zone.Coolant)
        {
            return;
        }

        var (split, longest) = (-1, 0.0);
        for (var axis = 0; axis < 3; axis++)
        {
            var size = _grid.Lines[axis][end[axis]] - _grid.Lines[axis][low[axis]];
            if (end[axis] - low[axis] > 1 && size > longest && (!isUniform || IsTooLong(axis, size, low, end, wet)))
            {
                (split, longest) = (axis, size);
            }
        }

        if (split >= 0)
        {
            var line = Middle(split, low[split], end[split]);
            Divide(low, end.With(split, line), wet, isUniform);
            Divide(low.With(split, line), end, wet, isUniform);
            return;
        }

        for (var z = low.Z; z < end.Z; z++)
        {
            for (var y = low.Y; y < end.Y; y++)
            {
                _numbers.AsSpan(_grid.Index(new Place(low.X, y, z)), end.X - low.X).Fill(_cells.Count);
            }
        }

        if (_mesh.Cut(_grid.Index(low)) is { } cut)
        {
            _cells.AddRange(cut.Parts.Where(part => part.Zone > Zone.Coolant).Select(part => new SolidCell(low, end, part.Zone)));
        }
        else
        {
            _cells.Add(new SolidCell(low, end, content));
        }
    }

    [MethodImpl(Kernel.Optimised)]
    private bool IsUniform(Place low, Place end, int content)
    {
        for (var z = low.Z; z < end.Z; z++)
        {
            for (var y = low.Y; y < end.Y; y++)
            {
                if (_mesh.Contents(_grid.Index(new Place(low.X, y, z)), end.X - low.X).ContainsAnyExcept(content))
                {
                    return false;
                }
            }
        }

        return true;
    }

    [MethodImpl(Kernel.Optimised)]
    private bool IsTooLong(int axis, double size, Place low, Place end, CellCounts wet)
    {
        for (var index = low[axis]; index < end[axis]; index++)
        {
            if (size > _largest[axis][index])
            {
                return true;
            }
        }

        var near = new Bounds(_grid.Corner(low), _grid.Corner(end)).Grown(size * _clearance);
        return wet.Any(_grid.Locate(near.Low), _grid.Locate(near.High));
    }

    /// <summary>
    /// The plane nearest the middle of a range or, with none, the line. A range is always split in the same place, so
    /// the faces of neighbouring blocks nest.
    /// </summary>
    private int Middle(int axis, int low, int end)
    {
        var lines = _grid.Lines[axis];
        var (best, least) = (low + 1, double.PositiveInfinity);
        for (var line = low + 1; line < end; line++)
        {
            var distance = Math.Abs(2 * lines[line] - lines[low] - lines[end]) / (lines[end] - lines[low]) + (_grid.IsPlane[axis][line] ? 0 : 1);
            (best, least) = distance < least ? (line, distance) : (best, least);
        }

        return best;
    }
}

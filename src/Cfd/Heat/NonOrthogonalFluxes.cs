using Cfd.Compute;
using Cfd.Geometry;
using Cfd.Grid;
using Cfd.Linear;

namespace Cfd.Heat;

/// <summary>
/// The fluxes through the faces of wall layers and of cut solid cells. The matrix holds two-point conduction and upwind convection,
/// and this adds what makes both exact for a linear temperature, as a deferred correction.
/// </summary>
internal sealed class NonOrthogonalFluxes
{
    private readonly Backend _backend;
    private readonly SparseMatrix _matrix;
    private readonly LeastSquaresGradient _gradient;
    private readonly Field _flows;
    private readonly Field _corrections;
    private readonly Field _cuts;
    private readonly SparseMap _netCorrections;
    private readonly Indices _linkFaces;
    private readonly Field _linkSigns;
    private readonly Field _isLast;
    private readonly int _slots;

    /// <summary>Of the coolant's faces and of all, in whole packets.</summary>
    private readonly int _open, _count;

    /// <param name="workspace">Holds the fields.</param>
    /// <param name="cells">The rows.</param>
    /// <param name="solidFaces">The faces that are not the wall layers' own.</param>
    /// <param name="matrix">Has the faces' two-point conductances among its links.</param>
    /// <param name="links">Those links on the host.</param>
    /// <param name="flows">Through the wall layers' faces.</param>
    public NonOrthogonalFluxes(Workspace workspace, ThermalCells cells, NonOrthogonalFace[] solidFaces, SparseMatrix matrix, Links links, Field flows)
    {
        (_backend, _matrix, _flows, _slots) = (workspace.Backend, matrix, flows, cells.Packets.Count);
        var layerFaces = cells.Layers is { } layers ? layers.Tops.Length + layers.Sides.Length : 0;
        _open = _backend.WholePackets(layerFaces);
        _count = _open + _backend.WholePackets(solidFaces.Length);
        var table = new FaceTable(cells, links, _open, _count);
        Chunks.Run(cells.Domain.Threads, _count, 4096, (first, end) =>
        {
            for (var face = first; face < end; face++)
            {
                table.Set(face, face < layerFaces ? NonOrthogonalFace.OfLayers(cells, face)
                    : face >= _open && face - _open < solidFaces.Length ? solidFaces[face - _open] : new(new ThermalLink(0, 0, 0, 1, 1, 0), default, default, default));
            }
        });
        Faces = table.Copy(workspace);
        (_corrections, _cuts) = (workspace.Zeros(_count), workspace.Zeros(_open + _count));

        var (isNeeded, entries) = (new bool[cells.Rows], new List<(int Row, int Column, float Value)>(2 * _count));
        var (linkFaces, linkSigns) = (new int[links.Columns.Length], new float[links.Columns.Length]);
        for (var face = 0; face < _count; face++)
        {
            if (table.Firsts[face] != table.Seconds[face])
            {
                Add(table.Firsts[face], table.Seconds[face], face, -1);
                Add(table.Seconds[face], table.Firsts[face], face, 1);
            }
        }

        _netCorrections = new SparseMap(workspace, Links.Of(entries, cells.Rows), matrix.Rows);
        _linkFaces = workspace.Copy(links.Sliced(linkFaces, cells.CoolantRows, _backend.PacketWidth));
        _linkSigns = workspace.Copy(links.Sliced(linkSigns, cells.CoolantRows, _backend.PacketWidth));
        _isLast = workspace.Copy(Array.ConvertAll(cells.Layers?.Tops ?? [], top => top.First == top.Second ? 1f : 0));
        _gradient = new LeastSquaresGradient(workspace, cells, links, isNeeded);

        void Add(int row, int other, int face, float sign)
        {
            isNeeded[row] = true;
            entries.Add((row, face, sign));
            if (face < _open)
            {
                var link = Array.IndexOf(links.Columns, other, links.Starts[row]);
                (linkFaces[link], linkSigns[link]) = (face, sign);
            }
        }
    }

    public FaceFields Faces { get; }

    /// <summary>Puts conduction and upwind convection between layer cells in the matrix, as <see cref="AssembleCoolant"/> does between slots.</summary>
    public void Assemble(float conservation)
    {
        if (_open > 0)
        {
            _backend.Run(0, _slots + _isLast.Length, new AssembleLayers(_matrix, _linkFaces, _linkSigns, Faces.Conductances, _flows));
            _backend.Run(0, _isLast.Length, new AddNetOutflow(conservation, _isLast, _flows, _matrix.Excess.Slice(_slots, _isLast.Length)));
        }
    }

    public void FitGradient(in Field temperature, Reconstruction into) => _gradient.Fit(temperature, into);

    /// <summary>Writes each row's source plus the net heat that the corrections bring it. See <see cref="Limiter.Frozen"/> for the threshold.</summary>
    public void Correct(in Field temperature, Reconstruction profile, float? tightensBelow, Table? coolant, in Field source, in Field result)
    {
        var state = new LimitedProfile(temperature, profile.Gradient, profile.AboveColdest, profile.BelowHottest, tightensBelow is null ? 0 : 1, tightensBelow ?? 0);
        _backend.Run(0, _count, new CorrectConduction(Faces, state, _cuts, _corrections));
        if (_open > 0)
        {
            _backend.Run(0, _open, new CorrectConvection(Faces, state, _flows, coolant is null ? 0 : 1, coolant ?? default, _cuts.Slice(_count, _open), _corrections));
        }

        _backend.Run(0, _matrix.Rows, new AddMapProduct(source, _netCorrections, _corrections, result));
    }

    public void ClearCuts() => _backend.Run(0, _cuts.Length, new AddScaled(_cuts, -1, _cuts, _cuts));

    /// <summary>The faces' coefficients on the host, laid out as <see cref="FaceFields"/> reads them.</summary>
    private sealed class FaceTable(ThermalCells cells, Links links, int open, int count)
    {
        private readonly float[] _conductances = new float[count], _conduction = new float[FaceFields.Terms * count], _convection = new float[FaceFields.Terms * open];
        private readonly float[] _shares = new float[2 * count];

        public int[] Firsts { get; } = new int[count];

        public int[] Seconds { get; } = new int[count];

        public void Set(int number, in NonOrthogonalFace face)
        {
            var link = face.Link;
            (Firsts[number], Seconds[number], _conductances[number]) = (link.First, link.Second, (float)link.Conductance);
            if (link.First == link.Second)
            {
                return;
            }

            (_shares[number], _shares[count + number]) = ((float)(link.FirstResistance / link.Resistance), (float)(link.SecondResistance / link.Resistance));
            SetSide(number, 0, link.First, face.FirstOffset, face.FirstOffset - face.SecondOffset, link.FirstResistance * face.Normal, link);
            SetSide(number, 1, link.Second, face.SecondOffset, face.SecondOffset - face.FirstOffset, -link.SecondResistance * face.Normal, link);
        }

        public FaceFields Copy(Workspace workspace) => new(
            workspace.Copy(Firsts), workspace.Copy(Seconds), workspace.Copy(_conductances), workspace.Copy(_conductances), workspace.Copy(_shares),
            workspace.Copy(_conduction), workspace.Copy(_convection), open);

        private void SetSide(int number, int side, int row, Vector3D toFace, Vector3D toNeighbour, Vector3D resistance, in ThermalLink link)
        {
            var all = 0.0;
            foreach (var conductance in links.Values.AsSpan(links.Starts[row]..links.Starts[row + 1]))
            {
                all += conductance;
            }

            Store(_conduction, NonOrthogonalFace.Skew(cells, row, toFace, resistance), all / link.Conductance);
            if (number < open)
            {
                var centring = CarryHeat.Centring * resistance.Length / link.Resistance;
                Store(_convection, toFace - centring * toNeighbour, centring);
            }

            void Store(float[] terms, Vector3D offset, double last)
            {
                var (stride, scaled) = (terms.Length / FaceFields.Terms, offset / cells.Domain.Rule.Narrowest);
                var at = 4 * side * stride + number;
                (terms[at], terms[at + stride], terms[at + 2 * stride], terms[at + 3 * stride]) = ((float)scaled.X, (float)scaled.Y, (float)scaled.Z, (float)last);
            }
        }
    }
}

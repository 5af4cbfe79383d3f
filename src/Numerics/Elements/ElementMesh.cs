namespace Mms.Numerics;

/// <summary>A grid's cells as finite elements, with a continuous shape function for each node.</summary>
public sealed class ElementMesh
{
    private readonly LagrangeCell kind;
    private readonly int[] entries;
    private readonly Point[] corners;
    private readonly int metric;

    // For each entry, its places in the list of corners.
    private readonly ILookup<int, int> cornersAt;

    /// <summary>Corners come cell by cell. Past a periodic side, a corner is not where its entry is.</summary>
    internal ElementMesh(Space nodes, LagrangeCell kind, int[] entries, Point[] corners, int metric = 0)
    {
        this.kind = kind;
        this.entries = entries;
        this.corners = corners;
        this.metric = metric;
        cornersAt = Enumerable.Range(0, entries.Length).ToLookup(corner => entries[corner]);
        var masses = new double[nodes.Total];
        ForEachPoint(PointsPerAxis, (at, own) =>
        {
            for (var i = 0; i < own.Length; i++)
            {
                masses[own[i]] += at.Weight * at.Shape(i);
            }
        });
        Nodes = nodes.WithWeights((node, _) => masses[node]);
    }

    /// <summary>The grid's nodes, each weighted by the integral of its shape function.</summary>
    public Space Nodes { get; }

    /// <summary>The quadrature of assembly. The metric factor raises the degree of what it integrates.</summary>
    internal int PointsPerAxis => metric == 0 ? 2 : 3;

    internal int CornersPerCell => kind.Nodes.Count;

    private int Cells => entries.Length / CornersPerCell;

    /// <summary>
    /// The operator A for which (A y, w) is the sum of the forms that <paramref name="write"/> gives the elements.
    /// <paramref name="face"/> may add to the row of a node for each of its faces on Neumann and Robin sides.
    /// </summary>
    public Operator Operator(Action<Element> write, Action<Row, BoundaryFace>? face = null) =>
        Sum(write, face).Operator;

    /// <summary>Rows and sources are divided by the nodes' weights. The scale bounds a source's terms.</summary>
    internal (Operator Operator, double[] Source, double[] Scale) Sum(
        Action<Element> write, Action<Row, BoundaryFace>? writeFace)
    {
        var (matrices, loads) = Written(write);
        var size = CornersPerCell;
        var source = new double[Nodes.Count];
        var scale = new double[Nodes.Count];
        var sum = Numerics.Operator.Build(Nodes, Nodes, (row, node) =>
        {
            var weight = Nodes.WeightOf(node);
            foreach (var corner in cornersAt[node])
            {
                var columns = EntriesOf(corner / size);
                for (var j = 0; j < size; j++)
                {
                    row.Add(columns[j], matrices[corner * size + j] / weight);
                }
                row.Source += loads[corner] / weight;
            }
            foreach (var face in Nodes.Faces.Of(node))
            {
                writeFace?.Invoke(row, face);
            }
            source[node] = row.Source;
            scale[node] = row.SourceScale;
        });
        return (sum, source, scale);
    }

    /// <summary>Visits each quadrature point of each cell, with the entries of that cell's corners.</summary>
    internal void ForEachPoint(int pointsPerAxis, Action<QuadraturePoint, ReadOnlySpan<int>> visit)
    {
        var quadrature = new CellQuadrature(kind, pointsPerAxis, metric);
        for (var cell = 0; cell < Cells; cell++)
        {
            foreach (var at in quadrature.On(CornersOf(cell)))
            {
                visit(at, EntriesOf(cell));
            }
        }
    }

    private ReadOnlySpan<int> EntriesOf(int cell) => entries.AsSpan(cell * CornersPerCell, CornersPerCell);

    private ReadOnlySpan<Point> CornersOf(int cell) => corners.AsSpan(cell * CornersPerCell, CornersPerCell);

    // For each corner of each cell, a row of that cell's matrix and an entry of its load.
    private (double[] Matrices, double[] Loads) Written(Action<Element> write)
    {
        var size = CornersPerCell;
        var matrices = new double[entries.Length * size];
        var loads = new double[entries.Length];
        var quadrature = new CellQuadrature(kind, PointsPerAxis, metric);
        var element = new Element(size);
        for (var cell = 0; cell < Cells; cell++)
        {
            element.MoveTo(CornersOf(cell), quadrature);
            write(element);
            element.Load.CopyTo(loads, cell * size);
            for (var k = 0; k < size * size; k++)
            {
                matrices[cell * size * size + k] = element.Matrix[k / size, k % size];
            }
        }
        return (matrices, loads);
    }
}

using System.Diagnostics;
using Mms.Schemes;

namespace Mms.Benchmarks;

/// <summary>
/// Our side of the inner benchmarks. Each gives its seconds, and writes any input that its peer needs.
/// </summary>
internal static class Workloads
{
    private const string Solution = "exp(x/2)*sin(2*x + 3*y + 0.3) + x*y";

    public static string Run(string workload, string input, string path) => workload switch
    {
        "solve" => Solve(int.Parse(input)),
        "factor" => $"{Factor(input, path)}",
        _ => $"{Triangulate(input, path)}",
    };

    /// <summary>A level of speed-3d.toml, with the solver's set-up. The l2 error follows the seconds.</summary>
    private static string Solve(int cells)
    {
        var problem = new ConvectionDiffusion(
            3, "exp(x/2)*sin(2*x + 3*y + z + 0.3)", velocity: "[3 + x^2, -2*y, 1 + z]");
        var l = new RegularizedScheme(Regularizer.Exponential).Discretize(problem, Lattice(3, cells)).L;
        var nodes = l.From;
        var exact = Vectors.Of(nodes.Total, i => problem.Solution(nodes.PointOf(i)));
        var fromBoundary = l.Apply(Vectors.Of(nodes.Total, i => i < nodes.Count ? 0 : exact[i]));
        var b = Vectors.Of(nodes.Count, i => problem.Source(nodes.PointOf(i)) - fromBoundary[i]);
        double[] y = [];
        var seconds = Timed(() => y = l.Solve(b));
        var error = Math.Sqrt(y.Select((value, i) => nodes.WeightOf(i) * Math.Pow(value - exact[i], 2)).Sum());
        return $"{seconds} {error}";
    }

    private static double Factor(string kind, string path)
    {
        var l = Discretized(kind);
        var matrix = l.Interior;
        WriteColumns(matrix.Transposed(), path);
        return Timed(() => MultifrontalLu.Factor(matrix, l.From) ?? throw new InvalidOperationException("no factors"));
    }

    private static double Triangulate(string kind, string path)
    {
        var random = new Random(1);
        Point[] points = kind == "lattice"
            ? JitteredLattice.InBox(Box.Unit(2), 707, 0)
            : [.. Enumerable.Range(0, 500_000).Select(_ => new Point(random.NextDouble(), random.NextDouble()))];
        var coordinates = points.SelectMany(point => new[] { point.X, point.Y });
        File.WriteAllBytes(path, [.. coordinates.SelectMany(BitConverter.GetBytes)]);
        return Timed(() => Delaunay.Triangulate(points));
    }

    private static Operator Discretized(string kind)
    {
        var flat = new ConvectionDiffusion(2, Solution, velocity: "[60*(y - 0.47) + 5*x^2, -60*(x - 0.53) + 3*y]");
        var solid = new ConvectionDiffusion(3, Solution, velocity: "[3*y + x, -3*x, 2 + z]");
        var onLattice = new RegularizedScheme(Regularizer.Exponential);
        var onMesh = new VoronoiScheme(Regularizer.Exponential);
        return kind switch
        {
            "1023^2" => onLattice.Discretize(flat, Lattice(2, 1024)).L,
            "48^3" => onLattice.Discretize(solid, Lattice(3, 49)).L,
            _ => onMesh.Discretize(flat, (VoronoiGrid)Refinement.Delaunay(Box.Unit(2), 0.5, 708).GridAt(0)).L,
        };
    }

    private static RectangularGrid Lattice(int dimension, int cells) =>
        (RectangularGrid)Refinement.Uniform(Box.Unit(dimension), cells).GridAt(0);

    private static double Timed(Func<object> work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }

    private static void WriteColumns(SparseMatrix columns, string path)
    {
        using var file = new BinaryWriter(File.Create(path));
        file.Write((long)columns.Rows);
        var start = 0L;
        file.Write(start);
        for (var j = 0; j < columns.Rows; j++)
        {
            start += columns.ColumnsOf(j).Length;
            file.Write(start);
        }
        foreach (var entry in columns.All())
        {
            file.Write((long)entry.Column);
        }
        foreach (var entry in columns.All())
        {
            file.Write(entry.Value);
        }
    }
}

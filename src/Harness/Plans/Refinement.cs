using Mms.Harness.Discrete;
using Mms.Harness.Plans;
using Mms.Harness.Problems;

namespace Mms.Harness;

/// <summary>A sequence of ever finer grids on one domain.</summary>
public sealed partial class Refinement
{
    // Small grids are kept for the study's other schemes; large ones are not worth their memory.
    private const int MostKeptNodes = 100_000;

    private readonly Lazy<Grid>[] kept;
    private readonly Func<LevelSize, Grid> build;

    internal Refinement(string description, Type gridType, Box box, IReadOnlyList<LevelSize> levels, Func<LevelSize, Grid> build)
    {
        Limits.Require(levels.Count, Limits.Levels, "levels");
        Limits.Require(levels.Max(level => level.Nodes), Limits.Nodes, "nodes on the finest level");
        (Description, GridType, Box, Levels, this.build) = (description, gridType, box, levels, build);
        kept = [.. levels.Select(size => new Lazy<Grid>(() => build(size)))];
    }

    internal string Description { get; }

    internal Type GridType { get; }

    internal Box Box { get; }

    internal IReadOnlyList<LevelSize> Levels { get; }

    /// <summary>Whether cells count the triangles of a mesh, and not the steps along an axis.</summary>
    private bool CountsTriangles { get; init; }

    /// <summary>Equal steps along each axis, with this many cells on each level.</summary>
    public static Refinement Uniform(Box box, params int[] cells) =>
        Rectangular($"uniform on {box}", box, cells, (_, i, n) => (double)i / n);

    /// <summary>Node i of n lies at a formula of s = i/n, one for each axis, that rises from 0 to 1.</summary>
    public static Refinement Mapped(Box box, string[] map, params int[] cells) =>
        Mapped(box, [.. map.Select(text => Formula.Parse(text, "map", MapScope(new(0)))[0])], cells);

    /// <summary>Each node is moved by up to half of <paramref name="jitter"/> steps, the same way on every machine.</summary>
    public static Refinement Rough(Box box, double jitter, params int[] cells)
    {
        RequireJitter(jitter);
        return Rectangular($"rough, jitter {jitter.Show("R")}, on {box}", box, cells,
            (axis, i, n) => (i + jitter * Noise.Jitter(i, axis)) / n, jitter > 0);
    }

    internal static Scope MapScope(Scope parameters)
    {
        var scope = parameters.Copy(0);
        scope.Define("s", Expr.Variable(0));
        return scope;
    }

    internal static Refinement Mapped(Box box, Formula[] map, int[] cells)
    {
        if (map.Length != box.Dimension)
        {
            throw new InputException($"the map needs one formula for each of the {box.Dimension} axes, not {map.Length}");
        }
        RequireCells(box, cells);
        foreach (var formula in map)
        {
            var (start, end) = (formula.Unchecked(new(0)), formula.Unchecked(new(1)));
            if (!(Math.Abs(start) <= 1e-9 && Math.Abs(end - 1) <= 1e-9))
            {
                throw new InputException(
                    $"the map '{formula.Text.Shortened()}' must run from 0 to 1, and it runs from {start.Show()} to {end.Show()}");
            }
        }
        return Rectangular($"mapped by {map.Select(formula => formula.Text).Listed()} on {box}", box, cells, (axis, i, n) =>
        {
            double At(int node) => map[axis].Unchecked(new((double)node / n));
            return At(i - 1) < At(i) && At(i) < At(i + 1)
                ? At(i)
                : throw new InputException($"{map[axis].Origin} must be finite and rising, and is not near s = {((double)i / n).Show()}");
        });
    }

    internal static void RequireJitter(double jitter)
    {
        if (jitter is not (>= 0 and < 1))
        {
            throw new InputException($"the jitter must be at least 0 and less than 1, not {jitter.Show()}");
        }
    }

    internal static void RequireCells(Box box, int[] cells)
    {
        if (cells.Length == 0 || cells[0] < 2 || cells.Zip(cells.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            throw new InputException("the counts of cells must start at 2 or more and rise from level to level, as in [8, 16, 32, 64]");
        }
        Limits.Require(cells.Length, Limits.Levels, "levels");
        Limits.Require(Math.Pow(cells[^1] + 1.0, box.Dimension), Limits.Nodes, "nodes on the finest level");
    }

    internal Grid GridAt(int level) => Levels[level].Nodes <= MostKeptNodes ? kept[level].Value : build(Levels[level]);

    internal Refinement WithFinerLevel()
    {
        var finer = CountsTriangles
            ? CutInFour(Levels[^1])
            : SizeOf(Box, Progression.Next([.. Levels.Select(size => size.Cells)]));
        return new(Description, GridType, Box, [.. Levels, finer], build) { CountsTriangles = CountsTriangles };
    }

    private static LevelSize SizeOf(Box box, int cells) => new(cells, box.LongestSide / cells, Math.Pow(cells + 1.0, box.Dimension));

    private static LevelSize[] Sizes(Box box, int[] cells)
    {
        RequireCells(box, cells);
        return [.. cells.Select(n => SizeOf(box, n))];
    }

    private static Refinement Rectangular(string description, Box box, int[] cells, Func<int, int, int, double> innerNode,
        bool isRough = false)
    {
        var sizes = Sizes(box, cells);
        double[] Axis(int axis, int n) => Vectors.Of(n + 1, i => box.At(axis, i == 0 ? 0 : i == n ? 1 : innerNode(axis, i, n)));
        return new(description, typeof(RectangularGrid), box, sizes,
            size => new RectangularGrid([.. Enumerable.Range(0, box.Dimension).Select(axis => Axis(axis, size.Cells))])
            {
                IsRough = isRough,
            });
    }
}

using Mms.Harness.Problems;
using Mms.Harness.Refining;

namespace Mms.Harness;

// Products of one list of nodes for each axis, whole or cut by a domain.
public sealed partial class Refinement
{
    private const double EndsOfAMap = 1e-9;

    /// <summary>Where inner node i of n lies along an axis, from 0 to 1.</summary>
    private delegate double NodeRule(int axis, int i, int n);

    /// <summary>Equal steps along each axis, with this many cells on each level.</summary>
    public static Refinement Uniform(Box box, params int[] cells) =>
        Rectangular($"uniform on {box}", box, cells, (_, i, n) => (double)i / n);

    /// <summary>Node i of n lies at a formula of s = i/n, one for each axis, that rises from 0 to 1.</summary>
    public static Refinement Mapped(Box box, string[] map, params int[] cells) =>
        Mapped(box, [.. map.Select(text => Formula.Parse(text, "map", MapScope(new(0)))[0])], cells);

    /// <summary>
    /// Each node is moved by up to half of <paramref name="jitter"/> steps, the same way on every machine.
    /// </summary>
    public static Refinement Rough(Box box, double jitter, params int[] cells)
    {
        RequireJitter(jitter);
        double Moved(int axis, int i, int n) => (i + jitter * Noise.Jitter(i, axis)) / n;
        return Rectangular($"rough, jitter {jitter.Show("R")}, on {box}", box, cells, Moved, isRough: jitter > 0);
    }

    /// <summary>
    /// Uniform lattices cut by the domain in which the formula <paramref name="inside"/> is negative.
    /// </summary>
    public static Refinement Inside(Box box, string inside, params int[] cells) =>
        Inside(box, Formula.Parse(inside, "inside", new(box.Dimension))[0], cells);

    internal static Refinement Inside(Box box, Formula inside, int[] cells)
    {
        var sizes = Sizes(box, cells);
        var domain = new CutDomain(box, inside);
        return new($"uniform on {box}, inside {inside.Text} < 0", typeof(CutGrid), box, sizes,
            size => domain.Grid(size.Cells))
        {
            Domain = new FormulaDomain(box, inside),
        };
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
            throw new InputException(
                $"the map needs one formula for each of the {box.Dimension} axes, not {map.Length}");
        }
        RequireCells(box, cells);
        Array.ForEach(map, RequireFromZeroToOne);
        var description = $"mapped by {map.Select(formula => formula.Text).Listed()} on {box}";
        return Rectangular(description, box, cells, (axis, i, n) => MappedNode(map[axis], i, n));
    }

    private static void RequireFromZeroToOne(Formula map)
    {
        var (start, end) = (map.Unchecked(new(0)), map.Unchecked(new(1)));
        if (!(Math.Abs(start) <= EndsOfAMap && Math.Abs(end - 1) <= EndsOfAMap))
        {
            throw new InputException($"the map '{map.Text.Shortened()}' must run from 0 to 1, "
                + $"and it runs from {start.Show()} to {end.Show()}");
        }
    }

    private static double MappedNode(Formula map, int i, int n)
    {
        double At(int node) => map.Unchecked(new((double)node / n));
        if (!(At(i - 1) < At(i) && At(i) < At(i + 1)))
        {
            throw new InputException(
                $"{map.Origin} must be finite and rising, and is not near s = {((double)i / n).Show()}");
        }
        return At(i);
    }

    private static Refinement Rectangular(string description, Box box, int[] cells, NodeRule rule, bool isRough = false)
    {
        double Node(int axis, int i, int n) => box.At(axis, i % n == 0 ? i / n : rule(axis, i, n));
        double[][] Axes(int n) =>
            [.. Enumerable.Range(0, box.Dimension).Select(axis => Vectors.Of(n + 1, i => Node(axis, i, n)))];
        Grid Build(Rung size) => new RectangularGrid(Axes(size.Cells)) { IsRough = isRough };
        return new(description, typeof(RectangularGrid), box, Sizes(box, cells), Build);
    }
}

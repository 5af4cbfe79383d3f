using Mms.Harness.Discrete;
using Mms.Harness.Plans;

namespace Mms.Harness.Trials;

/// <summary>Faults in the system that a scheme gives.</summary>
internal static class OutputFaults
{
    // A share of the box that no symmetry singles out.
    private const double PlaceOfTheRow = 0.37;

    /// <summary>
    /// Changes each operator, given a row. In a real scheme L is built from the named ones, so they get the fault too.
    /// </summary>
    public static Fault.Planting InOperators(Func<Operator, int, Operator> change) => (scheme, problem, grid) =>
    {
        var system = scheme.Discretize(problem, grid);
        var target = grid.Bounds.Low + PlaceOfTheRow * grid.Bounds.Sides;
        var row = Vectors.ArgMax(system.Space.Count, i => -(system.Space.PointOf(i) - target).Length);
        return Everywhere(system, a => a.HasShapeOf(system.L) ? change(a, row) : a);
    };

    /// <summary>Changes the boundary values in the lowest tenth of the domain along x, and no flux.</summary>
    public static Fault.Planting InBoundaryValues(Func<Func<Point, double>, Point, double, double> value) =>
        (scheme, problem, grid) =>
    {
        var system = scheme.Discretize(problem, grid);
        var space = system.Space;
        var edge = Enumerable.Range(0, space.Values).Min(i => space.PointOf(i).X) + grid.Bounds.Sides.X / 10;
        double Faulty(int entry, double exact) => entry < space.Values && space.PointOf(entry).X < edge
            ? value(at => problem.Solution(at, space.FieldOf(entry)), space.PointOf(entry), InputFaults.StepOf(grid))
            : exact;

        return WithData(system, problem, Faulty);
    };

    /// <summary>
    /// Wrong boundary data, given each entry and its exact value, act as a source in the rows that use them.
    /// </summary>
    public static Discretization WithData(Discretization system, Problem problem, Func<int, double, double> faulty)
    {
        var count = system.Space.Count;
        var exact = new Truncation(system, problem).Exact;
        var used = system.L.Matrix.All().Select(entry => entry.Column).Where(column => column >= count).ToHashSet();
        var change = Vectors.Of(exact.Length, j => used.Contains(j) ? faulty(j, exact[j]) - exact[j] : 0);
        double[] source = [.. system.Parts.Source];
        Vectors.AddMultiple(source, -1, system.L.Apply(change));
        return new(system.Parts with { Source = source });
    }

    public static Discretization WithWrongWeights(BoundScheme scheme, Problem problem, Grid grid)
    {
        var system = scheme.Discretize(problem, grid);
        bool IsOuter(int point) => system.L.TouchesBoundary(point * system.Space.Components);
        var wrong = system.Space.WithWeights((point, weight) => IsOuter(point) ? weight / 2 : weight);
        Space Swapped(Space space) => space.Count == wrong.Count && space.Total == wrong.Total ? wrong : space;
        return Everywhere(system, a => new(Swapped(a.From), Swapped(a.To), a.Matrix));
    }

    public static Operator RowsScaled(Operator a, double factor, Func<int, bool> isChosen) =>
        Mapped(a, (i, _, value) => isChosen(i) ? factor * value : value);

    public static Operator WithoutStrongestNeighbour(Operator a, int row)
    {
        double Strength(int column) => column == row ? 0 : Math.Abs(a.Matrix[row, column]);
        var strongest = a.Matrix.ColumnsOf(row).ToArray().DefaultIfEmpty().MaxBy(Strength);
        return Mapped(a, (i, j, value) => i == row && j == strongest ? 0 : value);
    }

    public static Operator Transposed(Operator a)
    {
        var entries = a.Matrix.All().Select(e => e.Column < a.From.Count ? (e.Column, e.Row, e.Value) : e);
        return new(a.From, a.To, SparseMatrix.FromEntries(a.To.Count, a.From.Total, entries));
    }

    private static Operator Mapped(Operator a, Func<int, int, double, double> entry) =>
        new(a.From, a.To, a.Matrix.Map(entry));

    private static Discretization Everywhere(Discretization system, Func<Operator, Operator> change)
    {
        var faulty = new Discretization(system.Parts with { L = change(system.L) });
        foreach (var name in system.Parts.Operators.Keys)
        {
            faulty = faulty.WithOperator(name, () => change(system[name]));
        }
        return faulty;
    }
}

using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>What is asked of one level's output, whatever its format.</summary>
internal sealed record Reading(
    Problem Problem, OutsideSolver Solver, Rung Level, Norm[] Norms, List<string> Warnings)
{
    public AskedGrid Asked => Solver.GridOf(Level);

    private double Time => Solver.Time?.End ?? 0;

    public double Exact(int field, Point point) => Problem.Exact[field].At(point, Time);

    public Point Gradient(int field, Point point)
    {
        var slopes = Problem.Gradients[field];
        double Along(int axis) => axis < slopes.Length ? slopes[axis].At(point, Time) : 0;
        return new(Along(0), Along(1), Along(2));
    }

    /// <summary>What a file may call a field: by a name of its own, or as a component of its vector.</summary>
    public List<(string Name, int? Component)> NamesOf(int field)
    {
        var name = Problem.Fields[field];
        if (Solver.FieldNames.TryGetValue(name, out var given))
        {
            return [(given, null)];
        }
        if (Problem.VectorOf(name) is not { } vector)
        {
            return [(name, null)];
        }
        var component = Problem.ComponentsNamed(vector).ToList().IndexOf(name);
        var stored = Solver.FieldNames.GetValueOrDefault(vector, vector);
        return [($"{stored}{component + 1}", null), (stored, component)];
    }

    /// <summary>Cells from all over a field's grid, from the places and the weights of them all.</summary>
    public Cell[] CellsOf(Support support, int count, Func<int, (Point Centre, double Weight)> weighted)
    {
        var sides = Asked.Domain.Bounds.Sides;
        var shape = support.Grid is { } grid
            ? Asked.Domain.PerAxis(axis => grid.Spacing[axis] * sides[axis])
            : Asked.FinestSteps;
        return Cell.Sampled(count, weighted, shape, Problem);
    }
}

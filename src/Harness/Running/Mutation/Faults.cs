using Mms.Harness.Plans;
using Mms.Harness.Problems;

namespace Mms.Harness.Running;

/// <summary>A slip that authors of schemes make, and what would catch it where the checks do not.</summary>
internal sealed record Fault(string Name, string Advice, Func<BoundScheme, Problem, Grid, Discretization> Discretize)
{
    public BoundScheme PlantIn(BoundScheme scheme) => scheme with { Discretize = (problem, grid) => Discretize(scheme, problem, grid) };
}

/// <summary>Faults that can be planted in any scheme, since they touch only what goes into it or comes out of it.</summary>
internal static class Faults
{
    private const string FinerLevels =
        "an error of first order hides under a scheme of first order, or on coarse levels: add finer levels, or keep a baseline";
    private const string Structure = "claim adjointness, conservation or polynomial-exactness, which see a single row";
    private const string Stronger = "claim an order, and give the term a weight like that of the others";

    public static readonly Fault[] All =
    [
        OfCoefficients("convection-sign", Stronger, (key, value, _) => key == "velocity" ? -value : value),
        OfCoefficients("convection-dropped", Stronger, (key, value, _) => key == "velocity" ? 0 : value),
        OfCoefficients("coefficient-factor", Stronger, (key, value, _) => key is "diffusion" or "a" ? 2 * value : value),
        OfCoefficients("coefficient-half-cell-off", FinerLevels, (_, value, grid) => Shifted(value, grid)),
        OfCoefficients("coefficient-axes-swapped", "use coefficients that are not symmetric in x and y",
            (_, value, grid) => Swapped(value, grid)),
        new("convection-form", "use a velocity whose divergence is not zero",
            (scheme, problem, grid) => scheme.Discretize(InTheOtherForm(problem), grid)),
        OfSource("source-sign", Stronger, (value, _) => -value),
        OfSource("source-half-cell-off", FinerLevels, Shifted),
        OfSource("source-axes-swapped", "use a solution that is not symmetric in x and y", Swapped),
        OfOperators("operator-factor", "claim polynomial-exactness, or add finer levels", (a, _) => 1.02 * a),
        OfOperators("operator-transposed", "use a velocity or a grid that makes the operator far from self-adjoint",
            (a, _) => Transposed(a)),
        OfOperators("one-row-scaled", Structure, (a, row) => Mapped(a, (i, _, value) => i == row ? 1.5 * value : value)),
        OfOperators("one-entry-dropped", Structure,
            (a, row) => Mapped(a, (i, j, value) => i == row && j == StrongestNeighbour(a, row) ? 0 : value)),
        OfOperators("boundary-rows-scaled", Structure, (a, _) => Mapped(a, (i, _, value) => a.TouchesBoundary(i) ? 0.5 * value : value)),
        OfBoundary("boundary-value-zero", "use boundary data that are not zero", (_, _, _) => 0),
        OfBoundary("boundary-value-half-cell-off", FinerLevels, (u, point, step) => u.At(point with { X = point.X + step / 2 })),
        new("wrong-weight", "claim adjointness or conservation, which use the weights",
            (scheme, problem, grid) => WithWrongWeights(scheme.Discretize(problem, grid))),
    ];

    private static double StepOf(Grid grid) => grid.Bounds.LongestSide / (Math.Pow(grid.Nodes.Count, 1.0 / grid.Dimension) + 1);

    private static Expr Shifted(Expr value, Grid grid) =>
        value.Substitute(axis => Expr.Variable(axis) + (axis == 0 ? StepOf(grid) / 2 : 0));

    private static Expr Swapped(Expr value, Grid grid) =>
        value.Substitute(axis => Expr.Variable(axis < 2 && grid.Dimension > 1 ? 1 - axis : axis));

    private static Problem InTheOtherForm(Problem problem) => problem is ConvectionDiffusion { Form: var form } and not Poisson
        ? new ConvectionDiffusion(problem.Data with { Source = problem.Sources },
            form == ConvectionForm.Divergent ? ConvectionForm.Nondivergent : ConvectionForm.Divergent)
        : problem;

    private static Fault OfCoefficients(string name, string advice, Func<string, Expr, Grid, Expr> change) =>
        new(name, advice, (scheme, problem, grid) =>
        {
            var data = WithDefaults(problem).MapCoefficients((key, value) => change(key, value, grid));
            return scheme.Discretize(problem.With(data with { Source = problem.Sources }), grid);
        });

    private static ProblemData WithDefaults(Problem problem) =>
        problem is ConvectionDiffusion && !problem.Data.Coefficients.ContainsKey("diffusion")
            ? problem.Data with { Coefficients = problem.Data.Coefficients.Add("diffusion", problem.Data.Coefficient("diffusion", 1, 1)) }
            : problem.Data;

    private static Fault OfSource(string name, string advice, Func<Expr, Grid, Expr> change) => new(name, advice, (scheme, problem, grid) =>
        scheme.Discretize(
            problem.With(problem.Data with { Source = Array.ConvertAll(problem.Sources, f => f.With(change(f.Expr, grid))) }), grid));

    // The boundary values in the lowest tenth of the domain along x.
    private static Fault OfBoundary(string name, string advice, Func<Formula, Point, double, double> value) =>
        new(name, advice, (scheme, problem, grid) =>
        {
            var system = scheme.Discretize(problem, grid);
            var space = system.Space;
            var edge = Enumerable.Range(0, space.Total).Min(i => space.PointOf(i).X) + grid.Bounds.Sides.X / 10;
            return new(system.Parts with
            {
                Boundary = (i, exact) =>
                    space.PointOf(i).X < edge ? value(problem.Exact[i % space.Components], space.PointOf(i), StepOf(grid)) : exact,
            });
        });

    // The named operators get the fault too: in a real scheme L is built from them, so an identity between them would not see it.
    private static Fault OfOperators(string name, string advice, Func<Operator, int, Operator> change) =>
        new(name, advice, (scheme, problem, grid) =>
        {
            var system = scheme.Discretize(problem, grid);
            var target = grid.Bounds.Low + 0.37 * grid.Bounds.Sides;
            var row = Vectors.ArgMax(system.Space.Count, i => -(system.Space.PointOf(i) - target).Length);
            return Everywhere(system, a => a.HasShapeOf(system.L) ? change(a, row) : a);
        });

    private static Discretization Everywhere(Discretization system, Func<Operator, Operator> change) =>
        system.Parts.Operators.Keys.Aggregate(new Discretization(system.Parts with { L = change(system.L) }),
            (faulty, name) => faulty.WithOperator(name, () => change(system[name])));

    private static Discretization WithWrongWeights(Discretization system)
    {
        var wrong = system.Space.WithWeights((point, weight) =>
            system.L.TouchesBoundary(point * system.Space.Components) ? weight / 2 : weight);
        Space Swapped(Space space) => space.Count == wrong.Count && space.Total == wrong.Total ? wrong : space;
        return Everywhere(system, a => new(Swapped(a.From), Swapped(a.To), a.Matrix));
    }

    private static Operator Mapped(Operator a, Func<int, int, double, double> entry) => new(a.From, a.To, a.Matrix.Map(entry));

    private static int StrongestNeighbour(Operator a, int row) =>
        a.Matrix.ColumnsOf(row).ToArray().MaxBy(j => j == row ? 0 : Math.Abs(a.Matrix[row, j]));

    private static Operator Transposed(Operator a) => new(a.From, a.To,
        SparseMatrix.FromEntries(a.To.Count, a.From.Total,
            a.Matrix.All().Select(e => e.Column < a.From.Count ? (e.Column, e.Row, e.Value) : e)));
}

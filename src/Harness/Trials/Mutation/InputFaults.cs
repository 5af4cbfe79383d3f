using Mms.Harness.Plans;
using Mms.Harness.Problems;

namespace Mms.Harness.Trials;

/// <summary>Faults in the problem that a scheme is given. The solution that it is held to stays.</summary>
internal static class InputFaults
{
    public static double StepOf(Grid grid) =>
        grid.Bounds.LongestSide / (Math.Pow(grid.Nodes.Count, 1.0 / grid.Dimension) + 1);

    public static Expr Shifted(Expr value, Grid grid) =>
        value.Substitute(axis => Expr.Variable(axis) + (axis == 0 ? StepOf(grid) / 2 : 0));

    public static Expr Swapped(Expr value, Grid grid) =>
        value.Substitute(axis => Expr.Variable(axis < 2 && grid.Dimension > 1 ? 1 - axis : axis));

    public static Fault.Planting Scaling(double factor, params string[] keys) =>
        InCoefficients((key, value, _) => keys.Contains(key) ? factor * value : value);

    public static Fault.Planting InCoefficients(Func<string, Expr, Grid, Expr> change) => (scheme, problem, grid) =>
    {
        var data = WithDefaults(problem).MapCoefficients((key, value) => change(key, value, grid));
        return scheme.Discretize(problem.With(data with { Source = problem.Sources }), grid);
    };

    public static Fault.Planting InSource(Func<Expr, Grid, Expr> change) => (scheme, problem, grid) =>
    {
        var sources = Array.ConvertAll(problem.Sources, source => source.With(change(source.Expr, grid)));
        return scheme.Discretize(problem.With(problem.Data with { Source = sources }), grid);
    };

    public static Discretization InTheOtherForm(BoundScheme scheme, Problem problem, Grid grid)
    {
        if (problem is ConvectionDiffusion { Form: var form } and not Poisson)
        {
            var other = form == ConvectionForm.Divergent ? ConvectionForm.Nondivergent : ConvectionForm.Divergent;
            problem = new ConvectionDiffusion(problem.Data with { Source = problem.Sources }, other);
        }
        return scheme.Discretize(problem, grid);
    }

    private static ProblemData WithDefaults(Problem problem)
    {
        var data = problem.Data;
        var lacksDiffusion = problem is ConvectionDiffusion && !data.Coefficients.ContainsKey("diffusion");
        return lacksDiffusion ? data.With("diffusion", data.Coefficient("diffusion", 1, 1)) : data;
    }
}

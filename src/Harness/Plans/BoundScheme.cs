using System.Text.Json;
using Mms.Harness.Problems;

namespace Mms.Harness.Plans;

/// <summary>
/// A scheme with its kinds of problem and grid settled, so that the harness can call it without knowing them.
/// </summary>
internal sealed record BoundScheme(
    Func<Problem, Grid, Discretization> Discretize, Func<Problem, Grid, IEnumerable<Claim>> Claims)
{
    public static BoundScheme Of(IScheme scheme, Problem problem, Type grid)
    {
        var kind = KindsOf(scheme)
            .Find(kind => kind.Problem.IsInstanceOfType(problem) && kind.Grid.IsAssignableFrom(grid));
        if (kind is null)
        {
            throw new InputException(
                $"the scheme takes {Takes(scheme)}, and the study has {new Kind(problem.GetType(), grid)}");
        }
        var bind = new Func<IScheme, BoundScheme>(Bind<Problem, Grid>).Method.GetGenericMethodDefinition();
        return bind.MakeGenericMethod(kind.Problem, kind.Grid).CreateDelegate<Func<IScheme, BoundScheme>>()(scheme);
    }

    public static string Takes(IScheme scheme) => string.Join(" or ", KindsOf(scheme));

    private static List<Kind> KindsOf(IScheme scheme) =>
    [
        .. from type in scheme.GetType().GetInterfaces()
           where type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IScheme<,>)
           select new Kind(type.GenericTypeArguments[0], type.GenericTypeArguments[1]),
    ];

    private static BoundScheme Bind<TProblem, TGrid>(IScheme scheme)
        where TProblem : Problem
        where TGrid : Grid
    {
        var typed = (IScheme<TProblem, TGrid>)scheme;
        return new(
            (problem, grid) => typed.Discretize((TProblem)problem, (TGrid)grid),
            (problem, grid) => typed.Claims((TProblem)problem, (TGrid)grid));
    }

    private sealed record Kind(Type Problem, Type Grid)
    {
        public override string ToString() => $"{Describe(Problem)} on {Describe(Grid)}";

        private static string Describe(Type type) => type.Name switch
        {
            nameof(RectangularGrid) => "a rectangular grid (uniform, mapped or rough)",
            nameof(CutGrid) => "a uniform grid cut by domain.inside",
            nameof(VoronoiGrid) => "a triangle mesh (delaunay or files)",
            nameof(Numerics.Grid) => "any grid",
            nameof(CustomEquation) => "a custom equation",
            _ => JsonNamingPolicy.KebabCaseLower.ConvertName(type.Name),
        };
    }
}

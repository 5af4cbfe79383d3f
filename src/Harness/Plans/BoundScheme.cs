using System.Reflection;
using Mms.Harness.Problems;

namespace Mms.Harness.Plans;

/// <summary>A scheme with its kinds of problem and grid settled, so that the harness can call it without knowing them.</summary>
internal sealed record BoundScheme(Func<Problem, Grid, Discretization> Discretize, Func<Problem, Grid, IEnumerable<Claim>> Claims)
{
    public static IEnumerable<(Type Problem, Type Grid)> KindsOf(IScheme scheme) => scheme.GetType().GetInterfaces()
        .Where(type => type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IScheme<,>))
        .Select(type => (type.GenericTypeArguments[0], type.GenericTypeArguments[1]));

    public static BoundScheme Of(IScheme scheme, Problem problem, Type grid)
    {
        var kinds = KindsOf(scheme).ToList();
        var index = kinds.FindIndex(kind => kind.Problem.IsInstanceOfType(problem) && kind.Grid.IsAssignableFrom(grid));
        if (index < 0)
        {
            throw new InputException(
                $"the scheme takes {Takes(scheme)}, and the study has {Describe(problem.GetType())} on {Describe(grid)}");
        }
        var bind = typeof(BoundScheme).GetMethod(nameof(Bind), BindingFlags.NonPublic | BindingFlags.Static)!;
        return (BoundScheme)bind.MakeGenericMethod(kinds[index].Problem, kinds[index].Grid).Invoke(null, [scheme])!;
    }

    public static string Takes(IScheme scheme) =>
        string.Join(" or ", KindsOf(scheme).Select(kind => $"{Describe(kind.Problem)} on {Describe(kind.Grid)}"));

    private static BoundScheme Bind<TProblem, TGrid>(IScheme<TProblem, TGrid> scheme) where TProblem : Problem where TGrid : Grid =>
        new((problem, grid) => scheme.Discretize((TProblem)problem, (TGrid)grid),
            (problem, grid) => scheme.Claims((TProblem)problem, (TGrid)grid));

    private static string Describe(Type type) => type.Name switch
    {
        nameof(RectangularGrid) => "a rectangular grid (uniform, mapped or rough)",
        nameof(CutGrid) => "a uniform grid cut by domain.inside",
        nameof(VoronoiGrid) => "a triangle mesh (delaunay or files)",
        nameof(Grid) => "any grid",
        nameof(CustomEquation) => "a custom equation",
        _ => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(type.Name),
    };
}

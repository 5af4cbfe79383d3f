using System.Text.Json;
using Mms.Harness.Discrete;
using Mms.Harness.Formats;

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
        RequireFeatures(scheme, problem);
        var bind = new Func<IScheme, BoundScheme>(Bind<Problem, Grid>).Method.GetGenericMethodDefinition();
        return bind.MakeGenericMethod(kind.Problem, kind.Grid).CreateDelegate<Func<IScheme, BoundScheme>>()(scheme);
    }

    public static string Takes(IScheme scheme) => string.Join(" or ", KindsOf(scheme));

    private static void RequireFeatures(IScheme scheme, Problem problem)
    {
        static string Listed(Features features) => Enum.GetValues<Features>()
            .Where(one => one != Features.None && features.HasFlag(one))
            .Select(one => one switch
            {
                Features.Reaction => "a reaction",
                Features.Materials => "materials",
                Features.Periodic => "periodic sides",
                Features.Neumann or Features.Robin => $"{one} sides",
                _ => $"{Names.Of(one)} coordinates",
            })
            .Listed();

        var lacking = problem.Features & ~scheme.Accepts;
        if (lacking != Features.None)
        {
            var besides = scheme.Accepts == Features.None ? "alone" : $"and {Listed(scheme.Accepts)}";
            throw new InputException(
                $"the study has {Listed(lacking)}, and {scheme.Name} takes Dirichlet data {besides}; "
                + "'mms schemes' lists what each scheme takes, and one of your own says so with Accepts");
        }
    }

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
            (problem, grid) => Linearisation.Of(
                typed.Discretize((TProblem)problem, (TGrid)problem.Data.Geometry.Fit(grid)), problem),
            (problem, grid) => typed.Claims((TProblem)problem, (TGrid)problem.Data.Geometry.Fit(grid)));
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

using static Mms.Schemes.Term;

namespace Mms.Schemes;

/// <summary>
/// Convection and diffusion with a full tensor, on the vertices and the cell centres of any 2D rectangular grid
/// together.
/// </summary>
public sealed partial class CombinedScheme : IScheme<ConvectionDiffusion, RectangularGrid>
{
    private const string Decoupled = "two five-point schemes";
    private const string Laplacian = "Λ";

    /// <inheritdoc/>
    public string Name => "combined";

    /// <inheritdoc/>
    public string Citation =>
        "P. N. Vabishchevich, Operator-difference approximations on non-standard rectangular grids (2024)";

    /// <inheritdoc/>
    public Features Accepts => Features.Reaction;

    /// <inheritdoc/>
    public Discretization Discretize(ConvectionDiffusion problem, RectangularGrid grid)
    {
        var combined = new CombinedGrid(grid);
        var grad = combined.ToMidpoints(components: 1, [Dx()], [Dy()]); // (5)
        var div = combined.ToNodes(components: 2, [Dx(0), Dy(1)]); // (8)
        var k = DiffusionTensor(problem, grad.To);
        var d = -div * (k * grad); // (26)
        var convection = ConvectionOn(combined, problem); // (31), (33), (35)
        var l = problem.HasVelocity ? d + convection.Operator(problem.Form) : d;
        var reaction = new ReactionTerm(problem);
        if (reaction.IsPresent)
        {
            l += reaction.AtNodes(combined.Nodes);
        }

        var system = new Discretization(l, SourceAt(problem, combined.Nodes));
        return convection.NameOperators(system)
            .WithOperator("grad", () => grad)
            .WithOperator("div", () => div)
            .WithOperator("D", () => d)
            .WithOperator(Laplacian, () => -div * grad)
            .WithOperator(Decoupled, () => combined.Diffusion(link => DiffusionAlong(problem, link)))
            .WithEnergy("D");
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, RectangularGrid grid)
    {
        var combined = new CombinedGrid(grid);
        var kappa = Least(combined.Midpoints, point => LeastEigenvalue(problem.DiffusionTensor(point)));
        var reaction = new ReactionRange(problem, combined);
        var order = Order(grid, HasJoints(problem, combined.Nodes) ? 1 : 2)
            .Provided(ResolvesTheFlow(problem, grid, combined.Nodes), "a cell Péclet number |θ| ≤ 1");
        return
        [
            reaction.Order(order, LongestStep(grid), kappa * combined.Friedrichs, kappa),
            Claim.PolynomialExactness(problem.HasVelocity ? 0 : 1),
            .. Diffusion(problem, combined, kappa),
            .. ConvectionIdentities(problem),
            .. ConvectionBounds(problem, combined, kappa, reaction),
            .. Decoupling(problem, combined, reaction),
        ];
    }

    private static Claim Order(RectangularGrid grid, int order) =>
        Claim.Order(order).OnceAcross(grid.Bounds, LongestStep(grid));

    private static double LongestStep(RectangularGrid grid) =>
        Math.Max(grid.Bounds.Sides.X / grid.Cells(0), grid.Bounds.Sides.Y / grid.Cells(1));

    // Its convection is central, which shows any order on a grid that does not resolve it.
    private static bool ResolvesTheFlow(ConvectionDiffusion problem, RectangularGrid grid, Space nodes)
    {
        var (hx, hy) = (WidestCell(grid.Coordinates(0)), WidestCell(grid.Coordinates(1)));
        bool IsResolvedAt(Point point)
        {
            var v = problem.Velocity(point);
            var reach = Math.Max(hx * Math.Abs(v.X), hy * Math.Abs(v.Y));
            return !Threshold.IsPassed(reach / 2, LeastEigenvalue(problem.DiffusionTensor(point)));
        }
        return !problem.HasVelocity || Enumerable.Range(0, nodes.Count).Select(nodes.PointOf).All(IsResolvedAt);
    }

    private static double WidestCell(ReadOnlySpan<double> coordinates)
    {
        var x = coordinates.ToArray();
        return x.Zip(x.Skip(1), (left, right) => right - left).Max();
    }

    // Only the unknowns count: a piece that ends on the boundary, as in abs(x) at x = 0, makes no joint.
    private static bool HasJoints(ConvectionDiffusion problem, Space nodes) =>
        Enumerable.Range(0, nodes.Count).Any(node => !problem.SharesMaterial(nodes.PointOf(0), nodes.PointOf(node)));

    // By (11), (Λ y, y) is ‖grad y‖².
    private static Claim[] Diffusion(ConvectionDiffusion problem, CombinedGrid grid, double kappa) =>
    [
        Claim.NegativeAdjoint("grad", "div").From("(11)"),
        Claim.SelfAdjoint("D").From("(29)"),
        Claim.Conservation(problem.IsConservationLaw() ? "L" : "D"),
        Claim.PositiveDefinite("D", atLeast: kappa * grid.Friedrichs).From("(29)"),
        Claim.Inequality("D", Laplacian, atLeast: kappa).Observed().From("(27)"),
        Claim.SelfAdjoint(Laplacian).From("After (11)"),
        Claim.PositiveDefinite(Laplacian, atLeast: grid.Friedrichs).From("(28)"),
        Claim.PositiveDefinite(Laplacian).TendsTo(grid.FriedrichsLimit, order: 2).Observed().From("(17), (28)"),
    ];

    private static IEnumerable<Claim> ConvectionIdentities(ConvectionDiffusion problem)
    {
        if (!problem.HasVelocity)
        {
            yield break;
        }
        yield return Claim.NegativeAdjoint("C1", "C2").From("(36)");
        yield return Claim.SkewAdjoint("C0").From("(36)");
        yield return Claim.Identity("C2", "C1", "div v").From("(32)");
        yield return Claim.Identity("C0", "C1", "½ div v").From("(32), (34)");
        yield return Claim.Conservation("C2").From("(30)");
        if (problem.HasStreamFunction)
        {
            yield return Claim.Identity("C2", "C1").From("(14), (32)");
        }
    }

    private static Claim[] ConvectionBounds(
        ConvectionDiffusion problem, CombinedGrid grid, double kappa, ReactionRange reaction)
    {
        var convection = ConvectionOn(grid, problem);
        return
        [
            convection.Energy(problem.Form),
            convection.Subordination(problem.Form, kappa, m0: 1 / grid.Friedrichs),
            convection.APrioriBound(problem.Form, delta: kappa * grid.Friedrichs + reaction.Least).From("After (36)"),
        ];
    }

    // With a diagonal tensor, the vertices and the centres each have their classical scheme.
    private static IEnumerable<Claim> Decoupling(ConvectionDiffusion problem, CombinedGrid grid, ReactionRange reaction)
    {
        if (!problem.HasDiagonalDiffusion)
        {
            yield break;
        }
        yield return Claim.AtMost("coupling of the two grids", 0, level => Coupling(level, grid))
            .Observed()
            .From("After (35)");
        yield return Claim.Identity("D", Decoupled).From("After (35)");
        if (!problem.HasVelocity)
        {
            yield return reaction.IfNonNegative(Claim.MaximumPrinciple());
        }
    }

    // The greatest response on one grid to a unit source on the other, as a share of the greatest response anywhere.
    private static double Coupling(LevelView level, CombinedGrid grid)
    {
        var unknowns = Enumerable.Range(0, level.Space.Count);
        double LeakFrom(Func<int, bool> isSource)
        {
            var y = level.Solve([.. unknowns.Select(node => isSource(node) ? 1.0 : 0)]);
            return unknowns.Max(node => isSource(node) ? 0 : Math.Abs(y[node])) / y.Max(Math.Abs);
        }
        return Math.Max(LeakFrom(grid.IsVertex), LeakFrom(node => !grid.IsVertex(node)));
    }

    // From ψ, b is grad ψ (5) turned by a right angle. A link's Face is halved, as the volumes are.
    private static LinkConvection ConvectionOn(CombinedGrid grid, ConvectionDiffusion problem) =>
        new(problem, grid, (int node, in Link link) => problem.HasStreamFunction
            ? problem.FluxBetween(grid.FaceEnds(node, link)) / (2 * link.Face)
            : problem.VelocityAlong(link));

    // K, which multiplies the vector at each midpoint.
    private static Operator DiffusionTensor(ConvectionDiffusion problem, Space vectors)
    {
        var isDiagonal = problem.HasDiagonalDiffusion;
        return Operator.Build(vectors, vectors, (row, entry) =>
        {
            var tensor = problem.DiffusionTensor(vectors.PointOf(entry));
            var axis = entry % 2;
            var tensorRow = axis == 0 ? tensor.X : tensor.Y;
            row.Add(entry, tensorRow[axis]);
            if (!isDiagonal)
            {
                var otherComponent = entry ^ 1;
                row.Add(otherComponent, tensorRow[1 - axis]);
            }
        });
    }

    private static double DiffusionAlong(ConvectionDiffusion problem, in Link link)
    {
        var tensor = problem.DiffusionTensor(link.Midpoint);
        return link.Direction.X != 0 ? tensor.X.X : tensor.Y.Y;
    }

    private static double[] SourceAt(Problem problem, Space space) =>
        [.. Enumerable.Range(0, space.Count).Select(i => problem.Source(space.PointOf(i), i % space.Components))];

    private static double Least(Space space, Func<Point, double> value) =>
        Enumerable.Range(0, space.Count).Min(i => value(space.PointOf(i)));

    // This quotient does not cancel under strong anisotropy, as the usual difference does.
    private static double LeastEigenvalue((Point X, Point Y, Point Z) k)
    {
        var determinant = k.X.X * k.Y.Y - k.X.Y * k.Y.X;
        var greatestEigenvalue = (k.X.X + k.Y.Y) / 2 + double.Hypot((k.X.X - k.Y.Y) / 2, k.X.Y);
        return determinant / greatestEigenvalue;
    }
}

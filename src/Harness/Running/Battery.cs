namespace Mms.Harness;

/// <summary>Chooses studies for a scheme: on each kind of grid, the hardest problems that it does not refuse.</summary>
internal sealed class Battery(IScheme scheme)
{
    private static readonly string[] Maps = ["s + 0.06*sin(2*pi*s)", "(exp(s) - 1)/(e - 1)", "s*(2 + s)/3"];
    private static readonly (double, double)[] Ranges = [(0.1, 1.2), (-0.2, 0.7), (0.3, 1.1)];

    private readonly List<string> refusals = [];

    public List<Study> Studies()
    {
        var studies = (
            from dimension in Enumerable.Range(1, 3)
            from kind in dimension == 2 ? ["uniform", "mapped", "rough", "delaunay", "curved"] : dimension == 1 ? ["uniform", "mapped"]
                : new[] { "mapped", "uniform" }
            from family in Families(dimension)
            let study = family.Problems.Select(problem => Accepted($"battery-{dimension}d-{kind}{family.Name}", kind, problem))
                .FirstOrDefault(found => found is not null)
            where study is not null
            select study).ToList();
        // 3D is slow, and one grid there shows what the third axis adds.
        studies = [.. studies.DistinctBy(study => study.Problem.Dimension == 3 ? "3d" : study.Setup.Problem + study.Setup.Grid)];
        return studies.Count > 0
            ? studies
            : throw new InputException(
                $"{scheme.Name} refuses every problem of the battery: {string.Join("; ", refusals.Distinct().Take(3))}");
    }

    // Each family runs from hard to easy. A problem is made for a wave number, so that high orders stay clear of round-off.
    private static IEnumerable<(string Name, IEnumerable<Func<int, Problem>> Problems)> Families(int d)
    {
        string Vector(params string[] items) => $"[{items.Take(d).Listed()}]";
        string In(string formula) => d == 3 ? formula : d == 2 ? formula.Replace("z", "0", StringComparison.Ordinal)
            : formula.Replace("z", "0", StringComparison.Ordinal).Replace("y", "0", StringComparison.Ordinal);
        string U(int k) => In($"exp(x/2)*sin({k}*(2*x + 3*y + z) + 0.3) + x*(1 + y)");
        // 3D grids are coarse, so there the flow is slow enough for them.
        var velocity = In(Vector("3 + x^2 + y", "-2 - x*y + y/2", "1 + z + x")) + (d == 3 ? "/3" : "");
        string?[] diffusions =
            [d == 1 ? null : In(Vector(Vector("2 + x*y", "0.3*sin(x + y)", "0.1"), Vector("0.3*sin(x + y)", "1 + x^2", "0"),
                Vector("0.1", "0", "1 + z"))), In("1 + x^2/2 + x*y/3 + z/4"), "0.7"];
        IEnumerable<Func<int, Problem>> With(string? v, ConvectionForm form) =>
            diffusions.OfType<string>().Select(k => (Func<int, Problem>)(waves => new ConvectionDiffusion(d, U(waves), k, v, form)));
        foreach (var form in Enum.GetValues<ConvectionForm>())
        {
            yield return ($"-{Names.Of(form)}", With(velocity, form));
        }
        yield return ("", With(null, default).Append(waves => new Poisson(d, U(waves))));
        yield return ("-elasticity",
            [waves => new Elasticity(d, In(Vector(U(waves), "cos(x - 2*y) + x^2*y", "sin(x + y - z)")), In("2 + x*y"), "1 + x")]);
        yield return ("-derivative", d > 1 ? [] : [waves => new Derivative(U(3 * waves), 2), waves => new Derivative(U(3 * waves), 1)]);
    }

    private static Refinement Grids(string kind, int dimension, double order = 2)
    {
        var box = new Box(Ranges[..dimension]);
        int[] cells = (dimension, order) switch
        {
            (3, _) => [8, 12, 16, 24, 32],
            // Close levels would magnify a rough grid's scatter.
            (_, >= 3) when kind != "rough" => [16, 24, 32, 48, 64, 96],
            (1, _) => [16, 32, 64, 128, 256, 512],
            _ => [8, 16, 32, 64, 128],
        };
        return kind switch
        {
            "uniform" => Refinement.Uniform(box, cells),
            "mapped" => Refinement.Mapped(box, Maps[..dimension], cells),
            "rough" => Refinement.Rough(box, 0.3, [.. cells.Append(256)]),
            "delaunay" => Refinement.Delaunay(box, 0.5, cells),
            _ => Refinement.Inside(box, "(x - 0.64)^2/0.25 + (y - 0.26)^2/0.16 + (x - 0.64)*(y - 0.26) - 1",
                [.. cells.Skip(1).Append(256)]),
        };
    }

    private Study? Accepted(string name, string kind, Func<int, Problem> pose)
    {
        try
        {
            var problem = pose(1);
            var grids = Grids(kind, problem.Dimension);
            var (bound, grid) = (BoundScheme.Of(scheme, problem, grids.GridType), grids.GridAt(0));
            var system = bound.Discretize(problem, grid);
            // A scheme that never looks at the velocity is one for diffusion alone. It is told so, and not failed for it.
            if (problem is ConvectionDiffusion { HasVelocity: true } && IgnoresVelocity(bound, problem, grid, system))
            {
                refusals.Add(NoConvection);
                return null;
            }
            var order = bound.Claims(problem, grid).OfType<OrderClaim>().Select(claim => claim.Claimed).DefaultIfEmpty().Max();
            string[] notes = refusals.Contains(NoConvection) ? [NoConvection] : [];
            return new(name, order < 3 || problem.Dimension == 3 ? problem : pose(order < 5 ? 2 : 4),
                Grids(kind, problem.Dimension, order), scheme)
            {
                Notes = notes,
            };
        }
        catch (InputException refusal)
        {
            refusals.Add(refusal.Message);
            return null;
        }
        catch (Exception)
        {
            // Only a refusal excuses a problem. The study's run meets this fault again, and reports it.
            return new(name, pose(1), Grids(kind, pose(1).Dimension), scheme);
        }
    }

    private static string NoConvection =>
        "The scheme ignores the velocity, so the battery gave it none. If it is meant for diffusion alone, have it refuse a velocity.";

    private static bool IgnoresVelocity(BoundScheme bound, Problem problem, Grid grid, Discretization system) =>
        bound.Discretize(problem.With(problem.Data.MapCoefficients((key, value) => key == "velocity" ? 0 : value)), grid).L.Matrix.All()
            .SequenceEqual(system.L.Matrix.All());
}

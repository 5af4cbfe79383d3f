namespace Mms.Tests;

/// <summary>A scheme made of a function and some claims.</summary>
internal sealed class Sketch(
    Func<ConvectionDiffusion, RectangularGrid, Discretization> discretize, params Claim[] claims)
    : IScheme<ConvectionDiffusion, RectangularGrid>
{
    public const string Wave = "exp(x/2)*sin(2*x + 3*y + 0.3) + x*y";

    public static readonly ConvectionDiffusion Diffusing = new(2, Wave, "1 + x*y");
    public static readonly ConvectionDiffusion Flowing = new(2, Wave, "1 + x*y", "[3 + x^2 + y, -2 - x*y]");

    public string Name => "sketch";

    public static Refinement Square(params int[] cells) => Refinement.Uniform(Box.Unit(2), cells);

    /// <summary>
    /// The balance method with central convection, and whatever <paramref name="slip"/> adds to each row.
    /// </summary>
    public static Discretization Balance(ConvectionDiffusion p, Grid grid, Action<Row, Node> slip = null) =>
        grid.Assemble((row, node) =>
        {
            foreach (var link in node.Links)
            {
                row.Flux(link,
                    p.Diffusion(link.Midpoint) / link.Length - p.Velocity(link.Midpoint).Dot(link.Direction) / 2);
            }
            row.Source = p.Source(node.Point);
            slip?.Invoke(row, node);
        });

    public Discretization Discretize(ConvectionDiffusion problem, RectangularGrid grid) => discretize(problem, grid);

    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, RectangularGrid grid) => claims;

    public RunResult Run(Problem problem, Refinement grids) => new Study("study", problem, grids, this).Run()[0];
}

internal static class Expectations
{
    public static CheckResult Check(this RunResult run, string title) =>
        run.Checks.FirstOrDefault(check => check.Title.StartsWith(title))
        ?? throw new AssertionException(
            $"no {title}: {run.Error} {run.Checks.Select(check => check.Message).Listed()}");

    public static CheckResult Has(this CheckResult check, Verdict verdict, params string[] words)
    {
        Assert.That(check.Verdict, Is.EqualTo(verdict), check.Message);
        Array.ForEach(words, word => Assert.That(check.Message, Does.Contain(word)));
        return check;
    }

    public static void Passes(this RunResult run) =>
        Assert.That(run.Verdict, Is.EqualTo(Verdict.Pass),
            $"{run.Study}, {run.Label}: {run.Error} "
            + run.Checks.Where(check => check.Verdict > Verdict.Pass)
                .Select(check => $"{check.Title}: {check.Message}").Listed());

    public static string Refusal(Func<object> action) => Assert.Catch<InputException>(() => action()).Message;
}

namespace Mms.Tests;

/// <summary>No verdict may depend on units, on where the box lies, or on how the nodes are numbered.</summary>
[Parallelizable(ParallelScope.All)]
public class InvarianceTests
{
    private static readonly string[] Families =
        ["central", "hybrid", "combined", "voronoi", "curved", "compact", "skewed", "leaky"];

    [Test]
    public void UnitsChangeNoVerdict([ValueSource(nameof(Families))] string family)
    {
        var random = new Random(13);
        var expected = Verdicts(family, length: 1, size: 1, shift: 0);
        foreach (var power in new[] { -9, 9, random.Next(-8, 0), random.Next(1, 9) })
        {
            var length = Math.Pow(10, power) * (Math.Abs(power) == 9 ? 1 : 1 + random.NextDouble());
            var size = Math.Pow(10, random.Next(-9, 10));
            Assert.That(Verdicts(family, length, size, 0), Is.EqualTo(expected), $"length {length}, size {size}");
        }
    }

    [Test]
    public void AShiftedBoxChangesNoVerdict(
        [ValueSource(nameof(Families))] string family, [Values(-37.3, 1000.1)] double shift) =>
        Assert.That(Verdicts(family, 1, 1, shift), Is.EqualTo(Verdicts(family, 1, 1, 0)));

    [Test]
    public void RenumberedNodesChangeNoVerdict(
        [Values("sound", "skewed", "leaky")] string family, [Range(1, 3)] int seed)
    {
        var grids = Sketch.Square(6, 12, 24);
        var shuffled = new Refinement("shuffled", typeof(Grid), grids.Box, grids.Ladder,
            size => new Shuffled(Sketch.Square(size.Cells).GridAt(0), seed));
        string[] On(Refinement refinement) => Of(new Study("s", Sketch.Diffusing, refinement, new Slipping(family)));
        Assert.That(On(shuffled), Is.EqualTo(On(grids)));
    }

    [TestCase("skewed", "adjointness")]
    [TestCase("leaky", "conservation")]
    public void TheBrokenFamiliesAreRefuted(string family, string check) =>
        Assert.That(Verdicts(family, 1, 1, 0), Has.Some.StartsWith(check).And.EndsWith("Fail"));

    // The same problem, with x in units of length, from the shift, and u in units of size.
    private static string[] Verdicts(string family, double length, double size, double shift)
    {
        string Scaled(string formula) => System.Text.RegularExpressions.Regex.Replace(
            formula, @"\b[xy]\b", axis => $"({axis}/{length.Show("R")} - ({shift.Show("R")}))");
        var solution = $"{size.Show("R")}*({Scaled(Sketch.Wave)})";
        var velocity = $"{Scaled("[8 + y, -2 - x*y]")}/{length.Show("R")}";
        var box = new Box((shift * length, (shift + 1) * length), (shift * length, (shift + 0.75) * length));
        int[] cells = [6, 12, 24];
        var uniform = Refinement.Uniform(box, cells);
        var varying = new ConvectionDiffusion(2, solution, Scaled("1 + x*y"), velocity, ConvectionForm.Divergent);
        var constant = new ConvectionDiffusion(2, solution, "0.5", velocity, ConvectionForm.Divergent);
        var disc = Refinement.Inside(box, Scaled("(x - 0.5)^2 + (y - 0.375)^2 - 0.11"), 12, 24, 48);
        return Of(family switch
        {
            "central" => new("s", constant, uniform, new RegularizedScheme(Regularizer.Central)),
            "hybrid" => new("s", constant, uniform, new RegularizedScheme(Regularizer.Hybrid)),
            "combined" => new("s", varying, Refinement.Rough(box, 0.4, cells), new CombinedScheme()),
            "voronoi" =>
                new("s", varying, Refinement.Delaunay(box, 0.4, cells), new VoronoiScheme(Regularizer.Exponential)),
            "curved" => new("s", new Poisson(2, solution), disc, new ShortleyWellerScheme(), new ShiftedScheme()),
            "compact" => new("s", new Poisson(2, solution), uniform, new CompactScheme((1, 1), (1, 1))),
            _ => new Study(
                "s", new ConvectionDiffusion(2, solution, Scaled("1 + x^2*y")), uniform, new Slipping(family)),
        });
    }

    private static string[] Of(Study study) =>
        [.. study.Run()
            .SelectMany(run => run.Checks.Select(check => $"{check.Title}: {check.Verdict}").Append(run.Error))];

    private sealed class Slipping(string slip) : IScheme<ConvectionDiffusion, Grid>
    {
        public string Name => slip;

        public Discretization Discretize(ConvectionDiffusion problem, Grid grid) =>
            Sketch.Balance(problem, grid, (row, node) =>
            {
                var link = node.Forward(0);
                var extra = 1e-3 * problem.Diffusion(node.Point) / link.Length;
                row.Flux(link, slip == "sound" ? 0 : extra, slip == "skewed" ? -extra : 0);
            });

        public IEnumerable<Claim> Claims(ConvectionDiffusion problem, Grid grid) =>
        [
            Claim.Order(2), Claim.PolynomialExactness(1), Claim.SelfAdjoint(), Claim.Conservation(),
            Claim.PositiveDefinite(), Claim.MaximumPrinciple(), Claim.APrioriBound(Norm.Max),
        ];
    }

    private sealed class Shuffled : Grid
    {
        private readonly Grid grid;
        private readonly int[] old;
        private readonly int[] renumbered;

        public Shuffled(Grid grid, int seed)
        {
            this.grid = grid;
            var count = grid.Nodes.Count;
            old = [.. Enumerable.Range(0, grid.Nodes.Total)];
            new Random(seed).Shuffle(old.AsSpan(0, count));
            new Random(seed).Shuffle(old.AsSpan(count));
            renumbered = [.. Enumerable.Range(0, old.Length).OrderBy(node => old[node])];
            Nodes = new(2,
                Array.ConvertAll(old, grid.Nodes.PointOf),
                Array.ConvertAll(old[..count], grid.Nodes.WeightOf));
        }

        public override Space Nodes { get; }

        public override Box Bounds => grid.Bounds;

        protected override void AddLinks(int node, List<Link> links) =>
            links.AddRange(grid.NodeAt(old[node]).Links.ToArray()
                .Select(link => link with { To = renumbered[link.To] }));
    }
}

namespace Mms.Tests;

public class IterativeTests : InFolder
{
    // 42,875 unknowns, which is just past the fewest that iterate.
    private static readonly Grid Cube = Refinement.Uniform(Box.Unit(3), 36).GridAt(0);

    private static readonly Dictionary<string, Func<Grid, Operator>> Hard = new()
    {
        ["oblique flow"] = grid => Balance(grid, (_, _) => 1, _ => new(1e4, -6e3, 3e3)),
        ["vortex"] = grid => Balance(grid, (_, _) => 1, p => new(1e4 * (p.Y - 0.5), -1e4 * (p.X - 0.5), 0)),
        ["strong lines"] = grid => Balance(grid, (_, way) => way.Z != 0 ? 1e4 : 1, Breeze),
        ["strong planes"] = grid => Balance(grid, (_, way) => way.X != 0 ? 1e-4 : 1, _ => new(0, 3, -2)),
        ["stiff inclusion"] = grid => Balance(grid, (p, _) => IsInTheMiddle(p) ? 1e6 : 1, Breeze),
        ["chequerboard"] = grid => Balance(grid, (p, _) => IsOnABlackCube(p) ? 1e6 : 1, Breeze),
    };

    private static IEnumerable<string> HardNames => Hard.Keys;

    [TestCaseSource(nameof(HardNames))]
    public void AgreesWithTheFactors(string name)
    {
        var l = Hard[name](Cube);
        var iterative = new LinearSolver(l.Matrix, l.From);
        var direct = Direct(l);
        var b = Source(l);
        using (Assert.EnterMultipleScope())
        {
            AssertClose(iterative.Solve(b), direct.Solve(b));
            Assert.That(iterative.Iterates, "the plain solve fell back");
            AssertClose(iterative.SolveTransposed(b), direct.SolveTransposed(b));
            Assert.That(iterative.Iterates, "the transposed solve fell back");
            Assert.That(direct.Iterates, Is.False);
        }
    }

    // Where coarsening stalls, the coarsest level is factored, which no large grid can afford.
    [TestCaseSource(nameof(HardNames))]
    public void CoarsensToTheEnd(string name)
    {
        var a = Hard[name](Cube).Matrix;
        while (a.Rows > 500)
        {
            var coarse = new Aggregation(a, null).After(passes: 2).Galerkin(a, null);
            Assert.That(coarse.Rows, Is.LessThan(a.Rows / 3));
            a = coarse;
        }
    }

    [Test]
    public void KeepsMoreStepsWhereFewWouldStall()
    {
        var l = Hard["vortex"](Refinement.Uniform(Box.Unit(3), 48).GridAt(0));
        var solver = new LinearSolver(l.Matrix, l.From);
        var b = Source(l);
        AssertClose(l.Interior.Transposed().Times(solver.SolveTransposed(b)), b);
        Assert.That(solver.Iterates);
    }

    [Test]
    public void FallsBackWhereItStalls([Values] bool transposed)
    {
        // Helmholtz's operator, with dozens of negative eigenvalues.
        var l = Balance(Cube, (_, _) => 1, Breeze, reaction: -400);
        var solver = new LinearSolver(l.Matrix, l.From);
        Assert.That(solver.Iterates);
        double[] SolveWith(LinearSolver one) => transposed ? one.SolveTransposed(Source(l)) : one.Solve(Source(l));
        Assert.That(SolveWith(solver), Is.EqualTo(SolveWith(Direct(l))));
        Assert.That(solver.Iterates, Is.False);
    }

    [Test]
    public void GivesTheSameBitsOnAnyNumberOfThreads()
    {
        // The finest level is large enough for its loops to be shared. The a priori bound takes transposed solves.
        var study = File.ReadAllText(Repository.PathOf("benchmarks/speed-3d.toml"));
        Here.Write("study.toml", study.Replace("12, 24, 48, 96", "5, 10, 20, 40"));
        string ResultsOn(string threads)
        {
            string[] command = ["dotnet", Tool.Assembly, "run", "study.toml", "--checks", "order,a-priori-bound"];
            Tool.Start(Here.Root, [.. command, "--no-charts"], ("DOTNET_PROCESSOR_COUNT", threads)).Finish().Exits(0);
            return Here.Read("mms-report/results.json");
        }
        Assert.That(ResultsOn("1"), Is.EqualTo(ResultsOn("5")).And.Contain("59319"));
    }

    private static Point Breeze(Point p) => new(3, -2, 1);

    private static bool IsInTheMiddle(Point p) => new[] { p.X, p.Y, p.Z }.All(s => Math.Abs(s - 0.5) < 0.26);

    private static bool IsOnABlackCube(Point p) => new[] { p.X, p.Y, p.Z }.Sum(s => (int)(4.9 * s)) % 2 == 0;

    private static LinearSolver Direct(Operator l) =>
        LinearSolver.By(a => MultifrontalLu.Factor(a, l.From), l.Matrix, l.From);

    // Both smooth and rough, since the coarse levels serve one and the smoother the other.
    private static double[] Source(Operator l) => Vectors.Of(l.To.Count, i => 1 + Noise.Signed(i));

    // A contrast of 1e6 leaves about 1e-8 to rounding on either path. Baselines compare to 1e-6.
    private static void AssertClose(double[] ours, double[] theirs) => Assert.That(
        Vectors.MaxAbs(Vectors.Of(ours.Length, i => ours[i] - theirs[i])) / Vectors.MaxAbs(theirs), Is.LessThan(1e-7));

    /// <summary>The balance method with upwind convection. Diffusion depends on the place and the direction.</summary>
    private static Operator Balance(
        Grid grid, Func<Point, Point, double> diffusion, Func<Point, Point> velocity, double reaction = 0) =>
        grid.Operator((row, node) =>
        {
            foreach (var link in node.Links)
            {
                var inflow = Math.Max(0, -velocity(link.Midpoint).Dot(link.Direction));
                row.Flux(link, diffusion(link.Midpoint, link.Direction) / link.Length + inflow);
            }
            row.Add(node.Index, reaction);
        });
}

namespace Mms.Tests;

/// <summary>A script writes the exact solution of a 2D problem plus h², and each case changes what it writes.</summary>
public class SolverOutputTests : InFolder
{
    private const string Script = """
        import math, struct, sys
        n, path = int(sys.argv[1]), sys.argv[2]
        u = lambda x, y: math.exp(x)*math.sin(2*y + 1)
        single = lambda v: struct.unpack('f', struct.pack('f', v))[0]
        lattice = lambda n: [(i/n, j/n) for i in range(n + 1) for j in range(n + 1)]
        disc = lambda x, y: (x - .5)**2 + (y - .5)**2 < .2
        header, points, error, more, stored = "x,y,u", lattice(n), 1/n**2, (), float
        CHANGE
        with open(path, "w") as file:
            print(header, *(",".join(map(repr, (x, y, stored(u(x, y) + error), *more))) for x, y in points),
                  sep="\n", file=file)
        """;

    private const string Disc = "inside = \"(x - 0.5)^2 + (y - 0.5)^2 - 0.2\"";

    [TestCase("points = [p for p in points if disc(*p)]", Disc)]
    [TestCase("points = [p for p in points if p[0] + p[1] <= 1]", "polygon = [[0, 0], [1, 0], [0, 1]]")]
    [TestCase("points = [(x*x, y) for x, y in points]", "")]
    [TestCase("header, more = 'x,y,u,t', (1.0,)", "time = [0, 1]")]
    public void WholeOutputPasses(string change, string domain) => Solve(change, domain).Exits(0);

    [TestCase("points = [p for p in points if disc(*p) and p[0] < .5]", Disc, "does not cover")]
    [TestCase("points = [p for p in points if math.dist(p, (.5, .5)) > .25]", "", "does not cover")]
    [TestCase("header, more = 'x,y,u,t', (1 + 1/n,)", "time = [0, 1]", "final time")]
    [TestCase("m = {16: 16, 24: 36, 36: 81}[n]; points, error = lattice(m), 1/m", "", "not the one asked for")]
    public void OutputThatIsNotWhatWasAskedForFails(string change, string domain, string cause)
    {
        Solve(change, domain).Exits(1);
        Runs()[0].Check("solve").Has(Verdict.Fail, cause);
    }

    [Test]
    public void RowsOutsideTheDomainAreNamed() =>
        Assert.That(Solve("pass", Disc).Exits(0).Error, Does.Contain("outside the domain"));

    [Test]
    public void SinglePrecisionIsAFloorHoweverManyDigitsArePrinted()
    {
        Solve("error, stored = 1e-3/n**4, single", "").Exits(3);
        Runs()[0].Check("order").Has(Verdict.Inconclusive, "single precision");
    }

    [Test]
    public void ASourceThatVanishesIsNamed() =>
        Assert.That(
            Solve("u = lambda x, y: math.exp(1.5*x)*math.sin(1.5*y + 1)", "", "exp(1.5*x)*sin(1.5*y + 1)").Error,
            Does.Contain("source vanishes"));

    [Test]
    public void FewerDigitsDoNotWidenTheBaseline([Values(1, 2)] int format)
    {
        string[] kept = ["--baselines", Here["kept"]];
        Solve("error = 1e-3/n**2", "", options: kept);
        Tool.Run(["accept", .. kept]).Exits(0);
        if (format == 1)
        {
            var file = Directory.GetFiles(Here["kept"]).Single();
            File.WriteAllText(file, File.ReadAllText(file).Split("[floors]")[0].Replace("format   2", "format   1"));
        }
        Solve("error, stored = 9e-3/n**2, lambda v: float('%.5g' % v)", "", options: kept);
        Runs()[0].Check("baseline").Has(Verdict.Fail, "max on 36 cells");
    }

    private Outcome Solve(
        string change, string domain, string solution = "exp(x)*sin(2*y + 1)", string[] options = null)
    {
        Here.Write("solver.py", Script.Replace("CHANGE", change));
        return RunStudy($$"""
            [problem]
            equation = "custom"
            operator = "-laplacian(u)"
            solution = "{{solution}}"
            [domain]
            box = [[0, 1], [0, 1]]
            {{domain}}
            [grid]
            cells = [16, 24, 36]
            [[scheme]]
            name = "script"
            command = ['{{Tool.Need("/usr/bin/python3", "python3")}}', "-S", "solver.py", "{cells}", "{output}"]
            order = 2
            norms = ["max"]
            """, options ?? []);
    }
}

namespace Mms.Tests;

[Parallelizable(ParallelScope.All)]
public class CompactTests
{
    [TestCase(2, "-1,0,1", "-1,0,1", "1 -2 1", "1/12 5/6 1/12", 4)]
    [TestCase(2, "-2,-1,0,1,2", "-1,0,1", "1/20 4/5 -17/10 4/5 1/20", "2/15 11/15 2/15", 6)]
    [TestCase(2, "-2,-1,0,1,2", "-2,-1,0,1,2",
        "31/252 32/63 -53/42 32/63 31/252", "23/3780 172/945 131/210 172/945 23/3780", 8)]
    [TestCase(1, "-1,0,1", "-1,0,1", "-1/2 0 1/2", "1/6 2/3 1/6", 4)]
    [TestCase(2, "-1,0,2", "-1,0,2", "2/3 -1 1/3", "-1/18 11/12 5/36", 3)]
    public void MeetsTheKnownWeights(int derivative, string left, string right, string alpha, string beta, int order)
    {
        var json = Stencil($"--derivative {derivative} --left={left} --right={right} --json").Exits(0).Json;
        Assert.That(string.Join(' ', json["alpha"].AsArray()), Is.EqualTo(alpha));
        Assert.That(string.Join(' ', json["beta"].AsArray()), Is.EqualTo(beta));
        Assert.That((int)json["order"], Is.EqualTo(order));
    }

    [TestCase("", "order 4, rank 3; the left side less the right is -1/240 h^4 y^(6)")]
    [TestCase("--latex",
        @"= \frac{1}{12} f_{-1} + \frac{5}{6} f_{0} + \frac{1}{12} f_{1} - \frac{1}{240} h^{4} y^{(6)}")]
    [TestCase("--order 1", "free parameters: 2")]
    [TestCase("--table", "rank 1")]
    public void DescribesNumerov(string option, string text) =>
        Assert.That(Stencil($"--derivative 2 --left=-1,0,1 --right=-1,0,1 {option}").Exits(0).Out, Does.Contain(text));

    [TestCase("--derivative 2 --left=-1,0,1,2 --right=-1,0,1,2", "singular", "allows is 4")]
    [TestCase("--derivative 3 --left=-2,-1,0,1,2 --right=-1,0,1", "singular", "allows is 4")]
    [TestCase("--derivative 2 --left=-1,0,1 --right=-1,0,1 --order 6", "over-determined", "allows is 4")]
    [TestCase("--derivative 2 --left=0,1", "3 or more nodes", "no order")]
    [TestCase("--derivative 1 --left=0,1,1", "twice", "singular")]
    [TestCase("--derivative 1 --left=0,1/0", "not an offset", "1/3")]
    public void RefusesWithTheReason(string arguments, string cause, string mend) =>
        Stencil(arguments).IsRefusal(cause, mend);

    [Test]
    public void IsExactUpToItsDegreeAndNoFurther()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 60; trial++)
        {
            var k = random.Next(1, 5);
            var left = RandomOffsets(random, k + random.Next(1, 4));
            var right = RandomOffsets(random, random.Next(1, 5));
            var stencil = CompactStencil.Solve(k, left, right);
            var firstInexactPower = Enumerable.Range(0, 99).First(n => !IsExactOnPower(stencil, n));
            Assert.That(firstInexactPower, Is.EqualTo(stencil.Order + k));
            Assert.That(stencil.Order, Is.AtLeast(left.Length + right.Length - 1 - k));
        }
    }

    [Test]
    public void FloatingPointWeightsMatchTheExactOnes(
        [Values("0.000001", "1", "1000")] string step, [Values(1, 2, 3)] int reach)
    {
        static Fraction Jitter(int i) => i == 0 ? 0 : (Fraction)(long)(200 * Noise.Signed(i)) / 1000;
        var h = Fraction.Parse(step);
        Fraction[] offsets = [.. Enumerable.Range(-reach, 2 * reach + 1).Select(i => h * (i + Jitter(i)))];
        var exact = CompactStencil.Solve(2, offsets, offsets);
        var nodes = ToDoubles(offsets);
        var (alpha, beta) = CompactWeights.Solve(exact, nodes, nodes);
        Assert.That(alpha, Is.EqualTo(ToDoubles(exact.Alpha)).Within(1e-10 * Vectors.MaxAbs(alpha)));
        Assert.That(beta, Is.EqualTo(ToDoubles(exact.Beta)).Within(1e-10 * Vectors.MaxAbs(beta)));
    }

    [Test]
    public void Order8PassesIntoRoundOffAndNamesTheLevelsSetAside()
    {
        var path = Repository.PathOf("verification/studies/compact-round-off.toml");
        var run = Study.Load(path, BuiltInSchemes.Catalog()).Run()[0];
        run.Check("order").Has(Verdict.Pass, "Set aside at the round-off floor", "h = ");
    }

    [Test]
    public void WarnsOfNearlySingularWeightsAndMeasuresWhatThePaperLeavesOpen()
    {
        var grids = Refinement.Rough(Box.Unit(1), 0.9, 200);
        var run = new Study("s", new Poisson(1, "exp(x)"), grids, new CompactScheme((2, 2), (2, 2))).Run()[0];
        Assert.That(run.Warnings, Has.One.Contains("near to singular"));
        Assert.That(run.Measurements.Select(check => check.Name), Is.EqualTo(["a-priori-bound", "condition-number"]));
    }

    private static Fraction[] RandomOffsets(Random random, int count) =>
        [.. Enumerable.Range(-count / 2, count).Select(i => i + (Fraction)random.Next(-40, 41) / 101)];

    // On y = x^n, Σ α y against Σ β y^(K).
    private static bool IsExactOnPower(CompactStencil stencil, int n)
    {
        var k = stencil.Derivative;
        var leftSide = Moment(stencil.Alpha, stencil.Left, n);
        if (n < k)
        {
            return leftSide.IsZero;
        }
        var fallingFactorial = Product(Enumerable.Range(n - k + 1, k).Select(i => (Fraction)i));
        var rightSide = fallingFactorial * Moment(stencil.Beta, stencil.Right, n - k);
        return (leftSide - rightSide).IsZero;
    }

    private static Fraction Moment(Fraction[] weights, Fraction[] nodes, int power) =>
        Fraction.Sum(weights.Zip(nodes, (weight, z) => weight * Product(Enumerable.Repeat(z, power))));

    private static Fraction Product(IEnumerable<Fraction> factors) => factors.Aggregate((Fraction)1, (a, b) => a * b);

    private static double[] ToDoubles(Fraction[] numbers) => Array.ConvertAll(numbers, number => number.ToDouble());

    private static Outcome Stencil(string arguments) =>
        Tool.Run(["stencil", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}

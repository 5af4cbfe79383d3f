namespace Mms.Tests;

public class MatrixCommandTests : InFolder
{
    private const string Array = "%%MatrixMarket matrix array real general\n";

    [TestCase("coordinate real symmetric\n% lower\n2 2 3\n1 1 2\n2 1 -1\n2 2 2", "pass pass pass")]
    [TestCase("array real symmetric\n2 2\n2\n1\n2", "pass pass fail")]
    [TestCase("array integer general\n2 2\n2\n-1\n0\n2", "fail pass pass")]
    [TestCase("array real general\n2 2\n1\n-2\n-2\n1", "pass fail fail")]
    [TestCase("array real general\n2 2\n1\n-1\n-1\n1", "pass fail fail")]
    [TestCase("coordinate real skew-symmetric\n2 2 1\n2 1 1", "fail fail fail")]
    public void GivesThreeVerdicts(string text, string verdicts) =>
        Assert.That(Check($"%%MatrixMarket matrix {text}", "adjointness,positive-definite,maximum-principle",
            "--json").Json["checks"].AsArray().Select(check => (string)check["verdict"]),
            Is.EqualTo(verdicts.Split(' ')));

    [Test]
    public void APenaltyDoesNotDrownTheLeastEigenvalue(
        [Values(1e12, 1e16, 1e30)] double penalty, [Values(20, 70)] int size) =>
        Assert.That(
            (double)Check(Chain(size, _ => 1, penalty), "positive-definite", "--json")
                .Exits(0).Json["checks"][0]["measured"],
            Is.EqualTo(2 - 2 * Math.Cos(Math.PI / (size - 1))).Within(1e-4).Percent);

    [Test]
    public void AMatrixThatIsSingularButForRoundingPassesNothing([Values("a-priori-bound", "maximum-principle",
        "positive-definite")] string check) =>
        Assert.That(Check(Chain(30, i => 1.5 + Noise.Signed(i) / 2, 0), check).Exits(3).Out,
            Does.Match("singular to working precision|rounding hides").And.Contain("would settle it"));

    [Test]
    public void AdjointsUseTheWeights()
    {
        var a = Array + "2 2\n2\n-0.5\n-1\n2";
        var weights = Here.Write("w.mtx", Array + "2 1\n1\n2");
        Assert.That(Check(a, "adjointness").Exits(1).Out, Does.Contain("unknown 1").And.Contain("unknown 2"));
        Check(a, "adjointness", "--weights", weights).Exits(0);
    }

    [Test]
    public void AGradientIsMinusTheAdjointOfADivergence()
    {
        var gradient = Array + "2 1\n1\n-1";
        var divergence = Here.Write("b.mtx", Array + "1 2\n-1\n1");
        Assert.That(Check(gradient, "adjointness", "--adjoint", divergence).Exits(1).Out,
            Does.Contain("opposite sign"));
        Check(gradient, "adjointness", "--adjoint", divergence, "--skew").Exits(0);
    }

    [Test]
    public void ReadsItHoweverItIsSaved() =>
        Samples.Savings(Samples.Matrix.ToUpperInvariant()).ToList().ForEach(bytes => Assert.That(
            (double)Tool.Run("matrix", Here.Write("a.mtx", bytes), "--checks", "POSITIVE-DEFINITE",
                "--json").Json["checks"][0]["measured"], Is.EqualTo(2 - Math.Sqrt(2)).Within(1e-12)));

    [TestCase("3 3 7", "3 3 8", "truncated")]
    [TestCase("3 2 -1", "4 2 -1", "a.mtx:8")]
    [TestCase("real", "complex", "real values")]
    [TestCase("general", "symmetric", "only one triangle")]
    [TestCase("2 2 2", "2 2 nan", "finite")]
    public void RefusesADamagedFile(string old, string wrong, string cause) =>
        Check(Samples.Matrix.Replace(old, wrong), "adjointness").IsRefusal(cause);

    // Springs in a row, with the two end nodes held by a penalty.
    private static string Chain(int size, Func<int, double> stiffness, double penalty) =>
        $"%%MatrixMarket matrix coordinate real symmetric\n{size} {size} {2 * size - 1}\n"
            + string.Concat(Enumerable.Range(1, size).Select(i =>
            $"{i} {i} {((i > 1 ? stiffness(i - 1) : penalty) + (i < size ? stiffness(i) : penalty)).Show("R")}\n"
            + (i < size ? $"{i + 1} {i} -{stiffness(i).Show("R")}\n" : "")));

    private Outcome Check(string text, string checks, params string[] options) =>
        Tool.Run(["matrix", Here.Write("a.mtx", text), "--checks", checks, .. options]);
}

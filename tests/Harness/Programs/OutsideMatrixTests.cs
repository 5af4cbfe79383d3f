using Mms.NUnit;
using Cell = (int Row, int Column, double Value);

namespace Mms.Tests;

/// <summary>The matrices are those of −u'' on an uneven grid, in the ways that solvers keep them.</summary>
public class OutsideMatrixTests : WithStoredLevels
{
    private const string Files = "output = '{cells}.csv'\nmatrix = 'A{cells}.mtx'\n";
    private const string Weights = "weights = 'V{cells}.mtx'\n";
    private const string Integrated = "matrix-rows = 'integrated'\n";
    private const string All =
        "require = ['adjointness', 'positive-definite', 'conservation', 'maximum-principle', 'a-priori-bound']\n";

    private const string Flow = "equation = 'convection-diffusion'\nvelocity = ['1 + x']\nform = 'divergent'";
    private const string Insulated = "equation = 'poisson'\n[[boundary]]\nside = ['xmin', 'xmax']\nkind = 'neumann'";

    public enum Ends { Identity, Cleared, Penalty, Eliminated }

    [Test]
    public void ARightMatrixPassesHoweverItIsKept(
        [Values(Ends.Identity, Ends.Cleared, Ends.Penalty, Ends.Eliminated)] Ends ends, [Values] bool isIntegrated)
    {
        Write(ends, (n, cell) => isIntegrated ? cell.Value : cell.Value / Volume(n, cell.Row));
        RunStudy(StudyWith(Files + Weights + All + (isIntegrated ? Integrated : ""))).Exits(0);
        Assert.That(Runs()[0].Check("positive-definite").Measured, Is.EqualTo(Math.PI * Math.PI).Within(0.03));
        Assert.That(Runs()[0].Check("a-priori-bound").Measured, Is.EqualTo(1 / 8.0).Within(1e-3));
    }

    [Test]
    public void ALeakIsRefutedAtItsOwnRow(
        [Values(Ends.Identity, Ends.Cleared, Ends.Eliminated)] Ends ends, [Values] bool keepsConstants)
    {
        double Fault(int n, Cell cell) => (cell.Row - n / 2, cell.Column - cell.Row) switch
        {
            (0, 0) => 1,
            (0, 1) when keepsConstants => -1,
            _ => 0,
        };
        Write(ends, (n, cell) => cell.Value + Fault(n, cell));
        RunStudy(StudyWith(Files + Integrated + "require = ['conservation']")).Exits(1);
        var check = Runs()[0].Check("conservation");
        var row = ends == Ends.Eliminated ? 16 : 17;
        Assert.That(check.Levels[^1].Message, Does.Contain($"unknown {row} ").Or.Contain($"unknown {row + 1} "));
    }

    [Test]
    public void OnlyTheDivergentFormConserves([Values(Ends.Identity, Ends.Eliminated)] Ends ends, [Values] bool isFlux)
    {
        double Upwind(int n, Cell cell) => (cell.Column - cell.Row) switch
        {
            0 => 1 + X(n, cell.Row),
            -1 => -1 - X(n, isFlux ? cell.Column : cell.Row),
            _ => 0,
        };
        Write(ends, (n, cell) => cell.Value + Upwind(n, cell));
        var keys = Files + Integrated + "require = ['conservation']\nexpect-failure = ['adjointness']";
        RunStudy(StudyWith(keys, Flow)).Exits(isFlux ? 0 : 1);
    }

    [TestCase("3", 0)]
    [TestCase("'3 + x'", 3)]
    public void AReactionIsNoLeak(string reaction, int code)
    {
        Write(Ends.Identity, (n, cell) => cell.Value + (cell.Row == cell.Column ? 3 * Volume(n, cell.Row) : 0));
        var keys = Files + Weights + Integrated + "require = ['conservation']";
        RunStudy(StudyWith(keys, $"equation = 'poisson'\nreaction = {reaction}")).Exits(code);
    }

    [TestCase("", 3)]
    [TestCase("matrix-rows = 'pointwise'", 1)]
    public void AnUnstatedScaleRefutesNothing(string keys, int code)
    {
        Write(Ends.Identity, (_, cell) => cell.Value);
        RunStudy(StudyWith(Files + Weights + All + keys)).Exits(code);
        Assert.That(Runs()[0].Check("a-priori-bound").Verdict, Is.EqualTo(Verdict.Inconclusive));
    }

    [Test]
    public void FewDigitsRefuteNothing()
    {
        Write(Ends.Identity, (n, cell) => cell.Value / Volume(n, cell.Row), "G6");
        RunStudy(StudyWith(Files + Weights + All)).Exits(3);
        Runs()[0].Check("adjointness").Has(Verdict.Inconclusive, "too few digits");
    }

    [Test]
    public void AnIndefiniteMatrixIsRefuted()
    {
        Write(Ends.Identity, (n, cell) => cell.Value - (cell.Row == cell.Column ? 15 * Volume(n, cell.Row) : 0));
        var keys = "require = ['adjointness']\nexpect-failure = ['positive-definite', 'maximum-principle']";
        RunStudy(StudyWith(Files + Integrated + keys)).Exits(0);
    }

    [TestCase(Insulated, 3)]
    [TestCase("equation = 'poisson'", 1)]
    public void ASingularMatrixIsAFaultOnlyWithDirichletData(string problem, int code)
    {
        foreach (var n in new[] { 8, 16, 32 })
        {
            WriteMatrix(n, [.. Enumerable.Range(0, n).SelectMany(i => Link(i, 1))], n + 1, "R");
        }
        RunStudy(StudyWith(Files + All, problem)).Exits(code);
        Assert.That(Runs()[0].Check("conservation").Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public void OneMatrixCannotServeEveryLevel()
    {
        Write(Ends.Identity, (_, cell) => cell.Value);
        File.Copy(Here["A8.mtx"], Here["A16.mtx"], overwrite: true);
        RunStudy(StudyWith(Files + All)).Exits(1);
        Runs()[0].Check("solve").Has(Verdict.Fail, "not this level's");
    }

    [TestCase("A{cells}.mtx", 0)]
    [TestCase("", 1)]
    public void ACommandMustWriteTheMatrixAnew(string source, int code)
    {
        Write(Ends.Identity, (_, cell) => cell.Value);
        File.Copy(Here["A8.mtx"], Here["A.mtx"]);
        var second = source.Length > 0 ? $"['cp', '{source}', '{{matrix}}']" : "['true']";
        var keys = $"commands = [['cp', '{{cells}}.csv', '{{output}}'], {second}]\nmatrix = 'A.mtx'\n";
        RunStudy(StudyWith(keys + Integrated + All)).Exits(code);
    }

    [Test]
    public void ConstantsGoToTheBaselineAndClaimsToNUnit()
    {
        Write(Ends.Identity, (_, cell) => cell.Value);
        var study = StudyWith(Files + Weights + Integrated + All);
        Assert.That(StatedClaim.Of(Load(study)).Select(test => $"{test.Arguments[0]}"),
            Has.One.EndsWith("conservation (L)").And.One.EndsWith("a-priori-bound (max)"));

        RunStudy(study, "--baselines", Here["kept"]);
        Tool.Run("accept", "--baselines", Here["kept"]).Exits(0);
        RunStudy(study, "--baselines", Here["kept"]).Exits(0);
        Write(Ends.Identity, (_, cell) => 1.01 * cell.Value);
        RunStudy(study, "--baselines", Here["kept"]).Exits(1);
        Runs()[0].Check("baseline").Has(Verdict.Fail, "positive-definite");
    }

    [TestCase("output = '{cells}.csv'\n" + All, "shows no matrix")]
    [TestCase("output = '{cells}.csv'\n" + Weights, "without 'matrix'")]
    [TestCase(Files, "no effect")]
    [TestCase(Files + "require = ['korn']", "'korn' cannot be checked")]
    [TestCase(Files + All, "A8.mtx")]
    public void ABadRequestIsRefused(string keys, string cause) => RunStudy(StudyWith(keys)).IsRefusal(cause);

    private static double X(int n, int i) => Math.Clamp((double)i / n + 0.1 * Math.Sin(Math.PI * i / n), 0, 1);

    private static double Volume(int n, int i) => (X(n, i + 1) - X(n, i - 1)) / 2;

    private static Cell[] Link(int i, double k) => [(i, i, k), (i + 1, i + 1, k), (i, i + 1, -k), (i + 1, i, -k)];

    private static IEnumerable<Cell> WithEnds(List<Cell> cells, int n, Ends ends)
    {
        bool IsInner(int i) => i > 0 && i < n;
        var inner = cells.Where(cell => IsInner(cell.Row) && IsInner(cell.Column));
        return ends switch
        {
            Ends.Identity => [.. cells.Where(cell => IsInner(cell.Row)), (0, 0, 1), (n, n, 1)],
            Ends.Cleared => [.. inner, (0, 0, 1), (n, n, 1)],
            Ends.Penalty => [.. cells, (0, 0, 1e30), (n, n, 1e30)],
            _ => inner.Select(cell => (cell.Row - 1, cell.Column - 1, cell.Value)),
        };
    }

    private void Write(Ends ends, Func<int, Cell, double> change, string format = "R")
    {
        foreach (var n in new[] { 8, 16, 32 })
        {
            var cells = Enumerable.Range(0, n).SelectMany(i => Link(i, 1 / (X(n, i + 1) - X(n, i))))
                .GroupBy(cell => (cell.Row, cell.Column), (at, same) => (at.Row, at.Column, same.Sum(one => one.Value)))
                .Select(cell => (cell.Row, cell.Column, change(n, cell)));
            var nodes = ends == Ends.Eliminated ? Enumerable.Range(1, n - 1) : Enumerable.Range(0, n + 1);
            WriteMatrix(n, [.. WithEnds([.. cells], n, ends)], nodes.Count(), format);
            Here.Write($"V{n}.mtx", $"%%MatrixMarket matrix array real general\n{nodes.Count()} 1\n"
                + string.Concat(nodes.Select(i => $"{Volume(n, i).Show(format)}\n")));
        }
    }

    private void WriteMatrix(int n, List<Cell> cells, int rows, string format) =>
        Here.Write($"A{n}.mtx", $"%%MatrixMarket matrix coordinate real general\n{rows} {rows} {cells.Count}\n"
            + string.Concat(cells.Select(cell => $"{cell.Row + 1} {cell.Column + 1} {cell.Value.Show(format)}\n")));
}

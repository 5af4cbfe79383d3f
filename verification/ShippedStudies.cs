using System.Text.Json;
using Mms.Harness.Results;
using Mms.Tests;

namespace Mms.Verification;

[Parallelizable(ParallelScope.Children)]
public class ShippedStudies
{
    private static readonly string Baselines = Repository.PathOf("baselines");

    private static readonly List<TestCaseData> Cases =
    [
        .. Directory.GetFiles(Repository.PathOf("verification/studies"), "*.toml").Order()
            .SelectMany(file => StatedClaim.Of(Study.Load(file, BuiltInSchemes.Catalog()), Baselines)),
    ];

    private static IEnumerable<string> References =>
        Directory.GetFiles(Repository.PathOf("verification/reference"))
            .Select(file => Path.GetFileName(file).Split('.')[0]).Order();

    // The first case of every run comes first, so that the workers start different runs and do not wait for one.
    private static IEnumerable<TestCaseData> Runs => Cases.Where(IsRun);

    private static IEnumerable<TestCaseData> Claims => Cases.Where(test => !IsRun(test));

    [TestCaseSource(nameof(Runs)), Order(1)]
    public void Completes(StatedClaim run) => Assert.That(run, Does.Hold);

    [TestCaseSource(nameof(Claims))]
    public void Holds(StatedClaim claim) => Assert.That(claim, Does.Hold);

    /// <summary>
    /// A baseline only detects drift. These figures come from an independent implementation in SciPy.
    /// </summary>
    [TestCaseSource(nameof(References))]
    public void MeetsTheIndependentErrorsAndConstants(string study)
    {
        var expected = JsonDocument.Parse(
            File.ReadAllText(Repository.PathOf($"verification/reference/{study}.expected.json")))
            .RootElement.GetProperty("runs");
        var runs = Runs.Select(test => (StatedClaim)test.Arguments[0])
            .Where(claim => claim.ToString().StartsWith($"{study}:"))
            .Select(claim => claim.Run).ToList();
        Assert.That(runs, Has.Count.EqualTo(expected.GetArrayLength()));
        using var scope = Assert.EnterMultipleScope();
        foreach (var (run, level) in runs.Zip(expected.EnumerateArray())
            .SelectMany(pair => pair.Second.GetProperty("levels").EnumerateArray()
                .Select(level => (pair.First, level))))
        {
            var cells = level.GetProperty("cells").GetInt32();
            int? steps = level.TryGetProperty("steps", out var count) ? count.GetInt32() : null;
            var ours = run.Levels.Single(candidate => candidate.Cells == cells && candidate.Steps == steps);
            Assert.That(ours.Unknowns, Is.EqualTo(level.GetProperty("unknowns").GetInt32()));
            foreach (var (name, value) in level.GetProperty("errors").EnumerateObject()
                .Select(error => (error.Name, error.Value.GetDouble())))
            {
                Assert.That(ours.Errors[name], Is.EqualTo(value).Within(1e-6 * value + 1e-11),
                    $"{run.Label}, {name} on {ours.Name}");
            }
            var constants = level.TryGetProperty("constants", out var listed) ? listed.EnumerateObject().ToList() : [];
            foreach (var constant in constants)
            {
                if (steps is null)
                {
                    AssertConstant(run, cells, constant);
                }
                else
                {
                    AssertStepConstant(run, ours, constant);
                }
            }
        }
    }

    [Test]
    public void TheTablesOfThePapersAreTrue()
    {
        var runs = Runs.Select(test => ((StatedClaim)test.Arguments[0]).Run).ToList();
        bool IsTrue(PaperRow row) => runs.Where(run => run.Study == row.Study).Any(run =>
            run.Checks.Any(check => row.IsShownBy(check, false))
                || run.Measurements.Any(check => row.IsShownBy(check, true)));

        var rows = PaperRow.All();
        Assert.That(rows.Where(row => !row.IsLeftOut && !IsTrue(row)).Select(row => $"{row}"), Is.Empty);
        var places = runs.SelectMany(run => run.Checks.Concat(run.Measurements))
            .Select(check => check.Place)
            .OfType<string>();
        Assert.That(places.Distinct().Except(rows.Select(row => row.Place)), Is.Empty, "places that no table lists");
    }

    [Test]
    public void EveryBaselineBelongsToAStudy() =>
        Assert.That(Directory.GetFiles(Baselines, "*.verified.txt").Select(Path.GetFileName),
            Is.EquivalentTo(Runs.Select(test => $"{((StatedClaim)test.Arguments[0]).Run.FileName}.verified.txt")));

    private static bool IsRun(TestCaseData test) => test.Arguments[0].ToString().EndsWith(": runs");

    private static void AssertStepConstant(RunResult run, LevelResult level, JsonProperty constant)
    {
        Finding On(string title) => run.Checks.Concat(run.Measurements)
            .Where(check => check.Title.StartsWith(title))
            .SelectMany(check => check.Levels)
            .SingleOrDefault(finding => finding.Cells == level.Cells && finding.Steps == level.Steps);
        var place = $"{run.Label}, {constant.Name} on {level.Name}";
        if (constant.Name == "step-is-nonnegative")
        {
            var contrary = constant.Value.GetBoolean() ? Verdict.Fail : Verdict.Pass;
            Assert.That(On("maximum-principle")?.Verdict, Is.Not.EqualTo(contrary), place);
            return;
        }
        var norm = constant.Name == "step-max-norm" ? "max" : constant.Name.Split(' ')[1];
        var expected = constant.Value.GetDouble();
        Assert.That(On($"step-stability ({norm})")?.Measured, Is.EqualTo(expected).Within(1e-5 * expected), place);
    }

    private static void AssertConstant(RunResult run, int cells, JsonProperty constant)
    {
        Finding On(string title) =>
            run.Checks.FirstOrDefault(check => check.Title.StartsWith(title))
                ?.Levels.Single(level => level.Cells == cells);
        var ours = On(constant.Name switch
        {
            "inverse-is-nonnegative" => "maximum-principle",
            "inverse-max-norm" => "a-priori-bound (max)",
            var check => check,
        });
        if (constant.Name == "inverse-is-nonnegative")
        {
            Assert.That(ours?.Verdict != Verdict.Pass || constant.Value.GetBoolean(),
                $"{run.Label} passes the maximum principle on {cells} cells, where its inverse has a negative entry");
        }
        else if (ours is not null || constant.Name != "inverse-max-norm")
        {
            Assert.That(ours?.Measured,
                Is.EqualTo(constant.Value.GetDouble()).Within(1e-5 * constant.Value.GetDouble() + 1e-10),
                $"{run.Label}, {constant.Name} on {cells} cells");
        }
    }
}

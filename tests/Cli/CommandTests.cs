namespace Mms.Tests;

/// <summary>Found by the tests of --plugin.</summary>
public sealed class PluggedBalance(SchemeOptions options) : IScheme<ConvectionDiffusion, RectangularGrid>
{
    private readonly double order = options.Number("boast", 2);

    public string Name => "plugged";

    public Discretization Discretize(ConvectionDiffusion problem, RectangularGrid grid) =>
        grid.Dimension == 1 && problem.Form == default
            ? Sketch.Balance(problem, grid)
            : throw new InputException("1D only");

    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, RectangularGrid grid) => [Claim.Order(order)];
}

public class CommandTests : InFolder
{
    private static readonly string Plugin = typeof(PluggedBalance).Assembly.Location;

    [Test]
    public void InitWritesAStudyThatPassesAndOverwritesNothing()
    {
        Tool.Run("init", Here.Root).Exits(0);
        Tool.Run("run", Here.Root, "--out", Here["out"], "--no-charts").Exits(0);
        Tool.Run("init", Here.Root).IsRefusal("exists");
    }

    [Test]
    public void SchemesListsOptionsAndClaims()
    {
        var schemes = Tool.Run("schemes", "--json", "--plugin", Plugin).Exits(0).Json["schemes"].AsArray()
            .ToDictionary(scheme => (string)scheme["name"]);
        Assert.That(schemes, Has.Count.EqualTo(24));
        Assert.That((string)schemes["plugged"]["options"]["boast"], Is.EqualTo("2"));
        Assert.That(schemes["combined"]["claims"].AsArray().Select(claim => (string)claim),
            Is.SupersetOf(["order 2", "korn"]));
    }

    [TestCase("", 0)]
    [TestCase("boast = 3", 1)]
    public void APluginsSchemeRunsWithItsOptions(string option, int code) =>
        RunStudy(Samples.Study.Replace("regularized/central", "plugged") + option, "--plugin", Plugin).Exits(code);

    [Test]
    public void BatteryNeedsOnlyAScheme()
    {
        Tool.Run("battery", "plugged", "--plugin", Plugin, "--out", Here["out"]).Exits(0);
        Assert.That(Runs().Select(run => run.Study), Does.Contain("battery-1d-mapped-nondivergent"));
    }

    [TestCase("rn", "'rn'")]
    [TestCase("run", "Required")]
    [TestCase("run nowhere.toml --jobs 0", "--jobs")]
    [TestCase("run nowhere.toml --shard 0/2", "from 1 to N")]
    [TestCase("run nowhere.toml --checks ordre", "did you mean 'order'")]
    [TestCase("schemes --plugin nowhere.dll", "no such file")]
    [TestCase("source nowhere.toml", "--language")]
    public void BadArgumentsExitWith2(string arguments, string cause) =>
        Tool.Run(arguments.Split(' ')).IsRefusal(cause);

    [Test]
    public void MutateShowsWhatCatchesEachFault()
    {
        var study = Here.Write("s.toml", Samples.Study.Replace("[[0, 1]]", "[[0, 1], [0, 1]]")
            .Replace("2*x", "2*x + 3*y")
            .Replace("\"3 + x\"", "\"3 + x\", \"x*y\"")
            .Replace("16, 32, 64, 128", "6, 12, 24"));
        var mutants = Tool.Run("mutate", study, "--json").Exits(0).Json["mutants"].AsArray()
            .ToDictionary(
                mutant => (string)mutant["fault"],
                mutant => mutant["caught-by"].AsArray().Select(check => (string)check).ToList());
        Assert.That(mutants.Keys, Is.EquivalentTo(Faults.General.Select(fault => fault.Name)));
        Assert.That(mutants.Values, Has.None.Empty);
        Assert.That(mutants["one-row-scaled"], Does.Contain("adjointness"));
    }

    [Test]
    public void MutateListsSurvivorsAndLeavesOutWhatChangesNothing() =>
        Assert.That(Tool.Run("mutate",
            Here.Write("s.toml", Samples.Study.Replace("regularized/central", "plugged")), "--plugin", Plugin)
                .Exits(0).Out,
            Does.Contain("survived: wrong-weight in s, plugged; claim adjointness").And.Not.Contain("axes-swapped"));

    [Test]
    public void MergedShardsEqualOneRun()
    {
        var study = Samples.Study
            + "[[scheme]]\nname = \"regularized/upwind\"\norder = 2\n[[scheme]]\nname = \"regularized/hybrid\"\n";
        RunStudy(study, "--jobs", "1").Exits(1);
        var shards = Enumerable.Range(1, 4).Select(i => Here[$"{i}"]).ToArray();
        Assert.That(shards.Select((folder, i) =>
            Tool.Run("run", Here["study.toml"], "--shard", $"{i + 1}/4", "--out", folder, "--no-charts").Code),
            Is.EqualTo([0, 1, 0, 0]));
        Outcome Merge(params string[] folders) => Tool.Run(["merge", .. folders, "--out", Here["merged"]]);
        Merge([.. shards.Reverse()]).Exits(1);
        Array.ForEach(["results.json", "junit.xml", "summary.md"],
            file => Assert.That(Here.Read($"merged/{file}"), Is.EqualTo(Here.Read($"out/{file}"))));
        Merge(shards[1..]).IsRefusal("missing: 1/4");
        Merge([.. shards, shards[0]]).IsRefusal("doubled");
        Merge(Here["out"]).IsRefusal("not a shard");
        Tool.Run("run", Here.Write("study.toml", study.Replace("3 + x", "3")),
            "--shard", "2/4", "--out", shards[1], "--no-charts");
        Merge(shards).IsRefusal("other studies");
    }

    [Test]
    public void ResultsWithStepsAndMeasurementsOpenWhole()
    {
        var folder = Repository.PathOf("compatibility/0.2.0/results");
        var stored = File.ReadAllText(Path.Combine(folder, "results.json"));
        Assert.That(Json.Write(ResultFile.Read(folder)), Is.EqualTo(stored));
    }

    [Test]
    public void ResultsOfFormat1OpenWholeAndANewerFormatIsNamed()
    {
        var stored = File.ReadAllText(Repository.PathOf("tests/Fixtures/format-1/results.json"));
        Here.Write("old/results.json", stored);
        Assert.That(Json.Write(ResultFile.Read(Here["old"])), Is.EqualTo(stored));
        Here.Write("old/results.json", stored.Replace("\"format\": 1", "\"format\": 2"));
        Tool.Run("merge", Here["old"], "--out", Here["out"]).IsRefusal("format 2");
    }
}

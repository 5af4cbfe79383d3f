using System.Globalization;

namespace Mms.Tests;

/// <summary>What only a process of its own can show: signals, a capped heap, a failing disk.</summary>
public class ProcessTests : InFolder
{
    private static readonly Dictionary<string, (string Key, string Study)> PastALimit = new()
    {
        ["length"] = ("solution", Samples.Study.Replace("0.3", string.Join('+', Enumerable.Repeat("x", 100_000)))),
        ["nesting"] = ("solution", Samples.Study.Replace("0.3", new string('(', 5000) + "x" + new string(')', 5000))),
        ["signs"] = ("solution", Samples.Study.Replace("0.3", new string('-', 10_000) + "x")),
        ["growth"] = ("solution",
            Samples.Study.Replace("0.3",
                string.Concat(Enumerable.Repeat("dx(", 60)) + "exp(sin(x))/(2 + tan(x))" + new string(')', 60))),
        ["parameters"] = ("parameters",
            "[parameters]\n" + string.Concat(Enumerable.Range(0, 600).Select(i => $"p{i} = \"p{i + 1}\"\n"))
            + Samples.Study),
        ["lists"] = ("nesting", Samples.Study.Replace("[[0, 1]]", new string('[', 100_000))),
        ["unknowns"] = ("grid.cells", Samples.Study.Replace("128", "2000000000")),
        ["memory"] = ("grid.cells", Samples.Study.Replace("128", "15000000")),
        ["levels"] = ("grid.cells", Samples.Study.Replace("128", Enumerable.Range(128, 99).Listed())),
        ["stencil"] = ("left", Samples.Study.Replace("regularized/central\"", "compact\"\nleft = [500, 500]")),
        ["size"] = ("bytes", Samples.Study + new string('#', 2 << 20)),
        ["mesh"] = ("count",
            "[problem]\nequation = \"poisson\"\nsolution = \"x\"\n"
            + "[grid]\nfiles = [\"claims.msh\"]\n[[scheme]]\nname = \"voronoi/central\""),
    };

    [Test]
    public void LimitsHoldWithTheHeapCappedAt1GB()
    {
        Here.Write("in/claims.msh", Samples.Mesh.Replace("$Nodes\n5", "$Nodes\n2000000000"));
        PastALimit.ToList().ForEach(item => Here.Write($"in/{item.Key}.toml", item.Value.Study));
        Capped("run", "in").IsRefusal();
        foreach (var run in Runs("mms-report"))
        {
            Assert.That(run.Error,
                Does.Contain("limit").And.Contain(PastALimit[Path.GetFileNameWithoutExtension(run.Study)].Key));
        }
        Assert.That(Runs("mms-report"), Has.Count.EqualTo(PastALimit.Count));
        Capped("matrix", Here.Write("a.mtx", Samples.Matrix.Replace("3 3 7", "19000000 19000000 7")),
            "--checks", "adjointness")
            .IsRefusal("limit");
        Capped("stencil", "--derivative", "2", $"--left={string.Join(',', Enumerable.Range(0, 999))}")
            .IsRefusal("limit");
    }

    [Test, Platform("Linux")]
    public void CtrlCKeepsTheFinishedRunsAndEndsTheSolver([Values("INT", "TERM")] string signal)
    {
        Here.Write("s.toml",
            Samples.Study + "[[scheme]]\nname = \"slow\"\norder = 2\n"
            + "command = [\"sh\", \"-c\", \"sleep 600 & echo $! > draft; mv draft pid; wait\", \"{output}\"]");
        // A test runner that was started in the background passes on an ignored SIGINT.
        var process = Tool.Start(Here.Root,
            ["env", "--default-signal", "dotnet", Tool.Assembly, "run", "s.toml", "--jobs", "1"]);
        Assert.That(() => File.Exists(Here["pid"]), Is.True.After(120_000, 50));
        Tool.Execute(Here.Root, "sh", "-c", $"kill -{signal} {process.Id}");
        process.Finish().Exits(130);
        var results = ResultFile.Read(Here["mms-report"]);
        Assert.That((results.Verdict, results.Runs.Single().Verdict), Is.EqualTo((Verdict.Inconclusive, Verdict.Pass)));
        Assert.That(() => Processes.IsRunning(Here.Read("pid")), Is.False.After(20_000, 50));
    }

    // A cap on the size of files fails a write part of the way, as a full disk does.
    [Test, Platform("Linux")]
    public void AFullDiskLeavesTheOldFilesWhole()
    {
        RunStudy(Samples.Study).Exits(0);
        var before = Here.Read("out/results.json");
        Tool.Start(Here.Root,
            ["sh", "-c", "trap '' XFSZ; ulimit -f 4; exec dotnet \"$0\" run study.toml --out out", Tool.Assembly],
            ("DOTNET_EnableWriteXorExecute", "0"))
            .Finish().IsRefusal("results.json: cannot be written");
        Assert.That(Here.Read("out/results.json"), Is.EqualTo(before));
        Assert.That(Directory.GetFiles(Here["out"], "*.tmp"), Is.Empty);
    }

    [Test]
    public void AFolderThatCannotBeWrittenIsRefusedBeforeTheWork()
    {
        Here.Write("out", "a file");
        RunStudy(Samples.Study).IsRefusal("cannot be written");
    }

    // The tool has no locale, but the libraries run in the user's.
    [Test]
    public void ResultsAreTheSameInAnyLocale([Values("de-DE", "tr-TR", "sv-SE")] string locale)
    {
        string Results()
        {
            RunStudy(
                Samples.Study.Replace("kind = \"uniform\"", "KIND = \"UNIFORM\"").Replace("sin(", "SIN(-PI + ")
                    + "order = 2.5",
                "--baselines", Here["base"]).Exits(1);
            return string.Concat(Directory.GetFiles(Here.Root, "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .Select(File.ReadAllText))
                + Tool.Run("source", Here["study.toml"], "--language", "FORTRAN").Out
                + Tool.Run("stencil", "--derivative", "1", "--left=-1.5,0,1").Out
                + Tool.Run("stencil", "--derivative", "1", "--table").Out;
        }
        var expected = Results();
        CultureInfo.CurrentCulture = new(locale);
        Assert.That(Results(), Is.EqualTo(expected));
    }

    private Outcome Capped(params string[] arguments) =>
        Tool.Start(Here.Root, ["dotnet", Tool.Assembly, .. arguments], ("DOTNET_GCHeapHardLimit", "0x40000000"))
            .Finish();
}

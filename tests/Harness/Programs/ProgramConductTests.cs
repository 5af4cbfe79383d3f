namespace Mms.Tests;

public class ProgramConductTests : WithStoredLevels
{
    private static string Shell(string script, string more = "") =>
        StudyWith($"command = ['sh', '-c', '{script}', '{{cells}}', '{{output}}'{more}]");

    [Test]
    public void AMistypedOptionStartsNoSolver()
    {
        RunStudy(Shell("touch started"), "--setle").IsRefusal("--setle");
        Assert.That(Here["started"], Does.Not.Exist);
    }

    [Test]
    public void ATemplatesNamesAreFilledInOnlyAsWholeWords()
    {
        var study = Shell("cp $0.csv \"$1\"; shift; echo \"$@\" > words", ", '{h}', '--end={xmax}', 'f({h})', '{own}'");
        RunStudy(study).Exits(0);
        Assert.That(Here.Read("words").Trim(), Is.EqualTo("0.03125 --end=1 f({h}) {own}"));
    }

    [Test]
    public void ABareNameIsNotLookedForWhereMmsWasStarted()
    {
        Here.Write("own-solver", "#!/bin/sh\ntouch started\n");
        Tool.Execute(Here.Root, "chmod", "+x", "own-solver");
        Here.Write("study.toml", StudyWith("command = ['own-solver', '{output}']"));
        Tool.Execute(Here.Root, "dotnet", Tool.Assembly, "run", "study.toml", "--no-charts").IsRefusal("./own-solver");
        Assert.That(Here["started"], Does.Not.Exist);
    }

    [Test]
    [Platform("Linux")]
    public void AFinishedRunLeavesNoProcess()
    {
        RunStudy(Shell("cp $0.csv \"$1\"; sleep 100 > /dev/null 2>&1 & echo $! > pid")).Exits(0);
        var state = $"/proc/{Here.Read("pid").Trim()}/stat";
        Assert.That(() => !File.Exists(state) || File.ReadAllText(state).Contains(") Z"), Is.True.After(5000, 20));
    }

    [Test]
    public void APipeAsOutputDoesNotHang() =>
        Assert.That(RunStudy(Shell("mkfifo \"$1\"")).Exits(1).Out, Does.Contain("no regular file"));

    [Test]
    public void AFolderThatAnotherProcessHoldsIsWaitedFor()
    {
        using var held = new FileStream(Here[".mms-turn"], FileMode.Create, FileAccess.Write, FileShare.None);
        using var patience = new CancellationTokenSource(200);
        Assert.Throws<OperationCanceledException>(() => Turn.In(Here.Root, patience.Token));

        held.Dispose();
        Turn.In(Here.Root, CancellationToken.None).Dispose();
        Assert.That(Here[".mms-turn"], Does.Not.Exist);
    }

    [Test]
    public void AShardsEarlierResultsAreGoneBeforeItsSolverStarts()
    {
        var study = Shell("test ! -e out/results.json && cp $0.csv \"$1\"");
        RunStudy(study, "--shard", "1/1").Exits(0);
        RunStudy(study, "--shard", "1/1").Exits(0);
    }

    [Test]
    public void BaselinesDoNotNeedVerifysTemporaryFolder()
    {
        RunStudy(StudyWith("output = '{cells}.csv'"), "--baselines", Here["kept"]).Exits(3);
        Tool.Run("accept", "--baselines", Here["kept"]).Exits(0);
        Here.Write("temporary/VerifyTempDirectory", "not a folder");
        Here.Write("temporary/VerifyTempFiles", "not a folder");
        string[] command = ["dotnet", Tool.Assembly, "run", "study.toml", "--no-charts", "--baselines", "kept"];
        Tool.Start(Here.Root, command, ("TMPDIR", Here["temporary"])).Finish().Exits(0);

        Store(h => 2 * h * h, 8, 16, 32);
        Tool.Start(Here.Root, command, ("TMPDIR", Here["temporary"])).Finish().Exits(1);
    }

    [TestCase("PK\u0003\u0004abc", ".npz")]
    [TestCase("    1C\n    1UUSER\n -1 1 0.0 0.0 0.0", "CalculiX")]
    [TestCase("<VTKFile type='vtkMultiBlockDataSet'/>", ".vtm")]
    public void AFormatThatIsNotReadIsBadInput(string content, string name)
    {
        Here.Write("8.csv", content);
        RunStudy(StudyWith("output = '{cells}.csv'")).IsRefusal(name, "not read");
    }
}

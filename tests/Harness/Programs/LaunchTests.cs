namespace Mms.Tests;

/// <summary>The files here hold the exact solution plus h², and the solver is a shell that copies them.</summary>
[Platform(Exclude = "Win")]
public abstract class WithStoredLevels : InFolder
{
    private protected void Store(Func<double, double> error, params int[] levels)
    {
        foreach (var n in levels)
        {
            string Row(double x) => $"{x.Show("R")},{(Math.Exp(x) + error(1.0 / n)).Show("R")}\n";
            Here.Write($"{n}.csv", "x,u\n" + string.Concat(Enumerable.Range(0, n + 1).Select(i => Row((double)i / n))));
        }
    }

    [SetUp]
    public void StoreLevels() => Store(h => h * h, 8, 16, 32);

    private protected static string StudyWith(string keys, string problem = "equation = 'poisson'") => $"""
        [problem]
        solution = "exp(x)"
        {problem}
        [domain]
        box = [[0, 1]]
        [grid]
        cells = [8, 16, 32]
        [[scheme]]
        name = "mine"
        order = 2
        {keys}
        """;
}

public class LaunchTests : WithStoredLevels
{
    private const string Stored = "output = '{cells}.csv'";

    [Test]
    public void StoredFilesAreJudged()
    {
        RunStudy(StudyWith(Stored)).Exits(0);
        Store(h => h, 8, 16, 32);
        RunStudy(StudyWith(Stored)).Exits(1);
    }

    [Test]
    public void AMissingStoredFileIsBadInput()
    {
        File.Delete(Here["16.csv"]);
        RunStudy(StudyWith(Stored)).IsRefusal("scheme.output", "16.csv");
    }

    [Test]
    public void SettlingStopsWhereTheFilesEnd()
    {
        RunStudy(StudyWith(Stored).Replace("[8, 16, 32]", "[16, 32]"), "--settle").Exits(3);
        Assert.That(Runs()[0].Checks[0].Message, Does.Contain("Settling stopped").And.Contain("64.csv"));
    }

    [Test]
    public void AnEarlierFileIsNeitherJudgedNorLost()
    {
        var before = Here.Read("8.csv");
        RunStudy(StudyWith($"{Stored}\ncommand = ['true']")).Exits(1);
        Runs()[0].Check("solve").Has(Verdict.Fail, "missing", "8.csv");
        Assert.That(Here.Read("8.csv"), Is.EqualTo(before));
    }

    [Test]
    public void ALinkToAnOldFileIsStale()
    {
        File.SetLastWriteTimeUtc(Here["8.csv"], DateTime.UtcNow.AddHours(-1));
        RunStudy(StudyWith("output = 'u.csv'\ncommand = ['ln', '-s', '{cells}.csv', 'u.csv']")).Exits(1);
        Runs()[0].Check("solve").Has(Verdict.Fail, "stale");
    }

    [TestCase("output = 'u.csv'\ncommand = ['sh', '-c', 'cat {cells}.csv >> u.csv']", TestName = "one that appends")]
    [TestCase("output = 'new/{cells}.csv'\ncommand = ['cp', '{cells}.csv', '{output}']", TestName = "a new folder")]
    [TestCase("commands = [['cp', '{cells}.csv', 'a'], ['mv', 'a', '{output}']]", TestName = "two commands")]
    [TestCase("command = ['sh', '-c', 'test \"$T\" = \\$HOME && cp $N.csv \"$0\"', '{output}']\n"
        + "env = { N = '{cells}', T = '$HOME' }", TestName = "variables")]
    public void ASolverIsRun(string keys)
    {
        RunStudy(StudyWith(keys)).Exits(0);
        Assert.That(Directory.GetFiles(Here.Root, "*.earlier", SearchOption.AllDirectories), Is.Empty);
    }

    [Test]
    public void AProgramIsFoundOnTheGivenPath()
    {
        Directory.CreateDirectory(Here["tools"]);
        File.CreateSymbolicLink(Here["tools/my-copy"], Tool.Need("cp"));
        RunStudy(StudyWith("command = ['my-copy', '{cells}.csv', '{output}']\nenv = { PATH = 'tools' }")).Exits(0);
    }

    [Test]
    public void TheFirstCommandThatFailsEndsTheLevel()
    {
        RunStudy(StudyWith("commands = [['echo', 'meshed'], ['false'], ['touch', 'late', '{output}']]")).Exits(1);
        Runs()[0].Check("solve").Has(Verdict.Fail, "command 2, 'false', crashed", "meshed");
        Assert.That(Here["late"], Does.Not.Exist);
    }

    [TestCase("output = '8.csv'", "a file of its own")]
    [TestCase("output = '{n}.csv'", "unknown placeholder 'n'")]
    [TestCase("output = '{steps}.csv'", "grid.steps")]
    [TestCase("ouput = '{cells}.csv'", "did you mean 'output'")]
    [TestCase(Stored + "\ntimeout = 3", "no effect")]
    [TestCase(Stored + "\ncommands = ['a', 'b']", "a list for each")]
    [TestCase(Stored + "\ncommands = []", "one command")]
    [TestCase(Stored + "\ncommands = [['a']]\ncommand = ['b']", "beside 'command'")]
    [TestCase(Stored + "\ncommand = ['b']\nenv = { 'A=B' = 1 }", "no '='")]
    public void ABadLaunchIsRefused(string keys, string cause) => RunStudy(StudyWith(keys)).IsRefusal(cause);
}

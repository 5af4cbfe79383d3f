using System.Runtime.Versioning;

namespace Mms.Tests;

[UnsupportedOSPlatform("windows")]
public class TemplateTests : WithStoredLevels
{
    private const string Keys =
        "template = 'case'\noutput = 'u.csv'\ncommand = ['cp', '{study}/{cells}.csv', '{output}']";
    private const string Parameters = "equation = 'poisson'\n[parameters]\n'ν' = 0.25\nv = '[x, -2]'\nh = 3";

    private string Copy => Directory.GetDirectories(Here["out/logs/study.mine"], "8-cells*").Single() + "/case/";

    [TestCase("n={{cells}}; {{ xmin }}..{{xmax}}\r\n", "n=8; 0..1\r\n")]
    [TestCase("{{solution}} {{solution-u}} {{source}} {{source-1}}", "(exp(x)) (exp(x)) (-exp(x)) (-exp(x))")]
    [TestCase("{{ν}} {{v-1}} {{v-2}}", "0.25 (x) -2")]
    [TestCase("{{1, 2}} {{{cells}}} {{!mine}} {cells} $HOME", "{{1, 2}} {8} {{mine}} {cells} $HOME")]
    public void NamesAreFilledIn(string text, string filled)
    {
        Here.Write("case/system/input", text);
        RunStudy(StudyWith(Keys, Parameters)).Exits(0);
        Assert.That(File.ReadAllText(Copy + "system/input"), Is.EqualTo(filled));
        Assert.That(Here.Read("case/system/input"), Is.EqualTo(text));
        Assert.That(Directory.GetFileSystemEntries(Here["case"]), Has.Length.EqualTo(1));
    }

    [Test]
    public void TheStepInSpaceIsNotThatInTime()
    {
        Here.Write("case/input", "{{h}} {{steps}} {{dt}} {{tmin}} {{tmax}}");
        RunStudy(StudyWith(Keys).Replace("[grid]", "time = [1, 3]\n[grid]").Replace("[8, 16, 32]", "[8]\nsteps = [4]"));
        Assert.That(File.ReadAllText(Copy + "input"), Is.EqualTo("0.125 4 0.5 1 3"));
    }

    [TestCase("{{cels}}", "did you mean 'cells'")]
    [TestCase("{{dt}}", "grid.steps")]
    [TestCase("{{ymax}}", "a box in 2D")]
    [TestCase("{{v}}", "{{v-1}}, {{v-2}}")]
    [TestCase("{{h}}", "rename the parameter")]
    public void ABadNameIsRefusedWithItsPlace(string text, string cause)
    {
        Here.Write("case/input", $"first\n{text}");
        RunStudy(StudyWith(Keys, Parameters)).IsRefusal("input:2", cause);
    }

    [Test]
    public void ModesAndBytesAreKept()
    {
        byte[] binary = [0, .. "{{unknown}}"u8];
        Here.Write("case/.binary", binary);
        Here.Write("case/latin", [0xE9, .. "{{cells}}"u8]);
        var script = Here.Write("case/run", "#!/bin/sh\ncp '{{study}}/{{cells}}.csv' '{{output}}'\n");
        File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        RunStudy(StudyWith("template = 'case'\ncommand = ['sh', 'run']")).Exits(0);
        Assert.That(File.GetUnixFileMode(Copy + "run"), Is.EqualTo(File.GetUnixFileMode(script)));
        Assert.That(File.ReadAllBytes(Copy + ".binary"), Is.EqualTo(binary));
        Assert.That(File.ReadAllBytes(Copy + "latin"), Is.EqualTo(new byte[] { 0xE9, (byte)'8' }));
    }

    [Test]
    public void ALinkLeadsIntoTheCopy()
    {
        File.CreateSymbolicLink(Here["case/link"], Here.Write("case/data", "mine"));
        Directory.CreateSymbolicLink(Here["case/loop"], ".");
        var study = StudyWith("template = 'case'\noutput = 'data'\ncommand = ['sh', '-c', 'cat \"$0\" > loop/link', "
            + "'{study}/{cells}.csv']");
        RunStudy(study).Exits(0);
        RunStudy(study).Exits(0);
        Assert.That(Here.Read("case/data"), Is.EqualTo("mine"));
    }

    [Test]
    public void ALinkThatLeadsOutIsRefused()
    {
        Here.Write("case/input", "");
        File.CreateSymbolicLink(Here["case/link"], "../8.csv");
        RunStudy(StudyWith(Keys)).IsRefusal("leads out of the template");
    }

    [Test]
    public void NeitherAnEarlierRunNorTheTemplateGivesTheOutput()
    {
        Here.Write("case/u.csv", Here.Read("8.csv"));
        RunStudy(StudyWith(Keys)).Exits(0);
        RunStudy(StudyWith(Keys.Replace("'cp'", "'true'"))).Exits(1);
        Runs()[0].Check("solve").Has(Verdict.Fail, "On 8 cells", "missing");
    }

    [Test]
    public void AHugeTemplateIsRefused()
    {
        using (var file = File.OpenWrite(Here.Write("case/huge", "")))
        {
            file.SetLength(300 << 20);
        }
        RunStudy(StudyWith(Keys)).IsRefusal("limit");
    }

    [TestCase("'case'", "'nowhere'", "no such folder")]
    [TestCase("'case'", "'.'", "keep the template and the report apart")]
    [TestCase("'u.csv'", "'../u.csv'", "inside its copy")]
    public void ABadPlaceIsRefused(string old, string wrong, string cause)
    {
        Here.Write("case/input", "");
        RunStudy(StudyWith(Keys.Replace(old, wrong))).IsRefusal(cause);
    }
}

namespace Mms.Tests;

public class InitTests : InFolder
{
    [Test]
    public void TheDefaultIsOneStudy()
    {
        var study = Here["mine.toml"];
        Assert.That(Tool.Run("init", study).Exits(0).Out, Is.EqualTo($"Wrote {study}. Run it with: mms run {study}\n"));
        Assert.That(Here.Read("mine.toml"), Does.Contain("regularized/exponential"));
    }

    [Test]
    public void TheScriptPasses()
    {
        var python = Tool.Need(path => Tool.Execute(Here.Root, path, "-c", "import numpy").Code == 0, "python3");
        Assert.That(Tool.Run("init", Here.Root, "--for", "script").Exits(0).Out, Does.Contain($"sh {Here["run.sh"]}"));
        Here.Write("bin/exact.py", Tool.Run("source", Here["study.toml"], "--language", "python").Exits(0).Out);
        RunStudy(Here.Read("study.toml").Replace("\"python3\"", $"'{python}'")).Exits(0);
    }

    [Test]
    public void StoredFilesNeedOnlyAStudy()
    {
        Tool.Run("init", Here["stored.toml"], "--for", "vtk").Exits(0);
        Assert.That(Here.Read("stored.toml"), Does.Contain("level-{cells}.vtu"));
        Tool.Run("source", Here["stored.toml"], "--language", "c").Exits(0);
    }

    [TestCase("fenics", 5)]
    [TestCase("openfoam", 9)]
    public void ARealSolverStartsFromItsExample(string kind, int count)
    {
        Tool.Run("init", Here.Root, "--for", kind).Exits(0);
        var written = Directory.GetFiles(Here.Root, "*", SearchOption.AllDirectories);
        Assert.That(written, Has.Length.EqualTo(count));
        foreach (var name in written.Select(path => Path.GetRelativePath(Here.Root, path)))
        {
            Assert.That(Here.Read(name), Is.EqualTo(File.ReadAllText(Repository.PathOf($"examples/{kind}/{name}"))));
        }
    }

    [Test]
    public void OneFileInTheWayStopsThemAll()
    {
        var mine = Here.Write("heat/system/fvSchemes", "mine");
        Tool.Run("init", Here.Root, "--for", "openfoam").IsRefusal("fvSchemes exists");
        Assert.That(Directory.GetFiles(Here.Root, "*", SearchOption.AllDirectories), Has.Length.EqualTo(1));
        Assert.That(File.ReadAllText(mine), Is.EqualTo("mine"));
    }

    [Test]
    public void SeveralFilesNeedAFolder() =>
        Tool.Run("init", Here["s.toml"], "--for", "fenics").IsRefusal("give a folder");

    [Test]
    public void AnUnknownKindIsRefused() => Tool.Run("init", Here.Root, "--for", "fenix").IsRefusal("fenics");
}

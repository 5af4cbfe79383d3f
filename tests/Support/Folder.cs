using System.Text;

namespace Mms.Tests;

/// <summary>A temporary folder, whose name has a space and an accent.</summary>
internal sealed class Folder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("mms étude ").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public string Write(string name, string text, Encoding encoding = null) =>
        Write(name, encoding is null
            ? Encoding.UTF8.GetBytes(text)
            : [.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public string Read(string name) => File.ReadAllText(this[name]);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}

/// <summary>Gives each test a folder of its own.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
public abstract class InFolder
{
    private protected Folder Here { get; } = new();

    [TearDown]
    public void RemoveFolder() => Here.Dispose();

    private protected Outcome RunStudy(string toml, params string[] options) =>
        Tool.Run(["run", Here.Write("study.toml", toml), "--out", Here["out"], "--no-charts", .. options]);

    private protected IReadOnlyList<RunResult> Runs(string folder = "out") => ResultFile.Read(Here[folder]).Runs;

    private protected Study Load(string toml) => Study.Load(Here.Write("study.toml", toml), BuiltInSchemes.Catalog());
}

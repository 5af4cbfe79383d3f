using System.Text.RegularExpressions;
using ArchUnitNET.Loader;

namespace Mms.Tests;

/// <summary>Each folder of the harness uses only those before it.</summary>
public class DirectionTests
{
    private static readonly string[] Folders =
    [
        "Formats", "Problems", "Posing", "Results", "Convergence", "Baselines", "Reports", "Refining", "Discrete",
        "Producing", "Measuring", "Pictures", "Judging", "Checks", "Plans", "Explaining", "Running", "Trials",
        "StudyFiles", "Study.cs",
    ];

    // These read results, and nothing else.
    private static readonly string[] Readers = ["Baselines", "Reports"];
    private static readonly string[] Read = ["Formats", "Results", "Convergence"];

    private static readonly string Root = Repository.PathOf("src/Harness");

    private static readonly List<Source> Sources =
    [
        .. from path in Directory.GetFiles(Root, "*.cs", SearchOption.AllDirectories)
           let folder = Path.GetRelativePath(Root, path).Split(Path.DirectorySeparatorChar)[0]
           where folder is not ("bin" or "obj")
           select new Source(Path.GetFileName(path), folder, File.ReadAllText(path)),
    ];

    [Test]
    public void EveryFolderHasItsPlace() =>
        Assert.That(Sources.Select(file => file.Folder).Distinct(), Is.EquivalentTo(Folders));

    [Test]
    public void InternalTypesTakeTheirFoldersNamespace() => Assert.That(
        from file in Sources
        where Regex.IsMatch(file.Text, "^internal ", RegexOptions.Multiline)
        where !file.Text.Contains($"namespace Mms.Harness.{file.Folder};")
        select file.Name,
        Is.Empty);

    // Constants are compiled in, so only the source shows their use.
    [Test]
    public void NoUsingPointsBack() => Assert.That(
        from file in Sources
        from Match use in Regex.Matches(file.Text, @"using Mms\.Harness\.(\w+)")
        where !MayUse(file.Folder, use.Groups[1].Value)
        select $"{file.Name} uses {use.Groups[1].Value}",
        Is.Empty);

    // Public types all share one namespace, so each type goes by the folder of its file.
    [Test]
    public void NoReferencePointsBack()
    {
        const string Declaration = @"^(?:public|internal) [a-z ]*(?:class|record|enum|interface|struct) (\w+)";
        var folderOf = Sources
            .SelectMany(
                file => Regex.Matches(file.Text, Declaration, RegexOptions.Multiline),
                (file, type) => (file, type))
            .DistinctBy(item => item.type.Groups[1].Value)
            .ToDictionary(item => item.type.Groups[1].Value, item => item.file.Folder);
        string FolderOf(string type) =>
            folderOf.GetValueOrDefault(Regex.Match(type, @"^Mms\.Harness\.(?:\w+\.)?(\w+)").Groups[1].Value);

        var uses = (
            from type in new ArchLoader().LoadAssembly(typeof(Study).Assembly).Build().Types
            from target in type.Dependencies.Select(dependency => dependency.Target.FullName)
            where FolderOf(type.FullName) is not null && FolderOf(target) is not null
            select (User: type.FullName, Used: target)).Distinct().ToList();
        Assert.That(uses, Does.Contain((typeof(Study).FullName, typeof(Plan).FullName)));
        Assert.That(uses.Where(use => !MayUse(FolderOf(use.User), FolderOf(use.Used))), Is.Empty);
    }

    [TestCase("Checks", "Discrete", true)]
    [TestCase("Discrete", "Checks", false)]
    [TestCase("Reports", "Problems", false)]
    public void TheRuleHasADirection(string user, string used, bool isAllowed) =>
        Assert.That(MayUse(user, used), Is.EqualTo(isAllowed));

    private static bool MayUse(string user, string used) =>
        user == used || (Readers.Contains(user) ? Read.Contains(used) : Folders.IndexOf(used) < Folders.IndexOf(user));

    private sealed record Source(string Name, string Folder, string Text);
}

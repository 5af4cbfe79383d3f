using Mms.Harness.Formats;

namespace Mms.Cli;

/// <summary>The files that one kind of user starts from. They are the assembly's resources under its name.</summary>
internal sealed record Starter(string Name)
{
    public const string StudyName = "study.toml";
    public const string ScriptName = "run.sh";

    public static IReadOnlyList<string> Kinds { get; } = ["scheme", "script", "vtk", "fenics", "openfoam"];

    public static Starter For(string kind) => new(Names.Choose("starter", kind, Kinds));

    /// <summary>The text of each file, by its path within the starter.</summary>
    public Dictionary<string, string> Texts()
    {
        var folder = $"{Name}/";
        return typeof(Starter).Assembly.GetManifestResourceNames()
            .Where(resource => Slashed(resource).StartsWith(folder, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .ToDictionary(resource => Slashed(resource)[folder.Length..], Read);
    }

    // A build on Windows names resources with its own separator.
    private static string Slashed(string resource) => resource.Replace('\\', '/');

    private static string Read(string resource)
    {
        var stream = typeof(Starter).Assembly.GetManifestResourceStream(resource)
            ?? throw new InvalidOperationException($"{resource} is not in the assembly");
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }
}

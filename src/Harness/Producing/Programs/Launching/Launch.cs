namespace Mms.Harness.Producing;

/// <summary>How an outside solver is started, and which files it leaves. The texts hold placeholders.</summary>
internal sealed record Launch
{
    /// <summary>The programs with their arguments, in turn. There are none if the files are there already.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Commands { get; init; } = [];

    /// <summary>The words that go before each command.</summary>
    public IReadOnlyList<string> Launcher { get; init; } = [];

    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    /// <summary>The file of the solution; null if Mms chooses it.</summary>
    public string? Output { get; init; }

    public MatrixFiles? Matrix { get; init; }

    /// <summary>The folder in whose copy the commands run; null if they run in the study's.</summary>
    public Template? Template { get; init; }

    public bool IsStored => Commands.Count == 0;

    /// <summary>Whether the solver is told where to write.</summary>
    public bool PassesOutput => Words.Any(word => word.Contains("{output}", StringComparison.Ordinal));

    public IEnumerable<string> Words => Launcher.Concat(Commands.SelectMany(words => words)).Concat(Variables.Values);
}

namespace Mms.Harness.Running;

/// <summary>How the levels of one run are produced: by a scheme in C#, or by an outside solver.</summary>
internal interface ILevelSource : IDisposable
{
    /// <summary>The names of the levels, coarsest first: the study's own, then those that were added.</summary>
    IReadOnlyList<string> Names { get; }

    /// <summary>Solves one level, and adds what it shows to the evidence. Levels come in order.</summary>
    void Examine(int index, Evidence evidence, CancellationToken cancellation);

    /// <summary>Adds a finer level to <see cref="Names"/>, and gives its cost.</summary>
    /// <exception cref="InputException">There can be no finer level. The message says why.</exception>
    LevelCost AddFiner();

    /// <summary>A verdict again, in the light of what only this kind of run knows.</summary>
    CheckResult Review(CheckResult check, Evidence evidence);

    /// <summary>The result with its figures and its diagnosis.</summary>
    RunResult Explain(RunResult run);
}

/// <summary>A level's work as a multiple of the level before, and its memory where that is known.</summary>
internal sealed record LevelCost(double Growth, double Bytes);

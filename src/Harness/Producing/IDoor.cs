using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>A way in for a scheme. It gives solved levels, and knows nothing of claims or verdicts.</summary>
internal interface IDoor : IDisposable
{
    /// <summary>The study's own levels, and then those that were added.</summary>
    Ladder Ladder { get; }

    /// <summary>What the levels so far have shown to weaken the evidence.</summary>
    IReadOnlyList<string> Warnings { get; }

    /// <summary>Levels are opened in order, and each is done with before the next.</summary>
    SolvedLevel Open(int index, CancellationToken cancellation);

    /// <summary>
    /// Adds a finer level to the ladder, and gives the bytes that it needs, or zero if those are unknown.
    /// </summary>
    /// <exception cref="InputException">There can be no finer level. The message says why.</exception>
    double AddFiner();
}

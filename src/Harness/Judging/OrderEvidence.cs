using Mms.Harness.Convergence;
using Mms.Harness.Measuring;

namespace Mms.Harness.Judging;

/// <summary>All that is known of one sequence of errors, and the order that is claimed for it.</summary>
/// <param name="Samples">Coarsest first.</param>
/// <param name="Claimed">The order.</param>
internal sealed record OrderEvidence(IReadOnlyList<ErrorSample> Samples, double Claimed)
{
    /// <summary>The level of each sample. A table has none.</summary>
    public IReadOnlyList<Measurement> Levels { get; init; } = [];

    /// <summary>
    /// The samples' name among the levels' errors; null if they are something else, such as residuals.
    /// </summary>
    public string? ErrorName { get; init; }

    /// <summary>For each level, the hypothesis that it does not meet, as in "needs |θ| ≤ 1"; or null.</summary>
    public IReadOnlyList<string?> Unmet { get; init; } = [];

    /// <summary>Reads the samples for a claim, where more is known of them than a table would show.</summary>
    public Func<double, OrderReading>? Reader { get; init; }

    /// <summary>
    /// Set where a stepper promises no order in this norm. The claim is then one that may not apply, unless the errors
    /// settle it.
    /// </summary>
    public bool IsUnpromisedInTime { get; init; }

    /// <summary>The error on the finest level, with its size and its arithmetic; null for a table.</summary>
    public Measured? Finest => ErrorName is { } name && Levels is [.., var finest] ? finest.Errors[name] : null;

    public OrderReading Read(double claimed) => Reader?.Invoke(claimed) ?? OrderRules.Read(Samples, claimed);
}

namespace Mms.Numerics;

/// <summary>A linear system that has no trustworthy solution.</summary>
internal sealed class SolveException(string message) : Exception(message)
{
    /// <summary>Set when rounding hides the answer, so that nothing is known against the system.</summary>
    public bool IsUndecided { get; init; }
}

using Mms.Harness.Producing;

namespace Mms.Harness.Measuring;

/// <summary>One error of a level, and the error that rounding alone would leave.</summary>
internal sealed record Measured(double Value, double Floor)
{
    /// <summary>
    /// The same norm of a function that has the solution's greatest value everywhere; zero if unknown.
    /// </summary>
    public double Size { get; init; }

    /// <summary>The floor, had a solver with no matrix computed and printed in double precision.</summary>
    public double? FloorInDouble { get; init; }

    /// <summary>How much the arithmetic of a solver with no matrix may lose, in this norm.</summary>
    public Arithmetic? Arithmetic { get; init; }

    /// <summary>
    /// A number that is computed from the solution: its floor is what the solution's rounding does to it.
    /// </summary>
    public static Measured ByDisturbing(double value, double disturbed) =>
        new(value, Math.Abs(disturbed - value) + Rounding.Unit * Math.Abs(value));
}

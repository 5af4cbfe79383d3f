namespace Mms.Harness.Producing;

/// <summary>What rounding leaves at every point of a field whose solver shows no matrix.</summary>
internal interface IRoundOff
{
    /// <summary>The error that is surely rounding. A finer level may lower it.</summary>
    double Floor { get; }

    /// <summary>The floor, had the solver computed and printed in double precision.</summary>
    double FloorInDouble { get; }

    /// <summary>How much more the solver's own arithmetic may lose; null if the floor covers that.</summary>
    Arithmetic? Arithmetic { get; }

    /// <summary>Null unless the output has lost more digits than double precision does.</summary>
    LostDigits? LostDigits { get; }
}

/// <summary>The error that lost digits leave at a point, and a sentence or two on which they are.</summary>
internal sealed record LostDigits(double Size, string Words);

/// <summary>The precision that a solver computes in, and the greatest error that its rounding may reach.</summary>
/// <param name="IsSingle">Whether that is single precision, and not double.</param>
/// <param name="IsSure">False if the values have too few digits to show it.</param>
/// <param name="Reach">The greatest error, at a point.</param>
internal sealed record Arithmetic(bool IsSingle, bool IsSure, double Reach)
{
    /// <summary>
    /// The solver's matrix is not known, so its rounding is taken to grow as a second difference's does, and with each
    /// step.
    /// </summary>
    public static double Growth(int values, int dimension, int? steps) =>
        20 + (Math.Pow(values, 2.0 / dimension) + (steps ?? 0)) / 2;
}

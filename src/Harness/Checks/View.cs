using Mms.Harness.Discrete;
using Mms.Harness.Measuring;
using Mms.Harness.Producing;

namespace Mms.Harness.Checks;

/// <summary>What a claim needs to see of a level. A level may lack it, and then the claim's line says so.</summary>
/// <param name="needs">The words that follow "needs".</param>
internal abstract class View(string needs)
{
    public string Needs => needs;

    /// <summary>Whether it is the same on all the levels of one grid, whatever their time step.</summary>
    public bool IsOfTheGrid { get; init; }

    /// <summary>Whether a matrix with no grid behind it serves.</summary>
    public bool TakesAMatrix { get; init; }

    public abstract bool IsIn(Sight sight);
}

internal sealed class View<T>(string needs, Func<Sight, T?> find) : View(needs)
    where T : class
{
    public override bool IsIn(Sight sight) => find(sight) is not null;

    public T Of(Sight sight) => find(sight) ?? throw new InvalidOperationException($"the claim needs {Needs}");
}

/// <summary>
/// A level as one claim meets it. Under a stepper, the claim may be about the operators at a later time.
/// </summary>
internal sealed record Sight(ErrorMeter Meter, double? Time = null)
{
    public SolvedLevel Level => Meter.Level;

    /// <summary>
    /// The scheme's steady system. Under a stepper it has the coefficients of the time, or of the start.
    /// </summary>
    public GridSystem? Operators =>
        Level.Evolution is { } evolution ? evolution.FrozenAt(Time ?? evolution.Run.Evolution.Start) : Level.Steady;
}

/// <summary>A scheme's system, and the errors of its solution.</summary>
internal sealed record SchemeErrors(GridSystem System, ErrorMeter Meter);

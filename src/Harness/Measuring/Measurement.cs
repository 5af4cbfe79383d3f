using Mms.Harness.Convergence;
using Mms.Harness.Problems;
using Mms.Harness.Refining;

namespace Mms.Harness.Measuring;

/// <summary>What is kept of a level once it is measured: its errors, and what may bear on a verdict on them.</summary>
/// <param name="Rung">Which level it is.</param>
/// <param name="Step">The step by which orders are measured.</param>
/// <param name="Errors">Its errors.</param>
/// <param name="Listed">The names of those that its row in the results shows.</param>
internal sealed record Measurement(Rung Rung, double Step, ErrorTable Errors, IReadOnlyList<string> Listed)
{
    public required Domain Domain { get; init; }

    /// <summary>Whether its nodes were moved at random.</summary>
    public bool IsRough { get; init; }

    public required int Unknowns { get; init; }

    public required Dictionary<string, double> Facts { get; init; }

    /// <summary>What the level is too coarse for, in words; null if nothing is found.</summary>
    public required Lazy<string?> UnresolvedAt { get; init; }

    /// <summary>Set for a scheme in C# with no stepper.</summary>
    public SteadyRecord? Steady { get; init; }

    /// <summary>Set for a scheme in C# under a stepper.</summary>
    public StepRecord? Steps { get; init; }

    /// <summary>The level itself, if a claim asked for it to be kept.</summary>
    public ErrorMeter? Whole { get; init; }

    public Problem Problem => Errors.Problem;

    /// <summary>An error of the author's own may have a sign, which is no part of its size.</summary>
    public ErrorSample Sample(string name) => new(Step, Math.Abs(Errors[name].Value), Errors[name].Floor);

    public LevelResult AsResult()
    {
        OrderedDictionary<string, double> Column(Func<Measured, double?> part) => new(
            from name in Listed
            let value = part(Errors[name])
            where value is not null
            select KeyValuePair.Create(name, value.Value));

        return new()
        {
            Cells = Rung.Cells,
            H = Step,
            Steps = Rung.Steps,
            Unknowns = Unknowns,
            Errors = Column(error => error.Value),
            Floors = Column(error => error.Floor),
            DoubleFloors = Column(error => error.FloorInDouble),
            Facts = Facts,
            Tau = Steps?.Tau,
            History = Steps?.History,
        };
    }
}

using Mms.Harness.Discrete;
using Mms.Harness.Problems;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>
/// What a door gives: the solution on one level, and whatever views of the method the door has besides.
/// </summary>
/// <param name="Rung">Which level it is.</param>
/// <param name="Step">The step by which orders are measured: τ if time alone is refined, and else h.</param>
/// <param name="Problem">The problem as it stands when the solver ends.</param>
/// <param name="Domain">Where it is posed.</param>
internal sealed record SolvedLevel(Rung Rung, double Step, Problem Problem, Domain Domain)
{
    /// <summary>Each field of the solution. A scheme in C# is solved when this is called.</summary>
    public required Func<IReadOnlyList<FieldSamples>> Fields { get; init; }

    /// <summary>The norms in which errors are listed.</summary>
    public IReadOnlyList<Norm> Norms { get; init; } = [Norm.L2, Norm.Max];

    /// <summary>The system of a scheme in C# with no stepper.</summary>
    public GridSystem? Steady { get; init; }

    /// <summary>That of a scheme in C# under a stepper.</summary>
    public Evolution? Evolution { get; init; }

    /// <summary>The matrix that a program wrote.</summary>
    public OutsideMatrix? Matrix { get; init; }

    /// <summary>The system whose solution the level holds, steady or stepped.</summary>
    public GridSystem? Scheme => Evolution?.Run ?? Steady;

    /// <summary>Whether the level before had this grid too.</summary>
    public bool RepeatsAGrid { get; init; }

    public AskedGrid Asked => Rung.Mesh ?? new(Domain, Rung.Step);
}

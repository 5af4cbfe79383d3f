using Mms.Harness.Discrete;

namespace Mms.Harness;

/// <summary>
/// What a stepper's theorems need to know of one level. Each constant is computed when it is asked for. Past 10,000
/// unknowns, on any level but the coarsest, a bound from Gershgorin's circles stands in for a sharp constant.
/// </summary>
public sealed class StepSetting
{
    private readonly SpaceConstants constants;
    private readonly bool isSharp;

    internal StepSetting(double tau, SpaceConstants constants, bool isSharp)
    {
        this.isSharp = isSharp;
        Tau = tau;
        this.constants = constants;
    }

    /// <summary>The step τ.</summary>
    public double Tau { get; }

    /// <summary>
    /// Whether the system is dy/dt + L y = φ, with dy/dt not averaged and an L that does not depend on t.
    /// </summary>
    public bool IsPlain => constants.IsPlain;

    /// <summary>Whether the equation has a reaction.</summary>
    public bool HasReaction => constants.HasReaction;

    /// <summary>M1 ≥ 0 in (L y, y) ≥ −M1 ‖y‖²: the scheme's own where it states one, and else the sharp one.</summary>
    public double M1 => Math.Max(Stated.M1, isSharp ? constants.M1 : constants.RoughM1);

    /// <summary>M2 in ‖C y‖² ≤ M2 (D y, y), likewise. Null unless D = D* &gt; 0 is known.</summary>
    public double? M2 => isSharp && constants.M2 is { } sharp ? Math.Max(Stated.M2, sharp) : null;

    /// <summary>‖L‖ where L = L* ≥ 0 is known, and else null.</summary>
    public double? SelfAdjointNorm => isSharp ? constants.SelfAdjointNorm : constants.RoughSelfAdjointNorm;

    /// <summary>The greatest diagonal entry of L.</summary>
    public double GreatestDiagonal => constants.GreatestDiagonal;

    /// <summary>Whether L has the signs of a monotone scheme, and dominates by rows or by columns.</summary>
    public bool IsMonotone => constants.IsRowDominant || constants.IsColumnDominant;

    /// <summary>Whether L has those signs, and no row sums to less than zero.</summary>
    public bool IsRowDominant => constants.IsRowDominant;

    /// <summary>The limits that the scheme claims for its convection; zero where it claims none.</summary>
    internal (double M1, double M2) Stated { get; init; }
}

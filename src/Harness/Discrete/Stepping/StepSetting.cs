using Mms.Harness.Discrete;

namespace Mms.Harness;

/// <summary>
/// What a stepper's theorems need to know of one level. Each constant is computed when it is asked for.
/// </summary>
public sealed class StepSetting
{
    private readonly SpaceConstants constants;

    internal StepSetting(double tau, SpaceConstants constants)
    {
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
    public double M1 => constants.M1;

    /// <summary>M2 in ‖C y‖² ≤ M2 (D y, y), likewise. Null unless D = D* &gt; 0.</summary>
    public double? M2 => constants.M2;

    /// <summary>‖L‖ where L = L* ≥ 0, and else null.</summary>
    public double? SelfAdjointNorm => constants.SelfAdjointNorm;

    /// <summary>The greatest diagonal entry of L.</summary>
    public double GreatestDiagonal => constants.GreatestDiagonal;

    /// <summary>Whether L has the signs of a monotone scheme, and dominates by rows or by columns.</summary>
    public bool IsMonotone => constants.IsRowDominant || constants.IsColumnDominant;

    /// <summary>Whether L has those signs, and no row sums to less than zero.</summary>
    public bool IsRowDominant => constants.IsRowDominant;
}

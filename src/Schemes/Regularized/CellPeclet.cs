namespace Mms.Schemes;

/// <summary>What the values of θ on a grid mean for a regularizer's claims.</summary>
internal sealed class CellPeclet(Regularizer regularizer)
{
    private double greatest;

    /// <summary>Whether (33) and (45) hold everywhere.</summary>
    public bool KeepsSigns { get; private set; } = true;

    public void Add(CellStep step, double b, double k)
    {
        var theta = step.Peclet(b, k);
        greatest = Math.Max(greatest, Math.Abs(theta));
        KeepsSigns &= regularizer.KeepsSignsAt(theta, step.Rounding);
    }

    /// <summary>An order is asymptotic: it need not show while convection rules a cell.</summary>
    public Claim OnceResolved(Claim claim) => claim.Provided(greatest <= 1, $"|θ| ≤ 1, and {this}");

    public override string ToString() => FormattableString.Invariant($"|θ| reaches {greatest:G3}");
}

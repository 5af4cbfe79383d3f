namespace Mms.Harness;

public abstract partial class Claim
{
    /// <summary>‖C y‖² ≤ limit (D y, y) for every y.</summary>
    public static Claim Subordination(string c, string d, double atMost) => new SubordinationClaim(c, d, atMost);
}

internal sealed class SubordinationClaim(string c, string d, double limit)
    : SharpConstantClaim(CheckNames.Subordination, c, Bound.AtMost, limit)
{
    private protected override string Quotient => $"‖{Subject} y‖²/({d} y, y)";

    private protected override SharpConstant Measure(Level level)
    {
        var pencil = new Pencil(Square(level[Subject]), Definite(Form(level[d]), $"({d} y, y)"));
        return new(pencil.Greatest(), pencil.Floor);
    }
}

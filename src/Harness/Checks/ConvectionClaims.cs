namespace Mms.Harness;

public abstract partial class Claim
{
    /// <summary>|(C y, y)| ≤ limit ‖y‖² for every y.</summary>
    public static Claim ConvectionEnergy(string c, double atMost) => new ConvectionEnergyClaim(c, atMost);

    /// <summary>‖C y‖² ≤ limit (D y, y) for every y.</summary>
    public static Claim Subordination(string c, string d, double atMost) => new SubordinationClaim(c, d, atMost);
}

internal sealed class ConvectionEnergyClaim(string c, double limit)
    : SharpConstantClaim(CheckNames.ConvectionEnergy, c, Bound.AtMost, limit)
{
    private protected override string Quotient => $"|({Subject} y, y)|/‖y‖²";

    private protected override (Eigenpair, double) Measure(Level level)
    {
        var c = level[Subject];
        var pencil = new Pencil(Form(c), Mass(c.From));
        var (least, greatest) = (pencil.Least(), pencil.Greatest());
        var extreme = -least.Value > greatest.Value ? least : greatest;
        // The skew part cancels in the form, and leaves its rounding behind.
        var floor = level.Tolerance * Enumerable.Range(0, c.To.Count).Max(i => c.Matrix.RowSum(i).Magnitude);
        return (extreme with { Value = Math.Abs(extreme.Value), Converged = least.Converged && greatest.Converged }, floor);
    }
}

internal sealed class SubordinationClaim(string c, string d, double limit)
    : SharpConstantClaim(CheckNames.Subordination, c, Bound.AtMost, limit)
{
    private protected override string Quotient => $"‖{Subject} y‖²/({d} y, y)";

    private protected override (Eigenpair, double) Measure(Level level)
    {
        var pencil = new Pencil(Square(level[Subject]), Definite(Form(level[d]), $"({d} y, y)"));
        return (pencil.Greatest(), pencil.Floor);
    }
}

namespace Mms.Harness;

public abstract partial class Claim
{
    /// <summary>(A y, y) ≥ limit ‖y‖² for every y; with no limit, (A y, y) &gt; 0.</summary>
    public static Claim PositiveDefinite(string a = Discretization.Main, double atLeast = 0) =>
        new DefiniteClaim(a, atLeast == 0 ? Bound.Above : Bound.AtLeast, atLeast);

    /// <summary>(A y, y) ≥ 0 for every y.</summary>
    public static Claim NonNegative(string a) => new DefiniteClaim(a, Bound.AtLeast, 0);

    /// <summary>Korn's inequality: (A y, y) ≥ limit ‖gradient y‖² for every y.</summary>
    public static Claim Korn(string a, string gradient, double atLeast) => new KornClaim(a, gradient, atLeast);
}

internal sealed class DefiniteClaim(string a, Bound bound, double limit) : SharpConstantClaim(CheckNames.PositiveDefinite, a, bound, limit)
{
    private protected override string Quotient => $"({Subject} y, y)/‖y‖²";

    private protected override (Eigenpair, double) Measure(Level level)
    {
        var a = level[Subject];
        return new Pencil(Form(a), Mass(a.From)).LeastRowByRow();
    }
}

internal sealed class KornClaim(string a, string gradient, double limit) : SharpConstantClaim(CheckNames.Korn, a, Bound.AtLeast, limit)
{
    private protected override string Quotient => $"({Subject} y, y)/‖{gradient} y‖²";

    private protected override (Eigenpair, double) Measure(Level level)
    {
        var pencil = new Pencil(Form(level[Subject]), Definite(Square(level[gradient]), $"‖{gradient} y‖"));
        return (pencil.Least(), pencil.Floor);
    }
}

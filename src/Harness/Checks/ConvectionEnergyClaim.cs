using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class ConvectionEnergyClaim(string c, double limit)
    : SharpConstantClaim(CheckNames.ConvectionEnergy, c, Bound.AtMost, limit)
{
    private protected override string Quotient => $"|({Subject} y, y)|/‖y‖²";

    private protected override SharpConstant Measure(Level level)
    {
        var c = level[Subject];
        var pencil = new Pencil(Form(c), Mass(c.From));
        var (least, greatest) = (pencil.Least(), pencil.Greatest());
        var extreme = (-least.Value > greatest.Value ? least : greatest) with
        {
            Value = Math.Max(Math.Abs(least.Value), Math.Abs(greatest.Value)),
            Converged = least.Converged && greatest.Converged,
        };
        // The skew part cancels in the form, and leaves its rounding behind.
        var skew = Enumerable.Range(0, c.To.Count).Max(i => c.Matrix.RowSum(i).Magnitude);
        return new(extreme, level.Precision.Tolerance * skew) { Dust = level.Precision.Resolution * skew };
    }
}

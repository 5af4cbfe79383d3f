using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class ConvectionEnergyClaim(string c, double limit)
    : SharpConstantClaim<LinearSystem>(Views.Operators, CheckNames.ConvectionEnergy, c, Bound.AtMost, limit)
{
    private protected override string Quotient => $"|({Subject} y, y)|/‖y‖²";

    private protected override SharpConstant Measure(LinearSystem level)
    {
        var c = level[Subject];
        var pencil = new Pencil(Form(c), Mass(c.From), level.Forms.CholeskyOn(c.From));
        return Greater(level, pencil.Least(), pencil.Greatest());
    }

    private protected override SharpConstant Survey(LinearSystem level)
    {
        var c = level[Subject];
        var form = Form(c);
        var mass = Mass(c.From);
        var start = StartOn(level, c.From);
        var dust = level.Precision.Resolution * Skew(c);
        Survey LeastOf(SparseMatrix k) =>
            new LargePencil(k, mass, level.Forms.CholeskyOn(c.From)) { Start = start, Dust = dust }
                .Least(-Limit, isStrict: false);
        var low = LeastOf(form);
        var high = LeastOf(form.Negated());
        var constant = Greater(level, low.Extreme, high.Extreme with { Value = -high.Extreme.Value });
        var utmost = Math.Max(low.Extreme.Error - low.Extreme.Value, high.Extreme.Error - high.Extreme.Value);
        return constant with
        {
            Uncertainty = Math.Max(0, utmost - constant.Value),
            RestsOnIteration = !low.IsProved || !high.IsProved,
        };
    }

    // The skew part cancels in the form, and leaves its rounding behind.
    private static double Skew(Operator c) => Enumerable.Range(0, c.To.Count).Max(i => c.Matrix.RowSum(i).Magnitude);

    private SharpConstant Greater(LinearSystem level, Eigenpair least, Eigenpair greatest)
    {
        var extreme = (-least.Value > greatest.Value ? least : greatest) with
        {
            Value = Math.Max(Math.Abs(least.Value), Math.Abs(greatest.Value)),
            Converged = least.Converged && greatest.Converged,
        };
        var skew = Skew(level[Subject]);
        return new(extreme, level.Precision.Tolerance * skew) { Dust = level.Precision.Resolution * skew };
    }
}

using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class ConservationClaim(string name) : Claim(CheckNames.Conservation, name)
{
    internal override string Statement => $"The fluxes of {Subject} cancel";

    private protected override Finding Examine(Level level)
    {
        var a = level[Subject];
        if (WorstLeak(level, a) is not { } leak)
        {
            return new(Verdict.NotApplicable, "needs a node that is not beside the boundary");
        }
        var verdict = level.Precision.NoCoarserThan(a.RowResolution()).Judge(leak.Relative);
        var witness = $"a unit value at {a.From.Describe(leak.Column)} makes or destroys {leak.Amount.Show()}";
        var message = verdict switch
        {
            Verdict.Pass => $"the fluxes cancel to a relative {leak.Relative.Show("G2")}, "
                + $"and rounding allows {level.Precision.Tolerance.Show("G2")}",
            Verdict.Fail => $"{witness}: its fluxes to its neighbours do not cancel",
            _ => $"{witness}, which rounding may explain, and so may a fault: {Precision.Remedy}",
        };
        return new(verdict, message)
        {
            Measured = leak.Relative,
            Limit = level.Precision.Tolerance,
            Witness = verdict == Verdict.Fail ? Witness.At(leak.Amount, ("column", a.From, leak.Column)) : null,
        };
    }

    private static Leak? WorstLeak(Level level, Operator a)
    {
        var components = a.To.Components;
        var sums = new double[a.From.Count * components];
        var sizes = new double[a.From.Count];
        for (var i = 0; i < a.To.Count; i++)
        {
            var weight = a.To.WeightOf(i);
            foreach (var (j, value) in new Entries(a.Matrix, i))
            {
                if (j < sizes.Length)
                {
                    sums[j * components + i % components] += weight * value;
                    sizes[j] += weight * Math.Abs(value);
                }
            }
        }
        Leak? worst = null;
        for (var j = 0; j < sizes.Length; j++)
        {
            // Beside the boundary a flux may leave the domain.
            if (a.From.Count == level.Space.Count && level.System.L.TouchesBoundary(j))
            {
                continue;
            }
            var amount = Vectors.MaxAbs(sums.AsSpan(j * components, components));
            var size = sizes[j];
            if (amount > Precision.OfAnEntry * size && a.From.Count == a.To.Count)
            {
                // Where the flow stops, a whole column may be the dust of terms that are in the node's own row.
                size = Math.Max(size, a.To.WeightOf(j) * a.TermsBeside(j, j));
            }
            var relative = amount == 0 ? 0 : amount / size;
            if (worst is null || relative > worst.Relative)
            {
                worst = new(j, amount, relative);
            }
        }
        return worst;
    }

    private sealed record Leak(int Column, double Amount, double Relative);
}

namespace Mms.Harness;

public abstract partial class Claim
{
    /// <summary>Fluxes cancel between neighbours: Σ V (A y) does not depend on y away from the boundary.</summary>
    public static Claim Conservation(string a = Discretization.Main) => new ConservationClaim(a);
}

internal sealed class ConservationClaim(string name) : Claim(CheckNames.Conservation, name)
{
    private protected override Finding Examine(Level level)
    {
        var a = level[Subject];
        var (components, columns) = (a.To.Components, a.Weighted.Transposed());
        var (worst, leak, relative, inner) = (0, 0.0, 0.0, 0);
        var sums = new double[components];
        // Beside the boundary a flux may leave the domain.
        foreach (var j in Enumerable.Range(0, columns.Rows)
            .Where(j => a.From.Count != level.Space.Count || !level.System.L.TouchesBoundary(j)))
        {
            Array.Clear(sums);
            var size = 0.0;
            foreach (var i in columns.ColumnsOf(j))
            {
                sums[i % components] += columns[j, i];
                size = Math.Max(size, a.To.WeightOf(i) * a.Matrix.RowSum(i).Magnitude);
            }
            var sum = Vectors.MaxAbs(sums);
            (worst, leak, relative) = sum > relative * size ? (j, sum, sum / size) : (worst, leak, relative);
            inner++;
        }
        if (inner == 0)
        {
            return new(Verdict.NotApplicable, "needs a node that is not beside the boundary");
        }
        var holds = relative <= level.Tolerance;
        return Finding.Holds(holds,
            $"the fluxes cancel to a relative {relative.Show("G2")}, and rounding allows {level.Tolerance.Show("G2")}",
            () => $"a unit value at {a.From.Describe(worst)} makes or destroys {leak.Show()}: its fluxes to its neighbours do not cancel") with
        {
            Measured = relative,
            Limit = level.Tolerance,
            Witness = holds ? null : Witness.At(leak, ("column", a.From, worst)),
        };
    }
}

using Mms.Harness.Discrete;

namespace Mms.Harness.Checks;

/// <summary>A negative value in the response to non-negative data, and whether rounding can have made it.</summary>
internal sealed record Dip(int Node, double Value, Verdict Verdict)
{
    /// <summary>Null if the response is non-negative but for rounding.</summary>
    public static Dip? In(LinearSystem level, double[] data)
    {
        var response = Responses.To(level, data);
        var lowest = Vectors.ArgMax(response.Length, i => -response[i]);
        if (response[lowest] >= 0)
        {
            return null;
        }
        var slack = Slack.Of(level, data, response);
        var dip = At(level, response, lowest, slack);
        if (dip.Verdict != Verdict.Fail)
        {
            // Where the unknowns differ in size, the lowest value may be dust while a far smaller one is real.
            var noise = level.Solver.Estimate(
                Vectors.Of(response.Length, i => slack.OfEntries[i] * (1.5 + Noise.Signed(i))));
            var surest = Vectors.ArgMax(response.Length, i => response[i] < 0 ? -response[i] / Math.Abs(noise[i]) : 0);
            var other = surest == lowest ? dip : At(level, response, surest, slack);
            dip = other.Verdict > dip.Verdict ? other : dip;
        }
        return dip.Verdict == Verdict.Pass ? null : dip;
    }

    // The node's row of the inverse carries the slack of each equation to it. That holds whatever their scales are.
    private static Dip At(LinearSystem level, double[] response, int node, Slack slack)
    {
        var influence = Array.ConvertAll(level.Solver.SolveTransposed(Vectors.Unit(response.Length, node)), Math.Abs);
        var depth = -response[node];
        var share = depth / Vectors.MaxAbs(response);
        var isInTheMatrix = depth > Vectors.Dot(influence, slack.OfSolve);
        var isInTheScheme = depth > Vectors.Dot(influence, slack.OfEntries) || share > Responses.PlainDip(level);
        if (isInTheMatrix && isInTheScheme)
        {
            return new(node, response[node], Verdict.Fail);
        }
        return new(node, response[node], share > Responses.NegligibleDip(level) ? Verdict.Inconclusive : Verdict.Pass);
    }

    /// <summary>How far each equation may be off: through the solve, and through its entries as well.</summary>
    private sealed record Slack(double[] OfSolve, double[] OfEntries)
    {
        // Far down a decaying response, values underflow and lose their digits.
        private const double Underflow = 1e-290;

        public static Slack Of(LinearSystem level, double[] data, double[] response)
        {
            var a = level.System.L.Matrix;
            double[] y = [.. response, .. data.AsSpan(response.Length)];
            var slack = new Slack(new double[a.Rows], new double[a.Rows]);
            for (var i = 0; i < a.Rows; i++)
            {
                var (sum, magnitude) = a.RowTimes(i, y);
                var terms = magnitude + Math.Abs(data[i]);
                var residual = Math.Abs(data[i] - sum) + Underflow * Math.Abs(a[i, i]);
                slack.OfSolve[i] = 2 * residual + Responses.RowRounding(a, i) * terms;
                slack.OfEntries[i] = slack.OfSolve[i] + level.Precision.Tolerance * terms;
            }
            level.Dominance.AddDustTimes(slack.OfEntries, j => 2 * y[j]);
            return slack;
        }
    }
}

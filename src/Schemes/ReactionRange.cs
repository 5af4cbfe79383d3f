using static System.FormattableString;

namespace Mms.Schemes;

/// <summary>The values of c that a scheme's rows meet, and the hypotheses that they put on its claims.</summary>
internal sealed class ReactionRange
{
    private readonly bool isSteady;

    /// <summary>The range at a grid's unknowns.</summary>
    public ReactionRange(ConvectionDiffusion problem, Grid grid)
        : this(problem, Enumerable.Range(0, grid.Nodes.Count).Select(grid.Nodes.PointOf))
    {
    }

    public ReactionRange(ConvectionDiffusion problem, IEnumerable<Point> points)
    {
        isSteady = problem.IsSteady;
        IsPresent = new ReactionTerm(problem).IsPresent;
        double[] values = IsPresent ? [.. points.Select(problem.Reaction)] : [0];
        Least = values.Min();
        Greatest = values.Max();
    }

    public bool IsPresent { get; }

    public double Least { get; }

    public double Greatest { get; }

    /// <summary>Σ 8/l²: the second differences are at least this, on any grid in the box with Dirichlet data.</summary>
    public static double FriedrichsOf(Box box) =>
        Enumerable.Range(0, box.Dimension).Sum(axis => 8 / Math.Pow(box.Sides[axis], 2));

    public Claim IfNonNegative(Claim claim) =>
        claim.Provided(Least >= 0, Invariant($"c ≥ 0, and c falls to {Least:G4}"));

    /// <summary>Given D ≥ δ. Below −δ, c may meet an eigenvalue of D, and near one any order can show.</summary>
    public Claim IfCoercive(Claim claim, double delta) => claim.Provided(
        Least >= 0 || Threshold.IsPassed(delta, -Least),
        Invariant($"c > −δ, and δ = {delta:G4} while c falls to {Least:G4}"));

    /// <summary>An order needs that only of a steady problem: an evolution has no resonance.</summary>
    public Claim IfNotResonant(Claim order, double delta) => isSteady ? IfCoercive(order, delta) : order;

    /// <summary>An order under the hypotheses that a reaction brings, given D ≥ δ and k ≥ κ.</summary>
    public Claim Order(Claim order, double step, double delta, double kappa)
    {
        // Diffusion damps the larger residual of the rows beside the boundary only where it outweighs the reaction.
        var ratio = Math.Max(-Least, Greatest) * step * step / kappa;
        return IfNotResonant(order, delta)
            .Provided(!Threshold.IsPassed(ratio, 1), Invariant($"|c| h² ≤ k, and |c| h²/k is {ratio:G3}"));
    }

    /// <summary>The same for −Δu + c u = f.</summary>
    public Claim PoissonOrder(Claim order, Grid grid) =>
        IsPresent ? Order(order, Spacing.LongestLink(grid), FriedrichsOf(grid.Bounds), kappa: 1) : order;
}

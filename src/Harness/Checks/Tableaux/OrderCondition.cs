namespace Mms.Harness.Checks;

/// <summary>One tree's condition, with the value that a tableau gives to its sum.</summary>
internal sealed record OrderCondition(RootedTree Tree, Ball Sum)
{
    /// <summary>A smaller miss is the rounding of doubles, which no run can show.</summary>
    public const double LeastMiss = 1e-13;

    // With more slack than this share of its value, a condition would be met by tableaux of lower order too.
    private const double MostSlack = 0.05;

    public Ball Defect { get; } = Sum - new Ball((Fraction)1 / Tree.Density);

    public double Miss => Math.Abs(Defect.Value);

    public bool IsBroken => Miss > LeastMiss && !Defect.MayBeZero;

    public bool Holds => Miss <= LeastMiss || (!IsBroken && Sum.Radius * Tree.Density <= MostSlack);

    /// <summary>As in "Σ b c² = 1/3, and it is 0.25".</summary>
    public override string ToString()
    {
        var isClose = Miss * Tree.Density < 1e-4;
        var offBy = isClose ? $", off by {Miss.Show("G2")}" : "";
        return $"{Tree.Condition}, and it is {Sum.Value.Show("G6")}{offBy}";
    }
}

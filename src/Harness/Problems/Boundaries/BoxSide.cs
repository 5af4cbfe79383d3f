using Mms.Harness.Formats;

namespace Mms.Harness.Problems;

/// <summary>The low (−1) or the high (+1) end of an axis.</summary>
internal readonly record struct BoxSide(int Axis, int Sign)
{
    // A mesher prints about twelve digits.
    private const double ShareOfSide = 1e-9;
    private const double Aligned = 1 - 1e-9;

    public Point Normal => default(Point).With(Axis, Sign);

    public static IEnumerable<BoxSide> All(int dimension) =>
        Enumerable.Range(0, 2 * dimension).Select(index => new BoxSide(index / 2, index % 2 * 2 - 1));

    public static BoxSide Named(string name, int dimension)
    {
        var known = Names.Choose($"side in {dimension}D", name, All(dimension).Select(side => side.ToString()));
        return All(dimension).First(side => side.ToString() == known);
    }

    public double In(Box box) => (Sign < 0 ? box.Low : box.High)[Axis];

    public bool Has(BoundaryPatch patch, Box box) =>
        Sign * patch.Normal[Axis] > Aligned
        && Math.Abs(patch.Centre[Axis] - In(box)) <= ShareOfSide * box.Sides[Axis] + 8 * Rounding.Unit * box.Reach(
            Axis);

    public override string ToString() => $"{Expr.VariableNames[Axis]}{(Sign < 0 ? "min" : "max")}";
}

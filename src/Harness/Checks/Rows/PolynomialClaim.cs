using Mms.Harness.Discrete;
using Mms.Harness.Problems;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class PolynomialClaim(int degree) : Claim<GridSystem>(Views.Scheme, CheckNames.PolynomialExactness, "")
{
    public const int HighestDegree = 40;

    private const int MostUnknowns = 2500;

    // Shares of the box's sides that no symmetry of a problem is likely to single out.
    private static readonly Point FreezingPlace = new(0.371, 0.329, 0.413);

    internal override string Statement => $"L p = φ for polynomials of degree {degree}";

    public bool HoldsOn(GridSystem level) => Examine(level).Verdict == Verdict.Pass;

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings) =>
        base.Conclude(findings) with { Claimed = degree };

    private protected override Finding Examine(GridSystem level)
    {
        var geometry = level.Problem.Data.Geometry;
        if (geometry.Metric > 0)
        {
            return new(Verdict.NotApplicable, "needs Cartesian coordinates, since the metric factor cannot be frozen");
        }
        if (level.Problem.WhyNotFrozen(level.Space.PointOf(level.Space.Count / 3)) is { } needed)
        {
            return new(Verdict.NotApplicable, $"needs {needed}");
        }

        // Constants alone can refute a higher degree, and cannot support it.
        var axes = Enumerable.Range(0, level.Problem.Dimension).ToList();
        var hasOnlyConstants = degree > 0 && axes.TrueForAll(geometry.IsPeriodic);
        var notApplicable = new Finding(Verdict.NotApplicable, "needs an axis that is not periodic");
        if (level.Space.Count > MostUnknowns && !level.IsCoarsest)
        {
            return hasOnlyConstants ? notApplicable : Findings.TooLarge(MostUnknowns);
        }
        var worst = WorstRow(level, degree);
        if (hasOnlyConstants && worst.Verdict == Verdict.Pass)
        {
            return notApplicable;
        }
        var among = axes.Exists(geometry.IsPeriodic) ? "along the axes that are not periodic, " : "";
        var witness = $"a polynomial of degree {degree} leaves the residual {worst.Value.Show()} "
            + $"at {level.Space.Describe(worst.Row)}";
        var message = worst.Verdict switch
        {
            Verdict.Pass => $"{among}polynomials of degree {degree} are exact{NextDegree(level)}",
            Verdict.Fail => $"{witness}; exactness is first lost at degree {FirstLostDegree(level)}",
            _ => $"{witness}, which rounding may explain, and so may a fault: {Precision.Remedy}",
        };
        return new(worst.Verdict, message)
        {
            Limit = degree,
            SetAside = level.SetAside,
            Witness = worst.Verdict == Verdict.Fail ? Witness.At(worst.Value, ("row", level.Space, worst.Row)) : null,
        };
    }

    private string NextDegree(GridSystem level) => WorstRow(level, degree + 1).Verdict switch
    {
        Verdict.Pass => $"; so are those of degree {degree + 1}",
        Verdict.Fail => $", and those of degree {degree + 1} are not",
        _ => "",
    };

    private int FirstLostDegree(GridSystem level) =>
        Enumerable.Range(0, degree).FirstOrDefault(lower => WorstRow(level, lower).Verdict == Verdict.Fail, degree);

    private static Residual WorstRow(GridSystem level, int degree)
    {
        var original = level.Problem;
        var box = level.Grid.Bounds;
        var frozenAt = FreezingPoint(level.Space, box);
        var frozen = original.Data.MapCoefficients(
            (key, coefficient) => Frozen(key, coefficient, frozenAt, original.Now));
        var problem = original.With(frozen with
        {
            Solution = [.. original.Data.Solution.Select((u, component) =>
                u.With(Polynomial(box, original.Data.Geometry, degree, component)))],
        });
        var system = level.Discretize(problem);
        var truncation = new Truncation(system, problem);
        // A polynomial's terms may cancel at a node, so its rounding goes by its greatest value.
        var size = truncation.Size;
        double Relative(int row)
        {
            var residual = Math.Abs(truncation.At(row).Value);
            var terms = size * system.L.Matrix.RowSum(row, system.Space.Values).Magnitude
                + Math.Abs(system.Parts.SourceScale[row]);
            return double.IsNaN(residual / terms) ? double.MaxValue : residual / terms;
        }
        var worst = Vectors.ArgMax(system.Space.Count, row => level.IsSetAside(row) ? -1 : Relative(row));
        var verdict = level.ResidualPrecision.NoCoarserThan(system.L.RowResolution()).Judge(Relative(worst));
        return new(worst, truncation.At(worst).Value, verdict);
    }

    // A constant stream function is no flow at all. Its tangent plane gives the velocity at the point.
    private static Expr Frozen(string key, Expr coefficient, Point point, double time)
    {
        Expr Slope(int axis) => coefficient.Derivative(axis).At(point, time) * (Expr.Variable(axis) - point[axis]);
        return key == "stream-function" ? Slope(0) + Slope(1) : coefficient.At(point, time);
    }

    // A node, since a coefficient may be undefined outside the domain; chosen by its place, not by its number.
    private static Point FreezingPoint(Space space, Box box)
    {
        double Distance(Point point) => Enumerable.Range(0, box.Dimension)
            .Sum(axis => Math.Abs((point[axis] - box.Low[axis]) / box.Sides[axis] - FreezingPlace[axis]));
        return space.PointOf(Vectors.ArgMax(space.Count, i => -Distance(space.PointOf(i))));
    }

    // Every monomial, with unrelated coefficients: an error in any one of them cannot cancel. Along a
    // periodic axis only a constant will do.
    private static Expr Polynomial(Box box, Geometry geometry, int degree, int component)
    {
        var count = 1000 * component;
        Expr Scaled(int axis) => (Expr.Variable(axis) - box.Centre[axis]) / (box.Sides[axis] / 2);
        Expr From(int axis, int left) => axis == box.Dimension
            ? 1 + Noise.Signed(count++) / 2
            : Expr.Sum(Enumerable.Range(0, geometry.IsPeriodic(axis) ? 1 : left + 1)
                .Select(power => Expr.Pow(Scaled(axis), power) * From(axis + 1, left - power)));
        return From(0, degree);
    }

    private sealed record Residual(int Row, double Value, Verdict Verdict);
}

namespace Mms.Harness.Discrete;

/// <summary>
/// With no Dirichlet side, no α and no reaction, the equation may leave a multiple of one function free. The mean of
/// the solution then fixes it.
/// </summary>
internal static class FreeConstant
{
    private const double Vanishing = 1e-11;

    /// <summary>
    /// A field that is known only up to a constant counts too, unless the scheme has fixed that constant itself.
    /// </summary>
    public static List<int[]> GroupsOf(GridSystem level)
    {
        var space = level.Space;
        int[] EntriesOf(int field) => [.. Enumerable.Range(0, space.Count).Where(i => space.FieldOf(i) == field)];
        if (IsLeftBy(level))
        {
            return [EntriesOf(0)];
        }
        var problem = level.Problem;
        var free = problem.FieldsUpToAConstant.Where(field => IsInTheKernel(level, field));
        return problem.Data.Time is null ? [.. free.Select(EntriesOf)] : [];
    }

    /// <summary>A field of a system whose constant the matrix leaves free, though the problem does not.</summary>
    public static string? Undeclared(GridSystem level)
    {
        if (level.Problem is not CustomEquation { Fields.Count: > 1, Data.Time: null } problem)
        {
            return null;
        }
        return Enumerable.Range(0, problem.Fields.Count).Except(problem.FieldsUpToAConstant)
            .Where(field => IsInTheKernel(level, field))
            .Select(field => problem.Fields[field])
            .FirstOrDefault();
    }

    private static bool IsInTheKernel(GridSystem level, int field)
    {
        var space = level.Space;
        var one = Vectors.Of(space.Total, i => i < space.Count && space.FieldOf(i) == field ? 1 : 0);
        return Enumerable.Range(0, space.Count)
            .Select(i => level.System.L.Matrix.RowTimes(i, one))
            .All(row => Math.Abs(row.Sum) <= level.Precision.Tolerance * row.Magnitude);
    }

    private static bool IsLeftBy(GridSystem level)
    {
        var space = level.Space;
        if (level.Problem is not ConvectionDiffusion { Data.Time: null } problem || problem.Data.Geometry.Layout is null
            || space.Values > space.Count || space.Faces.All.Any(face => face.Area * problem.Alpha(face) != 0))
        {
            return false;
        }

        // The continuous equation decides, since a scheme's div v may vanish only in the limit.
        var points = Enumerable.Range(0, space.Count).Select(space.PointOf).ToList();
        return TakesConstantsToZero(problem, points) || KeepsItsMass(problem, points, space);
    }

    private static bool TakesConstantsToZero(ConvectionDiffusion problem, List<Point> points)
    {
        var one = problem.With(problem.Data with { Solution = [problem.Exact[0].With(1)], Source = null });
        var source = one.Sources[0];

        // Every node is asked, since a reaction in one corner is enough to fix the constant.
        var worst = points.MaxBy(point => Math.Abs(source.Unchecked(point, problem.Now)));
        var (value, magnitude) = source.Expr.WithMagnitudeAt(worst, problem.Now);
        return Math.Abs(value) <= Vanishing * magnitude;
    }

    // Then the adjoint equation has the constants, and the equation itself a positive function.
    private static bool KeepsItsMass(ConvectionDiffusion problem, List<Point> points, Space space)
    {
        var speed = points.Max(point => problem.Velocity(point).Length);
        return problem.Form == ConvectionForm.Divergent
            && !problem.Features.HasFlag(Features.Reaction)
            && space.Faces.All.All(
                face => face.Area == 0 || Math.Abs(problem.NormalVelocity(face)) <= Vanishing * speed);
    }
}

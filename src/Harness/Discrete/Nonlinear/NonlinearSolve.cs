namespace Mms.Harness.Discrete;

/// <summary>Solves R(y) = 0 with the author's Jacobian, and by differences where that is missing or fails.</summary>
internal static class NonlinearSolve
{
    public static Solved Run(Linearisation origin, GridSystem level, Truncation truncation)
    {
        var parts = level.System.Parts;
        var system = NonlinearSystem.Of(origin, level.System, level.Problem, parts.Source);
        var newton = new Newton(system, level.FreeGroups);
        var obstacle = newton.Run(withGivenJacobian: true);
        List<string> warnings = [];
        if (obstacle is not null && origin.Residual.Jacobian is not null)
        {
            warnings.Add($"Newton's method did not converge with the scheme's Jacobian: {obstacle}. "
                + "The level was solved with differences instead.");
            newton = new(system, level.FreeGroups);
            obstacle = newton.Run(withGivenJacobian: false);
        }
        if (obstacle is not null)
        {
            throw Newton.Undecided(obstacle);
        }

        double[] values = [.. newton.Unknowns, .. truncation.Exact.AsSpan(level.Space.Count)];
        double Uncertainty(int row) =>
            Math.Max(Rounding.Unit * newton.Terms[row], truncation.SourceRounding(row)) + Math.Abs(newton.Left[row]);
        var rounding = new RoundOffFloor(level, truncation).Of(values, newton.Solver(), Uncertainty);
        return new(values, rounding) { Multipliers = newton.Multipliers, Warnings = warnings };
    }
}

using Mms.Harness.Checks;
using Mms.Harness.Formats;
using Mms.Harness.Plans;
using Mms.Harness.Producing;
using Mms.Harness.Refining;
using Mms.Harness.Results;

namespace Mms.Harness.Running;

/// <summary>The operator checks that a study asks of an outside solver's matrices, level by level.</summary>
internal sealed class MatrixChecks(Job job, OutsideSolver solver, RunOptions options)
{
    public static readonly string[] Known = [.. MatrixClaims.Checks, CheckNames.Conservation];

    private (double Step, int Rows)? last;

    private RowScale? Stated => solver.Launch.Matrix?.Rows;

    /// <summary>There are none unless the job is an outside solver's.</summary>
    public static List<Claim> ClaimsOf(Job job)
    {
        if (job.Entry is not SolverEntry { Demands: var demands })
        {
            return [];
        }
        var asked = demands.Require.Union(demands.ExpectFailure).Intersect(Known);
        return [.. asked.SelectMany(check => DefaultClaims.Of(check, job.Problem, stated: []))];
    }

    public void Examine(Rung level, SolverFiles files, Evidence evidence, CancellationToken cancellation)
    {
        var claims = ClaimsOf(job).FindAll(claim => options.Makes(claim.Check));
        if (files.Matrix is null || claims.Count == 0)
        {
            return;
        }
        var grid = solver.GridOf(level);
        var matrix = new OutsideMatrix(files.Matrix, files.Weights, grid);
        var tested = new MatrixLevel(job.Problem, matrix, Stated, isCoarsest: last is null);
        RequireGrowth(grid.Step, matrix.Rows);
        foreach (var claim in claims)
        {
            cancellation.ThrowIfCancellationRequested();
            evidence.Add(claim, tested.Test(claim) with { Cells = level.Cells, Steps = level.Steps, H = grid.Step });
        }
    }

    /// <summary>Rows that hold their volumes make the bound grow as the volumes shrink.</summary>
    public CheckResult Review(CheckResult check)
    {
        const string Hint =
            "If the rows hold their volumes, as in finite elements, state matrix-rows = \"integrated\".";
        var mayBeScale = Stated is null && check is { Name: CheckNames.APrioriBound, NeedsFinerLevels: true };
        return mayBeScale ? check with { Message = $"{check.Message} {Hint}" } : check;
    }

    // One matrix for every level would have constants that never drift.
    private void RequireGrowth(double step, int rows)
    {
        if (last is { } coarser && step < coarser.Step && rows <= coarser.Rows)
        {
            throw new SolveException(
                $"the matrix is not this level's: it has {rows} rows, and the coarser level's has {coarser.Rows}");
        }
        last = (step, rows);
    }
}

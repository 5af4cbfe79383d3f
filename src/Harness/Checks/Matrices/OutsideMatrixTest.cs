using Mms.Harness.Discrete;
using Mms.Harness.Judging;
using Mms.Harness.Producing;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>Tests claims on one level's outside matrix, and refutes none by what the study has left unsaid.</summary>
internal sealed class OutsideMatrixTest(Problem problem, OutsideMatrix matrix)
{
    private const Features FreeSides = Features.Neumann | Features.Periodic;

    private readonly RowScale scale = matrix.StatedRows ?? RowScale.Pointwise;
    private LinearSystem? withZeroData;

    // The boundary's columns are left out, so that a constant does not depend on whether the solver kept them.
    private LinearSystem WithZeroData => withZeroData ??= Exact(matrix.System(scale, hasBoundaryValues: false));

    private Precision AsPrinted => new(matrix.Printed, Math.Min(matrix.Printed, Precision.CoarsestResolution));

    public Finding Test(Claim claim)
    {
        var comparesEntries = claim.Check is CheckNames.Adjointness or CheckNames.Conservation;
        var finding = comparesEntries ? OfEntries(claim) : OfSolutions(claim);
        var hasNote = matrix.DirichletRows > 0 && finding.Verdict == Verdict.Pass;
        return hasNote ? Noted(finding, $"Dirichlet rows taken as boundary values: {matrix.DirichletRows}") : finding;
    }

    /// <summary>Only claims that a bare matrix serves are asked of an outside solver.</summary>
    public static Finding On(LinearSystem system, Claim claim) =>
        claim.Test(system) ?? throw new InputException($"'{claim.Check}' needs {claim.Needs.Needs}");

    private static Finding Noted(Finding finding, string note) =>
        finding with { Message = $"{finding.Message}; {note}" };

    private LinearSystem Exact(Discretization system) =>
        new(system, Precision.Stated(matrix.Computed)) { IsCoarsest = matrix.IsCoarsest };

    private Finding OfEntries(Claim claim)
    {
        var finding = Compare(claim, scale);
        if (finding.Verdict == Verdict.Inconclusive && finding.Measured <= matrix.Printed)
        {
            return Noted(finding, "or the files have too few digits: write 17");
        }
        if (finding.Verdict != Verdict.Fail)
        {
            return finding;
        }
        if (!matrix.HasWeights)
        {
            return matrix.StatedRows == RowScale.Integrated
                ? finding
                : Noted(finding, "all rows weigh alike here: if they are divided by unequal volumes, give 'weights'");
        }
        if (matrix.StatedRows is not null || Compare(claim, RowScale.Integrated).Verdict == Verdict.Fail)
        {
            return finding;
        }
        var open = finding with { Verdict = Verdict.Inconclusive, Witness = null };
        return Noted(open, "but not if the rows hold their volumes already: "
            + "state matrix-rows = \"integrated\" or \"pointwise\"");
    }

    private Finding Compare(Claim claim, RowScale rows)
    {
        var system = matrix.System(rows, hasBoundaryValues: claim.Check == CheckNames.Conservation);
        return claim.Check == CheckNames.Conservation
            ? new OutsideBalance(problem, system, AsPrinted).Test(claim)
            : On(new(system, AsPrinted), claim);
    }

    private Finding OfSolutions(Claim claim)
    {
        if (LeavesAConstantFree())
        {
            return new(Verdict.NotApplicable, "needs a matrix that fixes the constant");
        }
        var finding = Solved(claim);
        return finding.Verdict == Verdict.Fail && matrix.HasNegativeDiagonal
            ? Noted(finding, "the whole diagonal is negative: if this is the matrix of div grad, write its negative")
            : finding;
    }

    private Finding Solved(Claim claim)
    {
        try
        {
            var takesData = claim.Check == CheckNames.MaximumPrinciple && matrix.DirichletRows > 0;
            return On(takesData ? Exact(matrix.System(scale, hasBoundaryValues: true)) : WithZeroData, claim);
        }
        catch (SolveException fault)
        {
            return Breakage.Within(fault);
        }
    }

    // With no side to hold a constant, a right matrix is singular.
    private bool LeavesAConstantFree()
    {
        var l = WithZeroData.System.L;
        bool SumsToZero(SparseMatrix a) => Enumerable.Range(0, a.Rows)
            .All(row => Math.Abs(a.RowSum(row).Sum) <= matrix.Printed * a.RowSum(row).Magnitude);

        return (problem.Features & FreeSides) != 0 && (SumsToZero(l.Matrix) || SumsToZero(l.Weighted.Transposed()));
    }
}

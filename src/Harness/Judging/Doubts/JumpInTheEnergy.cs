using Mms.Harness.Measuring;

namespace Mms.Harness.Judging;

/// <summary>
/// The error is taken as zero outside the region that is judged, and at Dirichlet data even if a mean is taken out
/// within. Such a jump of size h^p has the energy h^(p − ½), and is none of the scheme's making.
/// </summary>
internal sealed class JumpInTheEnergy : IDoubt
{
    // Half an order, and what the rules allow an order to miss by.
    private const double MostLoss = 0.6;

    public Excuse? Of(OrderEvidence evidence, OrderReading reading)
    {
        if (evidence is not { ErrorName: { } name, Levels: [.., { Problem: var problem } finest] }
            || ErrorName.Parse(name, problem) is not { Norm: Norm.Energy } norm
            || !(reading.Last > evidence.Claimed - MostLoss))
        {
            return null;
        }
        var isShifted = problem.FieldsUpToAConstant.Intersect(norm.Fields).Any()
            && problem.Data.Geometry.HasDirichletData(finest.Domain);
        var key = problem.Data.ErrorsWhere is not null ? "errors-where" : isShifted ? "up-to-constant" : null;
        return key is null ? null : new(
            $"But '{key}' leaves a jump in the error, which costs the energy norm half an order. "
                + "Take that key out, or judge another norm, to settle it.",
            FinerLevelsHelp: false);
    }
}

using Mms.Harness.Measuring;

namespace Mms.Harness.Judging;

/// <summary>
/// With no Dirichlet data, no α and no reaction, a solver may add any constant. Mms picks it for a scheme in C#.
/// </summary>
internal sealed class UndeclaredConstant : IDoubt
{
    /// <summary>An error is plainly a constant once its mean accounts for this share of its square.</summary>
    public const double Plain = 0.98;

    public Excuse? Of(OrderEvidence evidence, OrderReading reading)
    {
        if (evidence is not { ErrorName: not null, Levels: [.., { Errors.Fields: [var field] } finest] }
            || !(field.AtPoints.ShareOfMean >= Plain)
            || !IsFree(finest))
        {
            return null;
        }
        var name = finest.Problem.Fields[0];
        return new(
            $"But the error is plainly a constant, {field.AtPoints.Mean.Show()}, and the problem leaves one free. "
                + $"Say up-to-constant = [\"{name}\"] under [problem], or UpToAConstant in C#, to settle it.",
            FinerLevelsHelp: false);
    }

    public static bool IsFree(Measurement level) =>
        level.Problem is ConvectionDiffusion { Data.Time: null } problem
        && (problem.Features & (Features.Reaction | Features.Robin)) == 0
        && (!problem.HasVelocity || problem.HasStreamFunction || problem.Form == ConvectionForm.Nondivergent)
        && !problem.Data.Geometry.HasDirichletData(level.Domain);
}

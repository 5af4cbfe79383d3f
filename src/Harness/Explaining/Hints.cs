using Mms.Harness.Judging;
using Mms.Harness.Measuring;
using Mms.Harness.Results;

namespace Mms.Harness.Explaining;

/// <summary>Says which digits a program's output has lost, where its errors are at the floor.</summary>
internal sealed class LostDigitsHint : IExplainer
{
    public Remark? On(CheckResult order, IReadOnlyList<Measurement> levels)
    {
        var errors = levels[^1].Errors;
        var loss = errors.FieldsOf(order.Subject).Select(field => errors.Fields[field].LostDigits).OfType<string>();
        return order.Trend is Trend.RoundOff or Trend.Exact && loss.FirstOrDefault() is { } words ? new(words) : null;
    }
}

/// <summary>
/// Names the key that may be missing, where an error is plainly a constant that the equation may leave free.
/// </summary>
internal sealed class FreeConstantHint : IExplainer
{
    private const double Flat = 0.5;

    public Remark? On(CheckResult order, IReadOnlyList<Measurement> levels)
    {
        var (problem, errors) = (levels[^1].Problem, levels[^1].Errors);
        var isHeld = problem is ConvectionDiffusion
            && (problem.Data.Time is not null || (problem.Features & (Features.Reaction | Features.Robin)) != 0);
        var constants = errors.FieldsOf(order.Subject)
            .Where(field => errors.Fields[field].AtPoints.ShareOfMean >= UndeclaredConstant.Plain)
            .ToList();
        if (isHeld || levels[^1].Rung.HasNoGrid || order.Orders is not [.., < Flat] || constants is not [var found, ..])
        {
            return null;
        }
        var name = problem.Fields[found];
        var mean = errors.Fields[found].AtPoints.Mean;
        var key = $"up-to-constant = [\"{name}\"] under [problem], or UpToAConstant in C#";
        var advice = problem is ConvectionDiffusion && problem.Data.Geometry.HasDirichletData(levels[^1].Domain)
            ? $"The problem's Dirichlet data fix {name}, so check the boundary values. "
                + $"Only a solver that is given no such data may be judged with {key}."
            : $"If {name} is fixed only up to one, say so with {key}.";
        return UndeclaredConstant.IsFree(levels[^1])
            ? null
            : new($"The error is plainly a constant, {mean.Show()}. {advice}");
    }
}

/// <summary>Says when it is a stated floor that sets errors aside, and not rounding.</summary>
internal sealed class StatedFloorHint(double floor) : IExplainer
{
    // An error above this share of the solution is no rounding.
    private const double LeastShare = 1e-10;

    public Remark? On(CheckResult order, IReadOnlyList<Measurement> levels)
    {
        var finest = levels[^1].Errors[order.Subject];
        var words = $"These errors are set aside by the study's 'floor' of {floor.Show()}. "
            + "Tighten the solver's tolerance, and lower 'floor', to see them.";
        var isAboveRounding = finest.Value > LeastShare * finest.Size && finest.FloorInDouble >= finest.Floor;
        return order.Trend == Trend.Exact && isAboveRounding
            ? new(words) { ComesFirst = true }
            : null;
    }
}

/// <summary>
/// Points to a program's own tolerance, where errors fell at the claimed order and then stopped at a small value.
/// </summary>
internal sealed class ToleranceHint : IExplainer
{
    // Solvers stop at relative tolerances no looser than this.
    private const double LoosestTolerance = 1e-3;

    // The shares of the claim that the orders had reached, and have lost.
    private const double Reached = 0.9;
    private const double Lost = 0.75;

    public Remark? On(CheckResult order, IReadOnlyList<Measurement> levels)
    {
        if (order is not { Orders: [_, .., var last] orders, Claimed: { } claimed, Trend: not Trend.RoundOff })
        {
            return null;
        }
        var samples = levels.Select(level => level.Sample(order.Subject)).ToList();
        var finest = levels[^1].Errors[order.Subject];
        var hasStalled = last < Lost * claimed
            && orders.SkipLast(1).Max() > Reached * claimed
            && !samples[^1].IsRoundOff
            && finest.Value < LoosestTolerance * finest.Size
            && Plateau.Of(samples, claimed) is { IsASteadyFall: false };
        var words = $"The errors stall near {finest.Value.Show("G2")}. If that is the solver's own tolerance, tighten "
            + "it, or state it with 'floor', before you refine.";
        return hasStalled ? new(words) { ComesFirst = true } : null;
    }
}

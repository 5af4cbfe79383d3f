using Mms.Harness.Checks;
using Mms.Harness.Measuring;
using Mms.Harness.Plans;
using Mms.Harness.Refining;
using Mms.Harness.Results;

namespace Mms.Harness.Explaining;

/// <summary>
/// Says why an order falls short, or what to do about it. It sees the verdict, and can only add words.
/// </summary>
internal interface IExplainer
{
    /// <summary>Null if it has nothing to say of this line.</summary>
    Remark? On(CheckResult order, IReadOnlyList<Measurement> levels);
}

internal sealed record Remark(string Words)
{
    /// <summary>Whether it names the cause of a failure, and so is kept apart in the results too.</summary>
    public bool IsDiagnosis { get; init; }

    /// <summary>Whether it must be read before the verdict's own advice.</summary>
    public bool ComesFirst { get; init; }
}

/// <summary>The explainers of one run.</summary>
internal sealed class Explainers(params IExplainer[] all)
{
    /// <param name="job">What was run.</param>
    /// <param name="ladder">Its levels, with those that were added.</param>
    /// <param name="claims">The claims on the finest.</param>
    /// <param name="makesTrials">Whether the scheme may be run again, on other problems.</param>
    public static Explainers For(
        Job job, Ladder ladder, IReadOnlyList<Claim> claims, bool makesTrials) => job.Entry switch
        {
            SchemeEntry { Stepper: { } stepper } => new(new StepDiagnosis(
                claims.OfType<OrderConditionsClaim>().FirstOrDefault()?.Tableau ?? stepper.Tableau, makesTrials)),
            SchemeEntry scheme when makesTrials => new(new FirstLostOrder(scheme, job.Problem, ladder)),
            SchemeEntry => new(),
            SolverEntry { Solver.Floor: 0 } => new(new LostDigitsHint(), new FreeConstantHint(), new ToleranceHint()),
            SolverEntry { Solver.Floor: var floor } =>
                new(new LostDigitsHint(), new FreeConstantHint(), new StatedFloorHint(floor)),
            _ => new(new LostDigitsHint(), new FreeConstantHint()),
        };

    public List<CheckResult> Explain(IEnumerable<CheckResult> lines, IReadOnlyList<Measurement> levels)
    {
        CheckResult Explained(CheckResult line) => all.Aggregate(line, (told, one) => Told(told, one, levels));
        return [.. lines.Select(line => FallsShort(line) ? Explained(line) : line)];
    }

    private static bool FallsShort(CheckResult line) =>
        line.Name == CheckNames.Order
        && line.Trend is not (null or Trend.Settled or Trend.BetterThanClaimed or Trend.Ragged)
        && (line.ExpectedFailure is true || line.Verdict >= Verdict.Inconclusive);

    private static CheckResult Told(CheckResult line, IExplainer explainer, IReadOnlyList<Measurement> levels)
    {
        try
        {
            return explainer.On(line, levels) is not { } remark ? line : line with
            {
                Message = remark.ComesFirst ? $"{remark.Words} {line.Message}" : $"{line.Message} {remark.Words}",
                Diagnosis = remark.IsDiagnosis ? remark.Words : line.Diagnosis,
            };
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // The study did not ask for an explainer's trials, so a fault in them costs only the explanation.
            return line;
        }
    }
}

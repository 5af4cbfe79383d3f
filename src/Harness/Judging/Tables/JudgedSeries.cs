using Mms.Harness.Convergence;

namespace Mms.Harness.Judging;

/// <summary>One column of errors from a user's table, and what it says of a claimed order.</summary>
internal sealed record JudgedSeries(ErrorSeries Series, OrderJudgement Judgement)
{
    /// <summary>Judges columns of errors against an exact solution.</summary>
    public static List<JudgedSeries> OfErrors(IEnumerable<ErrorSeries> errors, double claimed) =>
    [
        .. from series in errors
           select new JudgedSeries(series, FinestAsReference.JudgeUnlessSuspected(series.Samples, claimed)),
    ];

    /// <summary>Judges columns of differences from the finest run, whose own row is left out of each series.</summary>
    public static List<JudgedSeries> AgainstFinest(List<ErrorSeries> differences, double claimed)
    {
        var errors = differences.ConvertAll(one => one with { Samples = FinestAsReference.Errors(one.Samples) });
        return errors.ConvertAll(series => new JudgedSeries(series, FinestAsReference.Judge(series.Samples, claimed)));
    }
}

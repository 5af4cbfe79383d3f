using Mms.Harness.Convergence;

namespace Mms.Harness.Judging;

/// <summary>One column of errors from a user's table, and what it says of a claimed order.</summary>
internal sealed record JudgedSeries(ErrorSeries Series, OrderJudgement Judgement)
{
    private const string OnlyALimit = "The runs agree on a limit, which need not be the right one.";

    private static readonly OrderJudge OfPlainErrors = new(new ZeroOnTheFinest(), new UnknownFloor());

    public string Message { get; private init; } = Judgement.Message;

    /// <summary>Judges columns of errors against an exact solution.</summary>
    public static List<JudgedSeries> OfErrors(IEnumerable<ErrorSeries> errors, double claimed) =>
        [.. errors.Select(series => new JudgedSeries(series, OfPlainErrors.Judge(new(series.Samples, claimed))))];

    /// <summary>Judges columns of differences from the finest run, whose own row is left out of each series.</summary>
    public static List<JudgedSeries> AgainstFinest(List<ErrorSeries> differences, double claimed) =>
        differences.ConvertAll(column =>
        {
            var errors = column with { Samples = FinestAsReference.Errors(column.Samples) };
            var judged = new JudgedSeries(errors, OrderJudge.OfNumbers.Judge(new(errors.Samples, claimed)));
            var passes = judged.Judgement.Verdict == Verdict.Pass;
            return passes ? judged with { Message = $"{judged.Message} {OnlyALimit}" } : judged;
        });
}

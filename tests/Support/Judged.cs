namespace Mms.Tests;

internal static class Judged
{
    public static OrderJudgement Order(IReadOnlyList<ErrorSample> samples, double claimed) =>
        OrderJudge.OfNumbers.Judge(new(samples, claimed));

    public static LevelResult Measured(this GridSystem system) =>
        new ErrorMeter(SchemeSamples.LevelOf(system, new BoxDomain(system.Grid.Bounds))).Measurement().AsResult();
}

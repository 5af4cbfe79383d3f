namespace Mms.Harness.Trials;

/// <summary>A listed stepper. The order is that at its defaults, and null if a tableau must be given.</summary>
internal sealed record StepperSummary(string Name, double? Order, IReadOnlyDictionary<string, string> Options)
{
    public static StepperSummary Of(string name, SchemeCatalog catalog)
    {
        var options = new SchemeOptions(null);
        var stepper = catalog.CreateStepper(name, options);
        var needsTableau = stepper.Tableau is not null && options.Known.ContainsKey("a");
        return new(name, needsTableau ? null : stepper.Order, options.Known);
    }
}

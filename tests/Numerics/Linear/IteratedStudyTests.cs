namespace Mms.Tests;

/// <summary>The shipped studies are too small to be iterated by choice, so here they are made to.</summary>
public class IteratedStudyTests
{
    private const int MostNodes = 10_000;

    private static IEnumerable<string> Studies =>
        Directory.GetFiles(Repository.PathOf("verification/studies")).Select(Path.GetFileName).Order();

    [Test]
    public void ErrorsAgreeWithinABaselinesTolerance()
    {
        var iterated = 0;
        using var scope = Assert.EnterMultipleScope();
        foreach (var plan in Studies.Select(Load).Where(plan => plan.Problem is { Dimension: > 1, Data.Time: null }))
        {
            foreach (var entry in plan.Entries.OfType<SchemeEntry>())
            {
                iterated += Compare(plan, entry) ? 1 : 0;
            }
        }
        Assert.That(iterated, Is.GreaterThan(50), "most were factored both times");
    }

    private static Plan Load(string name) =>
        Study.Load(Repository.PathOf($"verification/studies/{name}"), BuiltInSchemes.Catalog()).Plan;

    private static bool Compare(Plan plan, SchemeEntry entry)
    {
        var index = Math.Max(entry.Refinement.Levels.Count(size => size.Nodes <= MostNodes) - 1, 0);
        var discretize = entry.Bind(plan.Problem).Discretize;
        var factored = new GridSystem(
            discretize, plan.Problem, entry.Refinement.GridAt(index), entry.Refinement.Levels[index]);
        if (factored.LeavesAConstantFree)
        {
            return false;
        }
        var iterated = new IteratedLevel(factored);
        var (byFactors, byIteration) = (factored.Measured(), iterated.Measured());
        foreach (var (norm, error) in byFactors.Errors)
        {
            var tolerance = 1e-6 * error + byFactors.Floors[norm] + byIteration.Floors[norm];
            Assert.That(byIteration.Errors[norm], Is.EqualTo(error).Within(tolerance), $"{plan.Name}: {entry.Label}");
        }
        return iterated.Solver is LinearSolver { Iterates: true };
    }

    private sealed class IteratedLevel(GridSystem like)
        : GridSystem((_, _) => like.System, like.Problem, like.Grid, like.Size)
    {
        protected override ILinearSolver Factored() => new LinearSolver(System.L.Matrix, Space, iterates: true);
    }
}

using Mms.Harness.Discrete;
using Mms.Harness.Plans;

namespace Mms.Harness.Trials;

/// <summary>Tells whether a fault changes anything on the first level of a study.</summary>
internal sealed class FaultEffect(Plan plan, SchemeEntry entry)
{
    // A relative change under this is rounding, and no fault.
    private const double NoChange = 1e-11;

    // Data often vanish at the start of a run, or at its middle.
    private const double ShareOfTheRun = 0.37;

    private readonly Problem problem = plan.Problem;

    private Refinement Grids => entry.Refinement;

    /// <summary>A fault that the scheme refuses changes nothing.</summary>
    public bool IsChangedBy(Fault fault)
    {
        try
        {
            var faulty = fault.PlantIn(entry);
            return fault.Slip is null ? ChangesTheSystem(faulty.Bind(problem)) : ChangesTheRun(faulty);
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static double[] Weights(Space space) => Vectors.Of(space.Count, space.WeightOf);

    private static bool Differ(SparseMatrix a, SparseMatrix b)
    {
        var difference = a.Plus(-1, b);
        return Enumerable.Range(0, a.Rows).Any(i => difference.RowSum(i).Magnitude > NoChange * a.RowSum(i).Magnitude);
    }

    private static bool Differ(double[] a, double[] b, double dust = 0) =>
        Vectors.MaxAbs([.. a.Zip(b, (x, y) => x - y)]) > Math.Max(dust, NoChange * Vectors.MaxAbs(a));

    private bool ChangesTheSystem(BoundScheme faulty)
    {
        var posed = problem.Data.Time is var (start, end) ? problem.At(start + ShareOfTheRun * (end - start)) : problem;
        var grid = Grids.GridAt(0);
        var (a, b) = (entry.Bind(problem).Discretize(posed, grid), faulty.Discretize(posed, grid));

        // A source that vanishes is dust beside the terms of the rows. A study of time alone makes its own source.
        var truncation = new Truncation(a, posed);
        var dust = Enumerable.Range(0, a.Space.Count).Average(i => truncation.At(i).Floor);
        return Differ(a.L.Matrix, b.L.Matrix)
            || (!Grids.RefinesTimeAlone && Differ(a.Parts.Source, b.Parts.Source, dust))
            || Differ(Weights(a.Space), Weights(b.Space));
    }

    private bool ChangesTheRun(SchemeEntry faulty)
    {
        if (entry.Stepper is null)
        {
            return false;
        }
        double[] Solution(SchemeEntry stepped)
        {
            using var door = stepped.Door(new(plan, stepped), new() { Explain = false });
            return door.Open(0, default).Scheme?.Solution.Values ?? [];
        }
        try
        {
            var values = Solution(faulty);
            return !Array.TrueForAll(values, double.IsFinite) || Differ(Solution(entry), values);
        }
        catch (SolveException)
        {
            return true;
        }
    }
}

namespace Mms.Harness.Discrete;

/// <summary>
/// Books, over a whole run, what the source and the boundary bring in and the reaction takes, with the stepper's own
/// weights. Fluxes between inner nodes are left out, so the books agree with Σ V y only if those cancel.
/// </summary>
internal sealed class Budget(SemiDiscrete system)
{
    private readonly List<double> booked = [];
    private readonly Dictionary<int, double> inflows = [];
    private (Instant Instant, Part Part, double[] Losses, double Size)? last;

    /// <summary>The sum of the magnitudes of all that was booked, which sets the rounding.</summary>
    public double Turnover { get; private set; }

    public double Booked => booked[0];

    public double Content(double[] y)
    {
        var mass = system.First.TimesMass(y);
        return Enumerable.Range(0, y.Length).Sum(i => system.Space.WeightOf(i) * mass[i]);
    }

    public void Open(double[] exact) => booked.Insert(0, Content(exact));

    public void Observe(Stage.Evaluation stage, double[] y)
    {
        var (losses, size) = LossesOf(system.At(stage.Time), stage.Part);
        var forcing = system.Forcing.At(stage.Part, stage.Time);
        var inflow = -Vectors.Dot(losses, y);
        for (var i = 0; i < forcing.Length; i++)
        {
            inflow += system.Space.WeightOf(i) * forcing[i];
        }
        inflows[stage.Index] = inflow;
        StageSize = Math.Max(StageSize, size * Vectors.MaxAbs(y) + Math.Abs(inflow));
    }

    public void Close(StepFormula formula, double tau, double[] y)
    {
        static double Add(double sum, double weight, double value) => sum + weight * value;
        double Stage(Stage.Evaluation stage, double input) =>
            stage.ImplicitWeight is { } a ? input + a * inflows[stage.Index] : inflows[stage.Index];
        var total = formula.Fold(back => booked[back], Stage, Add, 0);

        // With nothing coming in, a step must keep what it has.
        var kept = formula.Fold(_ => 1.0, (stage, input) => stage.ImplicitWeight is null ? 0 : input, Add, 0);
        booked.Insert(0, total + (1 - kept) * booked[0]);
        booked.RemoveRange(formula.Depth + 1, booked.Count - formula.Depth - 1);
        Turnover += tau * StageSize + Content(Array.ConvertAll(y, Math.Abs));
        StageSize = 0;
    }

    private double StageSize { get; set; }

    private (double[] Losses, double Size) LossesOf(Instant instant, Part part)
    {
        if (last is { } known && known.Instant == instant && known.Part == part)
        {
            return (known.Losses, known.Size);
        }
        var space = system.Space;
        var losses = new double[space.Count];
        var size = 0.0;
        foreach (var (i, j, value) in instant[part].Interior.All())
        {
            losses[j] += instant.System.L.TouchesBoundary(j) ? space.WeightOf(i) * value : 0;
            size += space.WeightOf(i) * Math.Abs(value);
        }
        if (part != Part.Convection && instant.Problem is ConvectionDiffusion problem)
        {
            foreach (var j in Enumerable.Range(0, space.Count).Where(j => !instant.System.L.TouchesBoundary(j)))
            {
                losses[j] = space.WeightOf(j) * problem.Reaction(space.PointOf(j));
            }
        }
        last = (instant, part, losses, size);
        return (losses, size);
    }
}

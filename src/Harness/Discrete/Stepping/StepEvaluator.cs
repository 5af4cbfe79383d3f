namespace Mms.Harness.Discrete;

/// <summary>Puts numbers into a step's formula: with its data, or without them as the operator S, or as Sᵀ.</summary>
internal sealed class StepEvaluator(SemiDiscrete system)
{
    // A run that has blown up is not solved with any more: the solver would take the overflow for a singular matrix.
    private const double HeadRoom = 1e20;

    // The vectors of a step are used again in the next.
    private readonly List<double[]> buffers = [];

    // It has room for the boundary entries, which stay zero: their data are in the forcing.
    private double[]? input;

    /// <summary>Hears each F that a step takes, with the function that it is taken of.</summary>
    public delegate void Observer(Stage.Evaluation stage, double[] y);

    private int Count => system.Space.Count;

    /// <summary>Writes the new solution, from the earlier ones, the latest first.</summary>
    public void Advance(StepFormula formula, IReadOnlyList<double[]> past, double[] into, Observer? observer = null) =>
        Forward(formula, past, into, hasData: true, observer);

    public double[] Homogeneous(StepFormula formula, double[] y)
    {
        var stepped = new double[Count];
        Forward(formula, [y], stepped, hasData: false, null);
        return stepped;
    }

    /// <summary>Sᵀ w: the stages in reverse, each passing its share back to its inputs.</summary>
    public double[] Transposed(StepFormula formula, double[] w)
    {
        var shares = Enumerable.Range(0, formula.Slots).Select(_ => new double[Count]).ToArray();
        void PassBack(GridFunction function, double[] share)
        {
            foreach (var (stage, weight) in function.Terms)
            {
                Vectors.AddMultiple(shares[stage.Index], weight, share);
            }
        }

        PassBack(formula.Result, w);
        foreach (var stage in formula.Stages.Reverse().OfType<Stage.Evaluation>())
        {
            var instant = system.At(stage.Time);
            var share = shares[stage.Index];
            if (stage.ImplicitWeight is { } a)
            {
                var solved = instant.Solver(stage.Part, a).SolveTransposed(share);
                PassBack(stage.Input, instant.TimesMass(solved, transposed: true));
            }
            else
            {
                var overMass = instant.OverMass(share, transposed: true);
                PassBack(-1 * stage.Input, instant.Transposed(stage.Part).Times(overMass));
            }
        }
        var start = formula.Stages.OfType<Stage.Past>().FirstOrDefault();
        return start is null ? new double[Count] : shares[start.Index];
    }

    private void Forward(
        StepFormula formula, IReadOnlyList<double[]> past, double[] into, bool hasData, Observer? observer)
    {
        var values = new double[formula.Slots][];
        input ??= new double[system.Space.Total];
        var used = 0;
        foreach (var stage in formula.Stages)
        {
            if (stage is not Stage.Evaluation evaluation)
            {
                values[stage.Index] = past[((Stage.Past)stage).Back];
                continue;
            }
            if (used == buffers.Count)
            {
                buffers.Add(new double[Count]);
            }
            Sum(evaluation.Input, values, input);
            values[stage.Index] = Evaluate(evaluation, input, buffers[used++], hasData, observer);
        }
        Sum(formula.Result, values, into);
    }

    private void Sum(GridFunction function, double[][] values, double[] into) => Chunks.For(Count, (from, to) =>
    {
        into.AsSpan(from..to).Clear();
        foreach (var (stage, weight) in function.Terms)
        {
            Vectors.AddMultiple(into.AsSpan(from), weight, values[stage.Index].AsSpan(from..to));
        }
    });

    private double[] Evaluate(Stage.Evaluation stage, double[] known, double[] result, bool hasData, Observer? observer)
    {
        var instant = system.At(stage.Time);
        if (instant.System.Parts.Linearisation is { } origin)
        {
            if (!hasData)
            {
                throw new InputException("the step of a nonlinear scheme is no linear operator, and has no norm");
            }
            return NonlinearStage.Evaluate(origin, system, stage, [.. known]);
        }
        var forcing = hasData ? system.Forcing.At(stage.Part, stage.Time) : instant.NoForcing;
        if (stage.ImplicitWeight is not { } a)
        {
            observer?.Invoke(stage, known);
            instant[stage.Part].Matrix.Multiply(known, result, takenFrom: forcing);
            return instant.OverMass(result);
        }
        SolveImplicit(instant, stage.Part, a, known, forcing, result);
        observer?.Invoke(stage, result);
        return result;
    }

    // (M + a A) y = M known + a φ.
    private void SolveImplicit(Instant instant, Part part, double a, double[] known, double[] forcing, double[] y)
    {
        var rightSide = instant.TimesMass(known);
        Chunks.AddMultiple(rightSide, a, forcing, Count);
        if (double.IsFinite(Chunks.MaxAbs(rightSide) * HeadRoom))
        {
            instant.Solver(part, a).Solve(rightSide, y);
        }
        else
        {
            Array.Fill(y, double.PositiveInfinity);
        }
    }
}

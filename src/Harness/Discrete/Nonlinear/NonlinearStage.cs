namespace Mms.Harness.Discrete;

/// <summary>One stage of a step for dy/dt + R(y) = 0. An implicit one is solved by Newton's method.</summary>
internal static class NonlinearStage
{
    private const double Agreement = 1e-10;

    /// <summary>dy/dt enters a row as its source does, so that must be at the node, with the factor one.</summary>
    public static void RequireNodalSource(Func<Problem, Discretization> discretize, Instant first)
    {
        var space = first.Space;
        var problem = first.Problem;
        double[] ResidualWith(Func<Point, double> source) =>
            new Truncation(discretize(problem.Retimed(problem.Data with { TrialSource = source })), problem).Values();

        // As large as the rows' terms, so that their rounding does not hide it.
        var size = Math.Max(Vectors.MaxAbs(first.System.Parts.SourceScale), double.Epsilon);
        double Trial(Point point) => size * (2 + Noise.Signed(point.GetHashCode()));
        var without = ResidualWith(_ => 0);
        var with = ResidualWith(Trial);
        double Defect(int i) => Math.Abs(without[i] - with[i] - Trial(space.PointOf(i)));
        var row = Vectors.ArgMax(space.Count, Defect);
        if (!(Defect(row) <= Agreement * size))
        {
            throw new InputException("under a stepper, a residual must subtract the source at its own node, with no "
                + $"factor, and that of {space.Describe(row)} does not");
        }
    }

    /// <summary>F(t, y), or with an implicit weight a the y for which y − a F(t, y) is the input.</summary>
    public static double[] Evaluate(
        Linearisation origin, SemiDiscrete evolution, Stage.Evaluation stage, double[] input)
    {
        if (stage.Part != Part.Whole)
        {
            throw new InputException("the stepper takes convection apart, and a residual has no such part");
        }
        var system = SystemAt(origin, evolution, stage.Time);
        var count = system.Space.Count;
        if (stage.ImplicitWeight is not { } a)
        {
            var y = system.Start();
            input.AsSpan(0, count).CopyTo(y.Unknowns);
            return Vectors.Of(count, i => -system.At(i, y));
        }
        if (a == 0 || !double.IsFinite(Vectors.MaxAbs(input)))
        {
            return input[..count];
        }

        // R(y) + y/a = known/a.
        var implicitSystem = system with
        {
            A = system.A.Plus(1, SparseMatrix.Diagonal(count, _ => 1 / a)),
            B = Vectors.Of(count, i => system.B[i] + input[i] / a),
        };
        var newton = new Newton(implicitSystem, []);
        return newton.Run(withGivenJacobian: false) is { } obstacle
            ? throw Newton.Undecided($"in the stage at t = {stage.Time.Show()}, {obstacle}")
            : newton.Unknowns;
    }

    // The forcing has the boundary data taken to the right side, and a residual reads them itself.
    private static NonlinearSystem SystemAt(Linearisation origin, SemiDiscrete evolution, double time)
    {
        var instant = evolution.At(time);
        var data = new Truncation(instant.System, instant.Problem).Exact;
        data.AsSpan(0, instant.Space.Count).Clear();
        var source = instant.System.L.Apply(data);
        Vectors.AddMultiple(source, 1, evolution.Forcing.At(Part.Whole, time));
        return NonlinearSystem.Of(origin, instant.System, instant.Problem, source);
    }
}

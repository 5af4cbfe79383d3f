namespace Mms.Harness.Discrete;

/// <summary>
/// Damped Newton's method from the exact values. It ends only where each row's residual is at the rounding of that
/// row's terms. Those are measured by differences, so a wrong Jacobian cannot end it early.
/// </summary>
internal sealed class Newton
{
    private const int MostIterations = 50;
    private const int MostHalvings = 20;
    private const double LeastDescent = 1e-4;

    // In roundings of a row's terms: what ends the iteration at once, and what may be left when it gains no more.
    private const double Goal = 4;
    private const double Acceptable = 64;

    private readonly NonlinearSystem system;
    private readonly List<int[]> freeGroups;
    private readonly Iterate y;
    private readonly int[] groupOf;
    private RowSlopes[] rows = [];
    private int iterations;

    /// <summary>Each free group has a λ that is added to its rows, and keeps the mean of its exact values.</summary>
    public Newton(NonlinearSystem system, List<int[]> freeGroups)
    {
        this.system = system;
        this.freeGroups = freeGroups;
        y = system.Start();
        Multipliers = new double[freeGroups.Count];
        groupOf = [.. Enumerable.Repeat(-1, Count)];
        foreach (var (index, group) in freeGroups.Index())
        {
            Array.ForEach(group, row => groupOf[row] = index);
        }
    }

    public double[] Unknowns => y.Unknowns.ToArray();

    public double[] Multipliers { get; private set; }

    /// <summary>The residual of each row.</summary>
    public double[] Left { get; private set; } = [];

    public double[] Terms { get; private set; } = [];

    private int Count => system.Space.Count;

    private Differences Differences => system.Origin.Differences;

    public static SolveException Undecided(string obstacle) => new(
        $"Newton's method did not converge: {obstacle}. So the scheme's error is not known. "
        + "Finer levels, or a milder problem, may settle it")
    {
        IsUndecided = true,
    };

    /// <summary>Null once it has converged; else what stood in the way.</summary>
    public string? Run(bool withGivenJacobian)
    {
        var before = double.PositiveInfinity;
        for (iterations = 0; ; iterations++)
        {
            Measure();
            var merit = Merit(Left);
            var isStalled = !(merit < before / 2);
            if (IsWithin(Goal) || (isStalled && IsAcceptable()))
            {
                return null;
            }
            if (iterations == MostIterations || !double.IsFinite(merit))
            {
                return Remainder();
            }
            if (Direction(withGivenJacobian) is not var (step, ofMultipliers))
            {
                return $"the Jacobian is singular or not finite, and {Remainder()}";
            }
            if (!Descend(step, ofMultipliers, merit))
            {
                return IsAcceptable() ? null : $"no damped step lowers the residual, and {Remainder()}";
            }
            before = merit;
        }
    }

    /// <summary>Solves with the Jacobian by differences at the last iterate.</summary>
    public ILinearSolver Solver() => SolverOf(Differences.Matrix(rows));

    private ILinearSolver SolverOf(SparseMatrix jacobian)
    {
        var matrix = system.A.Plus(1, jacobian);
        if (!matrix.All().All(entry => double.IsFinite(entry.Value)))
        {
            throw Undecided("the Jacobian is not finite");
        }
        return freeGroups.Count > 0
            ? new MeanFreeSolver(matrix, system.Space, freeGroups)
            : new LinearSolver(matrix, system.Space);
    }

    private double Lambda(int row) => groupOf[row] < 0 ? 0 : Multipliers[groupOf[row]];

    private void Measure()
    {
        rows = [.. Enumerable.Range(0, Count).Select(i => Differences.Of(i, y))];
        Left = Vectors.Of(Count, i => rows[i].Value + system.LinearPart(i, y).Sum + Lambda(i));
        Terms = Vectors.Of(Count, i => rows[i].Terms + system.LinearPart(i, y).Magnitude + Math.Abs(Lambda(i)));
    }

    private double Share(double left, int row) => left == 0 ? 0 : Math.Abs(left) / Terms[row];

    private double Merit(double[] left) => Math.Sqrt(left.Select(Share).Sum(share => share * share));

    private bool IsWithin(double roundings) => Enumerable.Range(0, Count).All(row => IsWithin(roundings, row));

    private bool IsWithin(double roundings, int row) =>
        double.IsFinite(Terms[row]) && Math.Abs(Left[row]) <= roundings * Rounding.Unit * Terms[row];

    private bool IsAcceptable()
    {
        bool IsScatter(int row) => Math.Abs(Left[row])
            <= Acceptable * Rounding.Unit * Linearisation.TermsOf(Differences.Scatter(row, y, rows[row].Columns));
        return Enumerable.Range(0, Count).All(row => IsWithin(Acceptable, row) || IsScatter(row));
    }

    private (double[] Step, double[] OfMultipliers)? Direction(bool withGivenJacobian)
    {
        var given = withGivenJacobian ? system.Origin.Residual.GivenJacobian(y) : null;
        var rightSide = Array.ConvertAll(Left, value => -value);
        try
        {
            var solver = SolverOf(given ?? Differences.Matrix(rows));
            return solver is MeanFreeSolver meanFree
                ? meanFree.SolveWithMultipliers(rightSide)
                : (solver.Solve(rightSide), []);
        }
        catch (SolveException)
        {
            return null;
        }
    }

    // Armijo's rule. If no step is taken, the iterate stays as it was.
    private bool Descend(double[] step, double[] ofMultipliers, double merit)
    {
        var start = Unknowns;
        var multipliers = Multipliers;
        void MoveBy(double damping)
        {
            start.CopyTo(y.Unknowns);
            Vectors.AddMultiple(y.Unknowns, damping, step);
            Multipliers = Vectors.Of(multipliers.Length, k => multipliers[k] + damping * ofMultipliers[k]);
        }

        for (var halvings = 0; halvings <= MostHalvings; halvings++)
        {
            var damping = Math.ScaleB(1, -halvings);
            MoveBy(damping);
            if (Merit(Vectors.Of(Count, i => system.At(i, y) + Lambda(i))) <= (1 - LeastDescent * damping) * merit)
            {
                return true;
            }
        }
        start.CopyTo(y.Unknowns);
        Multipliers = multipliers;
        return false;
    }

    private string Remainder()
    {
        var row = Vectors.ArgMax(Count, i => double.IsFinite(Left[i]) ? Share(Left[i], i) : double.MaxValue);
        return $"after {iterations} iterations the residual is {Left[row].Show("G2")} "
            + $"at {system.Space.Describe(row)}, where rounding explains {(Rounding.Unit * Terms[row]).Show("G2")}";
    }
}

namespace Mms.Harness.Discrete;

/// <summary>
/// All that a check may see of a system: operators, weights and numbers. The matrix is factored once for all of them.
/// </summary>
internal class LinearSystem
{
    private readonly Lazy<ILinearSolver> solver;
    private readonly Lazy<Dominance> dominance;
    private readonly Lazy<bool> isProvedMonotone;

    public LinearSystem(Discretization system, Precision precision)
    {
        System = system;
        ResidualPrecision = precision;
        Precision = system.Parts.Linearisation is null ? precision : precision.OfDifferences();
        RequireSound(system.L, Discretization.Main);
        solver = new(Factored);
        dominance = new(() => new(system.L, Precision.Tolerance, DataOfOne()));
        isProvedMonotone = new(() => !LeavesAConstantFree && MonotoneProof.Exists(this));
    }

    public Discretization System { get; }

    public Space Space => System.Space;

    public bool IsCoarsest { get; init; } = true;

    /// <summary>Those of the coarser levels of its run.</summary>
    public Extremes Extremes { get; init; } = new();

    public SharedForms Forms { get; } = new();

    public Precision Precision { get; }

    /// <summary>That of L u − φ, which stays exact where L is taken by differences.</summary>
    public Precision ResidualPrecision { get; }

    public ILinearSolver Solver => solver.Value;

    /// <summary>Whether solves are for the solution whose mean is zero.</summary>
    public virtual bool LeavesAConstantFree => false;

    public Dominance Dominance => dominance.Value;

    public bool IsProvedMonotone => isProvedMonotone.Value;

    /// <summary>Null for a matrix with no grid behind it.</summary>
    public virtual Problem? Problem => null;

    public Operator this[string name] => RequireSound(System[name], name);

    /// <summary>Factors on another thread. A fault there is met again by whoever first asks for the solver.</summary>
    public void StartFactoring() => Task.Factory.StartNew(
        () => solver.Value, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>The same scheme on the same grid, for another problem; null for a matrix with no scheme.</summary>
    public virtual Discretization? Discretize(Problem other) => null;

    /// <summary>Whether a flux through the boundary may depend on an unknown, as beside Dirichlet data.</summary>
    public virtual bool IsBesideTheBoundary(int unknown) => System.L.TouchesValues(unknown);

    /// <summary>All the entries of u = 1: at a flux face that is g = α.</summary>
    public virtual double[] DataOfOne() => Vectors.Of(Space.Total, _ => 1);

    protected virtual ILinearSolver Factored() => new LinearSolver(System.L.Matrix, Space).Regular();

    // A NaN compares false with every tolerance, and a weight that is not positive makes no inner product: either could
    // pass unseen.
    public static Operator RequireSound(Operator a, string name)
    {
        for (var i = 0; i < a.To.Count; i++)
        {
            if (!double.IsFinite(a.Matrix.RowSum(i).Magnitude))
            {
                throw new SolveException(
                    $"{name} has a coefficient that is NaN or infinite in the row of {a.To.Describe(i)}");
            }
            var weight = a.To.WeightOf(i);
            if (!(weight >= 0) || (weight == 0 && name == Discretization.Main))
            {
                throw new SolveException($"the weight of {a.To.Describe(i)} is {weight.Show()}, and must be positive");
            }
        }
        return a;
    }
}

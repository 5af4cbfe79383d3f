namespace Mms.Harness;

/// <summary>
/// All that a check may see of one grid: operators, weights and numbers. The matrix is factored once for all of them.
/// </summary>
internal sealed class Level
{
    private readonly Lazy<LinearSolver> solver;
    private readonly Lazy<Dominance> dominance;
    private readonly Lazy<bool> isProvedMonotone;
    private readonly Lazy<DiscreteSolution>? solution;
    private readonly Func<Problem, Discretization>? discretize;

    /// <summary>A bare matrix, with no problem behind it.</summary>
    public Level(Discretization system, Precision precision)
    {
        System = system;
        Precision = precision;
        RequireSound(system.L, Discretization.Main);
        solver = new(Factored);
        dominance = new(() => new(system.L, precision.Tolerance));
        isProvedMonotone = new(() => MonotoneProof.Exists(this));
    }

    public Level(BoundScheme scheme, Problem problem, Grid grid, LevelSize size)
        : this(scheme.Discretize(problem, grid), Precision.Of(grid, size.Step))
    {
Problem = problem;
        Grid = grid;
        Bounds = grid.Bounds;
        Size = size;
        discretize = other => scheme.Discretize(other, grid);
        solution = new(() => new(this, problem));
        var row = Array.FindIndex(System.Parts.Source, value => !double.IsFinite(value));
        if (row >= 0)
        {
            throw new SolveException($"the source is {System.Parts.Source[row].Show()} at {Space.Describe(row)}");
        }
        if (Space.Components != problem.Exact.Length)
        {
            throw new SolveException($"the scheme has {Space.Components} unknowns at a node, "
                + $"and the solution has {problem.Exact.Length} components");
        }
    }

    public Discretization System { get; }

    public Space Space => System.Space;

    public Problem? Problem { get; }

    public Grid? Grid { get; }

    public Box? Bounds { get; }

    public LevelSize? Size { get; }

    public bool IsCoarsest { get; init; } = true;

    public Precision Precision { get; }

    public LinearSolver Solver => solver.Value;

    public Dominance Dominance => dominance.Value;

    public bool IsProvedMonotone => isProvedMonotone.Value;

    public DiscreteSolution Solution => (solution ?? throw NeedsScheme()).Value;

    public Operator this[string name] => RequireSound(System[name], name);

    /// <summary>Factors on another thread. A fault there is met again by whoever first asks for the solver.</summary>
    public void StartFactoring() => Task.Factory.StartNew(
        () => solver.Value, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>The same scheme on the same grid, for another problem.</summary>
    public Discretization Discretize(Problem other) => (discretize ?? throw NeedsScheme())(other);

    private static InputException NeedsScheme() =>
        new("this check needs a scheme and a manufactured solution, not only a matrix");

    // A problem's own solution shows whether its matrix is singular to working precision. A bare matrix has none.
    private LinearSolver Factored()
    {
        var factored = new LinearSolver(System.L.Matrix, Space);
        return Problem is null ? factored.Regular() : factored;
    }

    // A NaN compares false with every tolerance, and a weight that is not positive makes no inner product: either could
    // pass unseen.
    private static Operator RequireSound(Operator a, string name)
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

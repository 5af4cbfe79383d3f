using Mms.Harness.Refining;

namespace Mms.Harness.Discrete;

/// <summary>A scheme's system for one problem on one grid, and its solution.</summary>
internal class GridSystem : LinearSystem
{
    private readonly Func<Problem, Grid, Discretization> discretize;
    private readonly Lazy<DiscreteSolution> solution;

    public GridSystem(Func<Problem, Grid, Discretization> discretize, Problem problem, Grid grid, Rung size)
        : this(discretize(problem, grid), discretize, problem, grid, size)
    {
    }

    protected GridSystem(
        Discretization system,
        Func<Problem, Grid, Discretization> discretize,
        Problem problem,
        Grid grid,
        Rung size)
        : base(system, Precision.Of(grid, size.Step))
    {
        this.discretize = discretize;
        Problem = problem;
        Grid = problem.Data.Geometry.Fit(grid);
        Size = size;
        solution = new(() => new(this));
        FreeGroups = FreeConstant.GroupsOf(this);
        var row = Array.FindIndex(System.Parts.Source, value => !double.IsFinite(value));
        if (row >= 0)
        {
            throw new SolveException($"the source is {System.Parts.Source[row].Show()} at {Space.Describe(row)}");
        }
        if (Space.Fields != problem.Exact.Length)
        {
            throw WrongFields(Space, problem);
        }
    }

    public override Problem Problem { get; }

    public Grid Grid { get; }

    public Rung Size { get; }

    /// <summary>The entries of each field that the matrix fixes only up to a constant.</summary>
    public List<int[]> FreeGroups { get; }

    public override bool LeavesAConstantFree => FreeGroups.Count > 0;

    public DiscreteSolution Solution => solution.Value;

    /// <summary>Assembles the steady system anew, and holds none of this one's matrices.</summary>
    public Func<GridSystem> Recipe
    {
        get
        {
            var (scheme, problem, grid, size) = (discretize, Problem, Grid, Size);
            return () => new(scheme, problem, grid, size);
        }
    }

    /// <summary>Words that count the rows that the scheme has set aside; null if there are none.</summary>
    public string? SetAside =>
        System.Parts.SetAside is { Rows.Count: > 0 } aside ? $"{aside.Rows.Count} {aside.Name}" : null;

    public static SolveException WrongFields(Space space, Problem problem) => new(
        $"the scheme has {space.Fields} unknowns at a node, and the solution has {problem.Exact.Length} components");

    public bool IsSetAside(int row) => System.Parts.SetAside?.Rows.Contains(row) is true;

    public virtual Solved Solve(Truncation truncation) => System.Parts.Linearisation is { } origin
        ? NonlinearSolve.Run(origin, this, truncation)
        : new SteadySolve(this, truncation).Run();

    public override Discretization Discretize(Problem other) => discretize(other, Grid);

    public override double[] DataOfOne() =>
        Vectors.Of(Space.Total, entry => Space.FaceOf(entry) is { } face ? Problem.Alpha(face) : 1);

    // The problem's own solution shows whether the matrix is singular to working precision.
    protected override ILinearSolver Factored() => LeavesAConstantFree
        ? new MeanFreeSolver(System.L.Matrix, Space, FreeGroups)
        : new LinearSolver(System.L.Matrix, Space);
}

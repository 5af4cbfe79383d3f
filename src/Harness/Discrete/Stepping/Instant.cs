using Mms.Harness.Problems;

namespace Mms.Harness.Discrete;

/// <summary>The operators of M dy/dt + L y = φ at one time, with the factors of those that steps solve with.</summary>
internal sealed class Instant
{
    private const int MostFactors = 8;

    private readonly Lazy<Operator> rest;
    private readonly Lazy<Operator> convection;
    private readonly Lazy<SparseMatrix?> mass;
    private readonly Lazy<LinearSolver?> massSolver;
    private readonly Dictionary<Part, SparseMatrix> transposes = [];
    private readonly Dictionary<(Part, double), LinearSolver> factors = [];

    public Instant(Func<Problem, Discretization> discretize, Problem problem, Func<Operator, Operator?> findMass)
    {
        Problem = problem;
        System = discretize(problem);
        LinearSystem.RequireSound(System.L, Discretization.Main);
        Mass = System.Parts.Linearisation is null ? findMass(System.L) : null;
        rest = new(() => discretize(problem.Without(ProblemData.IsFlow)).L);
        convection = new(() => System.L - rest.Value);
        mass = new(() => Mass?.Interior);
        massSolver = new(() => Mass is null ? null : new LinearSolver(Mass.Matrix, Space));
    }

    public Problem Problem { get; }

    public Discretization System { get; }

    /// <summary>Null for the identity.</summary>
    public Operator? Mass { get; }

    public Space Space => System.Space;

    public double[] NoForcing => field ??= new double[Space.Count];

    public Operator this[Part part] => part switch
    {
        Part.Whole => System.L,
        Part.Rest => rest.Value,
        _ => convection.Value,
    };

    public SparseMatrix Transposed(Part part) =>
        transposes.TryGetValue(part, out var known) ? known : transposes[part] = this[part].Interior.Transposed();

    public double[] TimesMass(double[] y, bool transposed = false) =>
        (transposed ? mass.Value?.Transposed() : mass.Value)?.Times(y) ?? y;

    public double[] OverMass(double[] b, bool transposed = false) =>
        (transposed ? massSolver.Value?.SolveTransposed(b) : massSolver.Value?.Solve(b)) ?? b;

    /// <summary>Solves with M + a A.</summary>
    public LinearSolver Solver(Part part, double a)
    {
        if (factors.TryGetValue((part, a), out var known))
        {
            return known;
        }
        if (factors.Count == MostFactors)
        {
            factors.Clear();
        }
        return factors[(part, a)] = new(Implicit(part, a), Space);
    }

    /// <summary>M + a A.</summary>
    public SparseMatrix Implicit(Part part, double a) =>
        (Mass ?? Operator.Diagonal(Space, _ => 1)).Matrix.Plus(a, this[part].Matrix);
}

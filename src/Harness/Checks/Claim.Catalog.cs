using Mms.Harness.Checks;
using Mms.Harness.Formats;

namespace Mms.Harness;

// What a scheme can claim. Each check has a file of its own.
public abstract partial class Claim
{
    /// <summary>The error in this norm falls at least as fast as h to this power.</summary>
    public static Claim Order(double order, Norm norm = Norm.L2) => OrderOf(Names.Of(norm), order);

    /// <summary>The same for one field of a system, such as "p", or "w1" for a component of the vector w.</summary>
    public static Claim FieldOrder(string field, double order, Norm norm = Norm.L2) =>
        OrderOf($"{Names.Of(norm)}-{field}", order);

    /// <summary>The same for an error that was added with <see cref="Discretization.WithError"/>.</summary>
    public static Claim OrderOf(string error, double order) => order > 0 && double.IsFinite(order)
        ? new OrderClaim(order, error)
        : throw new ArgumentOutOfRangeException(nameof(order), "an order must be positive");

    /// <summary>
    /// The greatest residual of the exact solution in these rows is O(h^order). Order 0 means that it stays bounded.
    /// </summary>
    public static Claim TruncationOrder(double order, Region region) => new TruncationClaim(order, region);

    /// <summary>
    /// With the coefficients frozen at one point, every polynomial of this total degree satisfies every row exactly.
    /// </summary>
    public static Claim PolynomialExactness(int degree)
    {
        if (degree is < 0 or > PolynomialClaim.HighestDegree)
        {
            throw new ArgumentOutOfRangeException(
                nameof(degree), $"a degree runs from 0 to {PolynomialClaim.HighestDegree}");
        }
        return new PolynomialClaim(degree);
    }

    /// <summary>This problem's solution is reproduced at the nodes, to rounding.</summary>
    public static Claim NodalExactness() => new NodalClaim(Views.SteadySolution);

    /// <summary>A* = A.</summary>
    public static Claim SelfAdjoint(string a = Discretization.Main) => new AdjointClaim(a, a, 1);

    /// <summary>A* = −A.</summary>
    public static Claim SkewAdjoint(string a = Discretization.Main) => new AdjointClaim(a, a, -1);

    /// <summary>A* = B, where B maps between the same two spaces the other way.</summary>
    public static Claim Adjoint(string a, string b) => new AdjointClaim(a, b, 1);

    /// <summary>
    /// A* = −B, as for a gradient and a divergence. Where fluid crosses a flux side, A* + B may be the boundary's b/V.
    /// </summary>
    public static Claim NegativeAdjoint(string a, string b) => new AdjointClaim(a, b, -1);

    /// <summary>An operator equals the sum of others, entry by entry, boundary columns too.</summary>
    public static Claim Identity(string left, params string[] sum)
    {
        if (sum.Length == 0)
        {
            throw new ArgumentException("an identity needs a right side", nameof(sum));
        }
        return new IdentityClaim(left, sum);
    }

    /// <summary>
    /// Fluxes cancel between neighbours: away from Dirichlet data, Σ V (A y) is what flux sides and the reaction take.
    /// </summary>
    public static Claim Conservation(string a = Discretization.Main) => new ConservationClaim(a);

    /// <summary>(A y, y) ≥ limit ‖y‖² for every y; with no limit, (A y, y) &gt; 0.</summary>
    public static Claim PositiveDefinite(string a = Discretization.Main, double atLeast = 0) =>
        new DefiniteClaim(a, atLeast == 0 ? Bound.Above : Bound.AtLeast, atLeast);

    /// <summary>(A y, y) ≥ 0 for every y.</summary>
    public static Claim NonNegative(string a) => new DefiniteClaim(a, Bound.AtLeast, 0);

    /// <summary>(A y, y) ≥ limit (B y, y) for every y, where (B y, y) &gt; 0. The limit may be negative.</summary>
    public static Claim Inequality(string a, string b, double atLeast) => new InequalityClaim(a, b, atLeast);

    /// <summary>Korn's inequality: (A y, y) ≥ limit ‖gradient y‖² for every y.</summary>
    public static Claim Korn(string a, string gradient, double atLeast) => new KornClaim(a, gradient, atLeast);

    /// <summary>
    /// For every q some w has (B w, q) ≥ limit ‖w‖_A ‖q‖. Constants are left out of q if no w sees them. With no limit,
    /// the sharp constant must be positive, and stop shrinking under refinement.
    /// </summary>
    public static Claim InfSup(string b, string a, double atLeast = 0) => new InfSupClaim(b, a, atLeast);

    /// <summary>|(C y, y)| ≤ limit ‖y‖² for every y.</summary>
    public static Claim ConvectionEnergy(string c, double atMost) => new ConvectionEnergyClaim(c, atMost);

    /// <summary>‖C y‖² ≤ limit (D y, y) for every y.</summary>
    public static Claim Subordination(string c, string d, double atMost) => new SubordinationClaim(c, d, atMost);

    /// <summary>
    /// The solution of L y = φ has ‖y‖_A ≤ limit ‖φ‖_{A⁻¹} for every φ. The norms use the self-adjoint part of A.
    /// </summary>
    public static Claim EnergyStability(string a, double atMost) => new EnergyStabilityClaim(a, atMost);

    /// <summary>A non-negative source and non-negative boundary data give a non-negative solution.</summary>
    public static Claim MaximumPrinciple() => new MaximumPrincipleClaim();

    /// <summary>
    /// ‖y‖ ≤ limit ‖φ‖ for every φ and zero boundary data; in the max norm, ‖y‖ ≤ ‖g‖ + limit ‖φ‖ for all boundary data
    /// g too. With no limit, the sharp constant must stop growing under refinement.
    /// </summary>
    public static Claim APrioriBound(Norm norm, double atMost = double.PositiveInfinity)
    {
        if (norm == Norm.Energy)
        {
            throw new ArgumentException("in the energy norm, claim EnergyStability", nameof(norm));
        }
        if (norm == Norm.H1)
        {
            throw new ArgumentException("for a bound on the gradient, claim EnergyStability", nameof(norm));
        }
        return new APrioriClaim(norm, atMost);
    }

    /// <summary>
    /// For a stepper: ‖S y‖ ≤ limit ‖y‖, where S is a step with no source and no data. With no limit it is only
    /// worth making <see cref="Observed"/>.
    /// </summary>
    public static Claim StepStability(Norm norm, double atMost = double.PositiveInfinity) =>
        norm is Norm.H1
            ? throw new ArgumentException("a step's norm is taken in l1, l2, energy or max", nameof(norm))
            : new StepStabilityClaim(norm, atMost);

    /// <summary>For a stepper: the tableau meets the condition of every rooted tree to this order.</summary>
    public static Claim OrderConditions(ButcherTableau tableau, int order)
    {
        if (order is < 1 or > RootedTree.HighestOrder)
        {
            throw new ArgumentOutOfRangeException(nameof(order), $"an order runs from 1 to {RootedTree.HighestOrder}");
        }
        return new OrderConditionsClaim(tableau, order);
    }

    /// <summary>Reports ‖L‖ ‖L⁻¹‖ in the weighted L2 norm on each level, with no verdict.</summary>
    public static Claim ConditionNumber() => new ConditionClaim().Observed();

    /// <summary>A claim of your own: a number that you measure on each level is at most the limit.</summary>
    public static Claim AtMost(string name, double limit, Func<LevelView, double> measure) =>
        new QuantityClaim(name, measure, Bound.AtMost, limit);

    /// <summary>A claim of your own: a number that you measure on each level is at least the limit.</summary>
    public static Claim AtLeast(string name, double limit, Func<LevelView, double> measure) =>
        new QuantityClaim(name, measure, Bound.AtLeast, limit);

    /// <summary>
    /// A check of your own, made on each level. One level that fails it refutes the claim, and it passes if every level
    /// where it applies does.
    /// </summary>
    public static Claim OnEachLevel(string name, Func<LevelView, CheckOutcome> check) =>
        new EachLevelClaim(name, check);

    /// <summary>
    /// A check of your own, made once on all the levels, coarsest first. They stay in memory until the run ends.
    /// </summary>
    public static Claim OnAllLevels(string name, Func<IReadOnlyList<LevelView>, CheckOutcome> check) =>
        new AllLevelsClaim(name, check);
}

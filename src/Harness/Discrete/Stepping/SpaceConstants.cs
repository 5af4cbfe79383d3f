using Mms.Harness.Problems;

namespace Mms.Harness.Discrete;

/// <summary>The constants of L at the start, which bound its steps. Levels on one grid share them.</summary>
internal sealed class SpaceConstants
{
    private readonly SemiDiscrete system;
    private readonly double tolerance;
    private readonly Cholesky cholesky;
    private readonly Lazy<double> least;
    private readonly Lazy<double?> m2;
    private readonly Lazy<double?> norm;
    private readonly Lazy<SparseMatrix?> energy;
    private readonly Lazy<bool> hasSigns;
    private readonly Lazy<(double Low, double High)> circles;

    public SpaceConstants(SemiDiscrete system, Func<Problem, Discretization> discretize, Precision precision)
    {
        this.system = system;
        tolerance = precision.Tolerance;
        cholesky = new(system.Space);
        StableStep = new(system);
        hasSigns = new(() => new Dominance(L, tolerance).RowsWithWrongSigns.Count == 0);
        least = new(LeastOfForm);
        norm = new(() => IsSymmetric(L) && least.Value >= 0 ? PencilOf(L).Greatest().Value * (1 + 2e-6) : null);
        energy = new(() => Definite(discretize(Problem.Without(IsFlowOrReaction)).L));
        m2 = new(SharpSubordination);
        circles = new(Circles);
    }

    public StableStep StableStep { get; }

    public bool IsPlain => system.IsConstant && system.First.Mass is null;

    public bool HasReaction => Problem.Features.HasFlag(Features.Reaction);

    public double M1 => Math.Max(0, -least.Value);

    public double RoughM1 => Math.Max(0, -circles.Value.Low);

    public double? M2 => m2.Value;

    public double? SelfAdjointNorm => norm.Value;

    public double? RoughSelfAdjointNorm => RoughM1 == 0 && IsSymmetric(L) ? circles.Value.High : null;

    /// <summary>The matrix of (D y, y), where D is L with no flow and no reaction. Null unless D = D* &gt; 0.</summary>
    public SparseMatrix? Energy => energy.Value;

    public double GreatestDiagonal => Enumerable.Range(0, L.To.Count).Max(i => L.Matrix[i, i]);

    /// <summary>
    /// How fast L acts: its greatest diagonal, or where that is zero, as in central transport, its rows.
    /// </summary>
    public double Rate
    {
        get
        {
            var diagonal = Math.Abs(GreatestDiagonal);
            var rows = Enumerable.Range(0, L.To.Count).Max(i => L.Matrix.RowSum(i).Magnitude);
            return diagonal > tolerance * rows ? diagonal : rows;
        }
    }

    public bool HasSigns => hasSigns.Value;

    public bool IsRowDominant => HasSigns && Dominates(L.Interior);

    public bool IsColumnDominant => HasSigns && Dominates(L.Weighted.Transposed());

    private Operator L => system.First.System.L;

    private Problem Problem => system.First.Problem;

    private static bool IsFlowOrReaction(string key) => ProblemData.IsFlow(key) || key == "reaction";

    private Pencil PencilOf(Operator a) =>
        new(a.Weighted.SymmetricPart(), SparseMatrix.Diagonal(a.From.Count, a.From.WeightOf), cholesky);

    private bool Dominates(SparseMatrix a) =>
        Enumerable.Range(0, a.Rows).Select(i => a.RowSum(i)).All(row => row.Sum >= -tolerance * row.Magnitude);

    private bool IsSymmetric(Operator a)
    {
        var weighted = a.Weighted;
        var skew = weighted.Plus(-1, weighted.Transposed());
        return Enumerable.Range(0, skew.Rows)
            .All(i => skew.RowSum(i).Magnitude <= tolerance * weighted.RowSum(i).Magnitude);
    }

    // Gershgorin's bounds on (L y, y)/‖y‖². A row that falls short of dominance only by rounding does not count.
    private (double Low, double High) Circles()
    {
        var form = L.Weighted.SymmetricPart();
        var (low, high) = (0.0, 0.0);
        for (var i = 0; i < form.Rows; i++)
        {
            var magnitude = form.RowSum(i).Magnitude;
            var surplus = form[i, i] + Math.Abs(form[i, i]) - (1 - tolerance) * magnitude;
            low = Math.Min(low, surplus / L.From.WeightOf(i));
            high = Math.Max(high, magnitude / L.From.WeightOf(i));
        }
        return (low, high);
    }

    // Only a negative value is needed, and one factorisation shows when there is none.
    private double LeastOfForm()
    {
        if (!Pencil.IsIndefinite(L.Weighted.SymmetricPart(), cholesky))
        {
            return 0;
        }
        var pair = PencilOf(L).Least();
        return pair.Value - pair.Error;
    }

    private SparseMatrix? Definite(Operator d)
    {
        var form = d.Weighted.SymmetricPart();
        var lowered = form.Map((i, j, value) => i == j ? value * (1 - tolerance) : value);
        return IsSymmetric(d) && cholesky.IsPositiveDefinite(lowered) ? form : null;
    }

    private double? SharpSubordination()
    {
        if (Energy is not { } d)
        {
            return null;
        }
        var c = system.First[Part.Convection];
        var pair = new Pencil((c.Interior.Transposed() * c.Weighted).SymmetricPart(), d, cholesky).Greatest();
        return pair.Value + pair.Error;
    }
}

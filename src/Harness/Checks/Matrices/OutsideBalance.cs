using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>
/// Conservation for a matrix with no grid: Σ V L e_j = 0 for each unknown j on which no flux through the boundary
/// depends. The matrix alone must show which those are, so a leak that the boundary or a sink may explain, and is not
/// shown to, is left open.
/// </summary>
internal sealed class OutsideBalance
{
    // The rows that a boundary changes lie within so many layers of it.
    private const int Layers = 3;

    // Where more of the entries have no mirror, the stencil is one-sided by design.
    private const double RareShare = 0.02;

    private readonly Problem problem;
    private readonly Discretization system;
    private readonly Precision precision;
    private readonly int count;

    public OutsideBalance(Problem problem, Discretization system, Precision precision)
    {
        this.problem = problem;
        this.precision = precision;
        this.system = WithoutReaction(system);
        count = system.Space.Count;
    }

    private Operator L => system.L;

    private IEnumerable<int> Unknowns => Enumerable.Range(0, count);

    private bool HasFluxSides => (problem.Features & (Features.Neumann | Features.Robin)) != 0;

    private bool MayFlowOut => problem is not ConvectionDiffusion { HasVelocity: false };

    // An unsteady solver may have added its mass matrix.
    private bool MayHaveSinks => problem is not ConvectionDiffusion { Data.Time: null }
        || problem.Features.HasFlag(Features.Reaction);

    public Finding Test(Claim claim)
    {
        if (problem.Fields.Count > 1)
        {
            return new(Verdict.NotApplicable, "needs one field: a matrix does not show which rows balance which");
        }
        var (sure, doubtful) = Excuses();
        var strict = OutsideMatrixTest.On(new ExcusingSystem(system, precision, sure), claim);
        if (strict.Verdict != Verdict.Fail)
        {
            return strict;
        }
        var lenient = OutsideMatrixTest.On(new ExcusingSystem(system, precision, [.. sure, .. doubtful]), claim);
        return lenient.Verdict == Verdict.Fail ? lenient : strict with
        {
            Verdict = Verdict.Inconclusive,
            Witness = null,
            Message = $"{strict.Message}; but the boundary or a sink may take that, and the matrix does not show it. "
                + "One of the fluxes alone, which keeps its Dirichlet rows and their columns, would settle it",
        };
    }

    /// <summary>The columns that surely need not sum to zero, and those that perhaps need not.</summary>
    private (HashSet<int> Sure, HashSet<int> Doubtful) Excuses()
    {
        HashSet<int> sure = [.. Unknowns.Where(L.TouchesValues)];
        HashSet<int> doubtful = [];
        var showsTheBoundary = sure.Count > 0 && !HasFluxSides;
        var torn = Torn();
        var lacking = LackingNeighbours().FindAll(row => !torn.Contains(row));
        void Excuse(List<int> rows)
        {
            // The flux through a row's part of the boundary may use any unknown in that row.
            var columns = showsTheBoundary ? rows : rows.SelectMany(row => L.Matrix.ColumnsOf(row).ToArray());
            (FitsTheBoundary(rows) ? sure : doubtful).UnionWith(columns);
        }

        if (!showsTheBoundary)
        {
            Excuse(lacking.FindAll(LosesConstants));
        }
        if (MayFlowOut && (!showsTheBoundary || FitsTheBoundary(lacking)))
        {
            Excuse(lacking);
        }
        var isRegular = FitsTheBoundary(lacking) && 2 * lacking.Count < count;
        if (MayHaveSinks || !(showsTheBoundary || isRegular))
        {
            doubtful.UnionWith(Unknowns.Where(LosesConstants));
        }
        return (sure, doubtful);
    }

    // A boundary takes an entry and its mirror. A row that lacks one alone, and misses it in its sum, has lost it.
    private HashSet<int> Torn()
    {
        var matrix = L.Interior;
        var unmirrored = matrix.All().Where(entry => entry.Value != 0 && matrix[entry.Column, entry.Row] == 0).ToList();
        var isRare = unmirrored.Count <= Math.Max(1, RareShare * matrix.Entries);
        var lost = unmirrored.Where(entry => isRare && LosesConstants(entry.Column));
        return [.. lost.SelectMany(entry => (int[])[entry.Row, entry.Column])];
    }

    // An upwind row at an outflow is whole, and only its column is short.
    private List<int> LackingNeighbours()
    {
        var links = new int[count];
        foreach (var (i, j, _) in L.Interior.All().Where(entry => entry.Row != entry.Column))
        {
            links[i]++;
            links[j]++;
        }
        var most = links.Max();
        return [.. Unknowns.Where(i => links[i] < most)];
    }

    private bool LosesConstants(int row)
    {
        var (sum, magnitude) = L.Matrix.RowSum(row);
        return Math.Abs(sum) > precision.Tolerance * magnitude;
    }

    private bool FitsTheBoundary(List<int> rows)
    {
        var side = Math.Pow(count, 1.0 / problem.Dimension);
        var inner = Math.Pow(Math.Max(0, side - 2 * Layers), problem.Dimension);
        return rows.Count <= count - inner;
    }

    // A reaction that varies cannot be placed, since the rows have no coordinates.
    private Discretization WithoutReaction(Discretization whole)
    {
        if (problem.Data.Coefficients.GetValueOrDefault("reaction") is not [{ Expr: { IsConstant: true } reaction }])
        {
            return whole;
        }
        var rest = whole.L - Operator.Diagonal(whole.Space, _ => reaction.Value);
        int Balanced(Operator a) => Enumerable.Range(0, a.To.Count).Count(
            row => Math.Abs(a.Matrix.RowSum(row).Sum) <= precision.Tolerance * a.Matrix.RowSum(row).Magnitude);

        // The solver may have written its fluxes alone.
        return Balanced(whole.L) > Balanced(rest) ? whole : new(new DiscretizationParts(rest, [], []));
    }

    private sealed class ExcusingSystem(Discretization system, Precision precision, HashSet<int> excused)
        : LinearSystem(system, precision)
    {
        public override bool IsBesideTheBoundary(int unknown) => excused.Contains(unknown);
    }
}

using Mms.Harness.Discrete;

namespace Mms.Harness;

/// <summary>
/// The system L y = φ on one grid, and what else the scheme shows to the checks. The harness supplies the boundary
/// values. Each <c>With…</c> method returns a copy.
/// </summary>
public sealed class Discretization
{
    internal const string Main = "L";

    /// <summary>The system with this operator and one source value for each of its rows.</summary>
    public Discretization(Operator l, double[] source)
    {
        if (l.From.Count != l.To.Count || source.Length != l.To.Count)
        {
            throw new ArgumentException(
                $"the system has {l.To.Count} rows, {l.From.Count} unknowns and {source.Length} source values, "
                    + "which must be equal");
        }
        Parts = new(l, source, source);
    }

    internal Discretization(DiscretizationParts parts) => Parts = parts;

    internal DiscretizationParts Parts { get; }

    internal Operator L => Parts.L;

    internal Space Space => Parts.L.From;

    /// <summary>The operator of this name. "L" is the system's own.</summary>
    public Operator this[string name]
    {
        get
        {
            if (name == Main)
            {
                return Parts is { Residual: not null, Linearisation: null }
                    ? throw new InvalidOperationException("a residual has no L until the harness has linearised it")
                    : L;
            }
            if (Parts.Operators.TryGetValue(name, out var found))
            {
                return found.Value;
            }
            var unknown = Wording.Unknown("operator", name, [Main, .. Parts.Operators.Keys.Order()]);
            throw new KeyNotFoundException($"a claim names an {unknown}");
        }
    }

    /// <summary>Names an operator that claims can speak of. It is built only if a check needs it.</summary>
    public Discretization WithOperator(string name, Func<Operator> build) =>
        new(Parts with { Operators = Parts.Operators.SetItem(name, new(build)) });

    /// <summary>
    /// Gives a residual its Jacobian: the operator whose entry (i, j) is ∂R_i/∂y_j at y. Boundary columns are ignored.
    /// Newton's method then uses it, and the check "jacobian" tests it.
    /// </summary>
    public Discretization WithJacobian(Func<Iterate, Operator> at) => Parts.Residual is { } residual
        ? new(Parts with { Residual = residual with { Jacobian = at } })
        : throw new InvalidOperationException("only a system from AssembleResidual takes a Jacobian");

    /// <summary>Adds the error "energy", the square root of (A e, e) for the named operator A.</summary>
    public Discretization WithEnergy(string name) => new(Parts with { Energy = name });

    /// <summary>Adds an error of the scheme's own, measured on all the entries of a solution.</summary>
    public Discretization WithError(string name, Func<double[], double> measure) =>
        new(Parts with { Errors = Parts.Errors.Add((name, measure)) });

    /// <summary>Adds the error "truncation", the greatest residual that the exact solution leaves in a row.</summary>
    public Discretization WithTruncationError() => new(Parts with { ShowsTruncation = true });

    /// <summary>Adds a number to this level's row of the report.</summary>
    public Discretization WithFact(string name, double value) =>
        new(Parts with { Facts = Parts.Facts.Add((name, value)) });

    /// <summary>Adds a warning about this level.</summary>
    public Discretization WithWarning(string message) => new(Parts with { Warnings = Parts.Warnings.Add(message) });

    /// <summary>
    /// Sets rows aside from the truncation order and polynomial exactness, as where the theory excludes a node. Those
    /// checks count the rows under this name, such as "Shortley–Weller rows at a neck". The errors still include them.
    /// </summary>
    public Discretization WithRowsSetAside(string name, IEnumerable<int> rows) =>
        new(Parts with { SetAside = new(name, [.. rows]) });

    /// <summary>Has the report draw the stencil of the named operator.</summary>
    public Discretization WithStencilPicture(string name) => new(Parts with { Stencils = Parts.Stencils.Add(name) });
}

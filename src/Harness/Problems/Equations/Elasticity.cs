using Mms.Harness.Problems;

namespace Mms.Harness;

/// <summary>−div(a ε(u)) − grad(b div u) = f, with Dirichlet data.</summary>
public sealed class Elasticity : Problem
{
    private readonly Expr[] u;
    private readonly Formula a;
    private readonly Formula b;

    /// <summary>The problem from formulas. The solution is a vector, written <c>[u1, u2]</c>.</summary>
    public Elasticity(int dimension, string solution, string a, string b)
        : this(ProblemData.Parse(dimension, solution, ("a", a), ("b", b)))
    {
    }

    internal Elasticity(ProblemData data)
        : base(data)
    {
        RequireCartesian("elasticity");
        u = RequireComponents(Dimension);
        a = data.Coefficient("a", 1, 1)[0];
        b = data.Coefficient("b", 0, 1)[0];
    }

    internal override string Equation => "elasticity";

    internal override bool HasFlux => true;

    internal override IEnumerable<Formula> Coefficients => [a, b];

    /// <summary>The coefficient a, twice the shear modulus. A value that is not positive is refused.</summary>
    public double A(Point point) =>
        a.At(point, Now) is > 0 and var value ? value : throw a.Fault("is not positive", point);

    /// <summary>The coefficient b, Lamé's λ. A negative value is refused.</summary>
    public double B(Point point) =>
        b.At(point, Now) is >= 0 and var value ? value : throw b.Fault("is negative", point);

    internal override IEnumerable<Term> Terms()
    {
        var divergence = Divergence();
        Expr Force(int i) => -Expr.Sum(Axes.Select(j => (a.Expr * Strain(i, j)).Derivative(j)));
        yield return new("div(a ε(u))", [.. Axes.Select(Force)]);
        if (!b.Expr.Is(0))
        {
            yield return new("grad(b div u)", [.. Axes.Select(i => -(b.Expr * divergence).Derivative(i))]);
        }
    }

    internal override Problem With(ProblemData data) => new Elasticity(data);

    // The stress, so that a Neumann side has the traction.
    private protected override Expr Flux(int field, int axis) =>
        a.Expr * Strain(field, axis) + (field == axis ? b.Expr * Divergence() : 0);

    private Expr Strain(int i, int j) => (u[i].Derivative(j) + u[j].Derivative(i)) / 2;

    private Expr Divergence() => Expr.Sum(Axes.Select(i => u[i].Derivative(i)));
}

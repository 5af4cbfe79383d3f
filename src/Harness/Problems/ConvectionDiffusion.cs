using Mms.Harness.Formats;
using Mms.Harness.Problems;

namespace Mms.Harness;

/// <summary>C u − div(K grad u) = f, with Dirichlet data.</summary>
public class ConvectionDiffusion : Problem
{
    private readonly Expr u;
    private readonly Formula[] k;
    private readonly Formula[] v;

    /// <summary>The problem from formulas. A vector is written <c>[a, b]</c> and a tensor <c>[[a, b], [b, c]]</c>.</summary>
    public ConvectionDiffusion(int dimension, string solution, string? diffusion = null, string? velocity = null,
        ConvectionForm form = ConvectionForm.Nondivergent)
        : this(ProblemData.Parse(dimension, solution, ("diffusion", diffusion), ("velocity", velocity)), form)
    {
    }

    internal ConvectionDiffusion(ProblemData data, ConvectionForm form)
        : base(data)
    {
        (u, Form) = (RequireComponents(1)[0], form);
        k = data.Coefficient("diffusion", 1, 1, Dimension * Dimension);
        v = data.Coefficient("velocity", 0, Dimension);
        HasScalarDiffusion = Axes.All(i => Axes.All(j => i == j ? K(i, i).Equals(K(0, 0)) : K(i, j).Is(0)));
    }

    /// <summary>The form of the convective term.</summary>
    public ConvectionForm Form { get; }

    /// <summary>Whether K is a multiple of the identity.</summary>
    public bool HasScalarDiffusion { get; }

    /// <summary>Whether K has no mixed entries.</summary>
    public bool HasDiagonalDiffusion => Axes.All(i => Axes.All(j => i == j || K(i, j).Is(0)));

    /// <summary>Whether K is the same everywhere.</summary>
    public bool HasConstantDiffusion => k.All(entry => entry.Expr.IsConstant);

    /// <summary>Whether v is not zero.</summary>
    public bool HasVelocity => v.Any(entry => !entry.Expr.Is(0));

    internal override string Equation => $"convection-diffusion, {Names.Of(Form)}";

    /// <summary>The scalar coefficient k. A tensor, or a value that is not positive, is refused.</summary>
    public double Diffusion(Point point) =>
        !HasScalarDiffusion ? throw new InputException($"{k[0].Origin} is a tensor, and the scheme takes only a scalar")
        : k[0].At(point) is > 0 and var value ? value
        : throw k[0].Fault($"is not positive ({k[0].At(point).Show()})", point);

    /// <summary>
    /// The rows of K; those past the dimension are zero. A tensor that is not symmetric and positive definite is refused.
    /// </summary>
    public (Point X, Point Y, Point Z) DiffusionTensor(Point point)
    {
        Point RowAt(int i) =>
            i >= Dimension ? default
            : k.Length == 1 ? default(Point).With(i, Diffusion(point))
            : new(k[i * Dimension].At(point), k[i * Dimension + 1].At(point), Dimension > 2 ? k[i * Dimension + 2].At(point) : 0);
        var (x, y, z) = (RowAt(0), RowAt(1), RowAt(2));
        if (Math.Abs(x.Y - y.X) + Math.Abs(x.Z - z.X)
            + Math.Abs(y.Z - z.Y) > 64 * Rounding.Unit * (Math.Abs(x.X) + Math.Abs(y.Y) + Math.Abs(z.Z)))
        {
            throw k[0].Fault("is not symmetric", point);
        }
        // Sylvester's criterion.
        var determinant = z.Dot(new(x.Y * y.Z - x.Z * y.Y, x.Z * y.X - x.X * y.Z, x.Cross(y)));
        return x.X > 0 && (Dimension < 2 || x.Cross(y) > 0) && (Dimension < 3 || determinant > 0)
            ? (x, y, z)
            : throw k[0].Fault("is not positive definite", point);
    }

    /// <summary>The velocity v.</summary>
    public Point Velocity(Point point) => VectorAt(v, point);

    internal override IEnumerable<Term> Terms()
    {
        var gradient = Axes.Select(axis => u.Derivative(axis)).ToArray();
        foreach (var i in Axes)
        {
            var flux = Expr.Sum(Axes.Select(j => K(i, j) * gradient[j]));
            yield return new($"diffusion along {Expr.VariableNames[i]}", -flux.Derivative(i));
        }
        foreach (var i in Axes.Where(i => !v[i].Expr.Is(0)))
        {
            var (nondivergent, divergent) = (v[i].Expr * gradient[i], (v[i].Expr * u).Derivative(i));
            yield return new($"convection along {Expr.VariableNames[i]}", Form switch
            {
                ConvectionForm.Nondivergent => nondivergent,
                ConvectionForm.Divergent => divergent,
                _ => (nondivergent + divergent) / 2,
            });
        }
    }

    internal override Problem With(ProblemData data) => new ConvectionDiffusion(data, Form);

    private Expr K(int i, int j) => k.Length > 1 ? k[i * Dimension + j].Expr : i == j ? k[0].Expr : Expr.Zero;
}

using Mms.Harness.Formats;
using Mms.Harness.Problems;

namespace Mms.Harness;

/// <summary>C u − div(K grad u) + c u = f.</summary>
public class ConvectionDiffusion : Problem
{
    private readonly Expr u;
    private readonly Formula[] k;
    private readonly Formula[] v;
    private readonly Formula? psi;
    private readonly Formula c;
    private Formula[]? joints;

    /// <summary>
    /// The problem from formulas. A vector is written <c>[a, b]</c> and a tensor <c>[[a, b], [b, c]]</c>.
    /// </summary>
    public ConvectionDiffusion(int dimension, string solution, string? diffusion = null, string? velocity = null,
        ConvectionForm form = ConvectionForm.Nondivergent)
        : this(ProblemData.Parse(dimension, solution, ("diffusion", diffusion), ("velocity", velocity)), form)
    {
    }

    internal ConvectionDiffusion(ProblemData data, ConvectionForm form)
        : base(data)
    {
        u = RequireComponents(1)[0];
        Form = form;
        k = data.Coefficient("diffusion", 1, 1, Dimension * Dimension);
        psi = data.Coefficients.ContainsKey("stream-function") ? data.Coefficient("stream-function", 0, 1)[0] : null;
        v = psi is null ? data.Coefficient("velocity", 0, Dimension) : Curl(psi);
        c = data.Coefficient("reaction", 0, 1)[0];
        HasScalarDiffusion = Axes.All(i => Axes.All(j => i == j ? K(i, i).Equals(K(0, 0)) : K(i, j).Is(0)));
    }

    /// <summary>The form of the convective term.</summary>
    public ConvectionForm Form { get; }

    /// <summary>Whether K is a multiple of the identity.</summary>
    public bool HasScalarDiffusion { get; }

    /// <summary>Whether K has no mixed entries.</summary>
    public bool HasDiagonalDiffusion => Axes.All(i => Axes.All(j => i == j || K(i, j).Is(0)));

    /// <summary>Whether K is the same everywhere. It may still change in time.</summary>
    public bool HasConstantDiffusion => k.All(entry => !Axes.Any(entry.Expr.DependsOn));

    /// <summary>Whether v is not zero.</summary>
    public bool HasVelocity => v.Any(entry => !entry.Expr.Is(0));

    /// <summary>Whether v is (∂ψ/∂y, −∂ψ/∂x), for a <see cref="StreamFunction"/> ψ.</summary>
    public bool HasStreamFunction => psi is not null;

    internal override string Equation => $"convection-diffusion, {Names.Of(Form)}";

    internal override bool HasFlux => true;

    internal override IEnumerable<Formula> Coefficients => [.. k, .. v, c];

    internal Formula RadialVelocity => v[0];

    private protected override Features OwnFeatures => c.Expr.Is(0) ? Features.None : Features.Reaction;

    /// <inheritdoc/>
    public override ConvectionDiffusion At(double time) => (ConvectionDiffusion)base.At(time);

    /// <summary>The scalar coefficient k. A tensor, or a value that is not positive, is refused.</summary>
    public double Diffusion(Point point)
    {
        if (!HasScalarDiffusion)
        {
            throw new InputException($"{k[0].Origin} is a tensor, and the scheme takes only a scalar");
        }
        var value = k[0].At(point, Now);
        return value > 0 ? value : throw k[0].Fault($"is not positive ({value.Show()})", point);
    }

    /// <summary>
    /// The rows of K; those past the dimension are zero. A tensor that is not symmetric and positive definite is
    /// refused.
    /// </summary>
    public (Point X, Point Y, Point Z) DiffusionTensor(Point point)
    {
        var (x, y, z) = (RowOfK(0, point), RowOfK(1, point), RowOfK(2, point));
        var asymmetry = Math.Abs(x.Y - y.X) + Math.Abs(x.Z - z.X) + Math.Abs(y.Z - z.Y);
        if (asymmetry > 64 * Rounding.Unit * (Math.Abs(x.X) + Math.Abs(y.Y) + Math.Abs(z.Z)))
        {
            throw k[0].Fault("is not symmetric", point);
        }

        // Sylvester's criterion.
        var determinant = z.Dot(new(x.Y * y.Z - x.Z * y.Y, x.Z * y.X - x.X * y.Z, x.Cross(y)));
        var isDefinite = x.X > 0 && (Dimension < 2 || x.Cross(y) > 0) && (Dimension < 3 || determinant > 0);
        return isDefinite ? (x, y, z) : throw k[0].Fault("is not positive definite", point);
    }

    /// <summary>n·K n for a unit vector n: all of K that a flux along an axis needs, if K is diagonal.</summary>
    public double Diffusion(Point point, Point direction)
    {
        if (HasScalarDiffusion)
        {
            return Diffusion(point);
        }
        var (x, y, z) = DiffusionTensor(point);
        return direction.Dot(new(x.Dot(direction), y.Dot(direction), z.Dot(direction)));
    }

    /// <summary>The velocity v.</summary>
    public Point Velocity(Point point) => VectorAt(v, point);

    /// <summary>v·n on a boundary face. With a stream function it is the mean over the face.</summary>
    public double NormalVelocity(in BoundaryFace face) =>
        psi is null ? Velocity(face.Point).Dot(face.Normal) : FlowBetween(face.Ends) / face.Area;

    /// <summary>v·n on the face of a node's link. With a stream function it is the mean over the face.</summary>
    public double NormalVelocity(Grid grid, int node, in Link link) => psi is null || link.Face == 0
        ? Velocity(link.Midpoint).Dot(link.Direction)
        : FlowBetween(grid.EndsOfFace(node, link)) / link.Face;

    /// <summary>The coefficient c.</summary>
    public double Reaction(Point point) => c.At(point, Now);

    /// <summary>
    /// Whether K and the solution, where they are defined in pieces, have the same piece at two points.
    /// </summary>
    public bool SharesMaterial(Point first, Point second)
    {
        joints ??= [.. Joints.MarginsOf([u, .. k.Select(entry => entry.Expr)]).Select(k[0].With)];
        return Array.TrueForAll(
            joints, margin => (margin.Unchecked(first, Now) > 0) == (margin.Unchecked(second, Now) > 0));
    }

    /// <summary>ψ. The flux through a face is ψ at its left end, less ψ at its right one.</summary>
    public double StreamFunction(Point point) =>
        psi?.At(point, Now) ?? throw new InvalidOperationException("the problem has no stream function");

    /// <summary>A copy in 2D whose velocity is (∂ψ/∂y, −∂ψ/∂x), for this formula ψ.</summary>
    public ConvectionDiffusion WithStreamFunction(string psi) =>
        new(Data.With("stream-function", Formula.Parse(psi, "stream-function", new(Dimension))), Form);

    internal override IEnumerable<Term> Terms()
    {
        if (Data.Time is not null)
        {
            yield return new("time derivative", u.Derivative(Expr.Time));
        }
        foreach (var i in Axes)
        {
            yield return new($"diffusion along {Expr.VariableNames[i]}", -Divergence(Flux(0, i), i));
        }
        foreach (var i in Axes.Where(i => !v[i].Expr.Is(0)))
        {
            var nondivergent = v[i].Expr * u.Derivative(i);
            var divergent = Divergence(v[i].Expr * u, i);
            yield return new($"convection along {Expr.VariableNames[i]}", Form switch
            {
                ConvectionForm.Nondivergent => nondivergent,
                ConvectionForm.Divergent => divergent,
                _ => (nondivergent + divergent) / 2,
            });
        }
        if (!c.Expr.Is(0))
        {
            yield return new("reaction", c.Expr * u);
        }
    }

    internal override Problem With(ProblemData data) => new ConvectionDiffusion(data, Form);

    private protected override Expr Flux(int field, int axis) =>
        Expr.Sum(Axes.Select(j => K(axis, j) * u.Derivative(j)));

    /// <summary>What the component of a vector along an axis adds to its divergence.</summary>
    private Expr Divergence(Expr w, int axis) =>
        w.Derivative(axis) + (axis == 0 ? Radial.Term(Data.Geometry.Metric, w) : 0);

    private double FlowBetween((Point Left, Point Right) ends) =>
        StreamFunction(ends.Left) - StreamFunction(ends.Right);

    private Formula[] Curl(Formula stream)
    {
        RequireCartesian($"{stream.Origin}: a stream function");
        if (Dimension != 2 || Data.Coefficients.ContainsKey("velocity"))
        {
            throw new InputException($"{stream.Origin} stands in place of the velocity, and only in 2D");
        }
        return [stream.With(stream.Expr.Derivative(1)), stream.With(-stream.Expr.Derivative(0))];
    }

    private Point RowOfK(int i, Point point)
    {
        if (i >= Dimension)
        {
            return default;
        }
        return k.Length == 1
            ? default(Point).With(i, Diffusion(point))
            : VectorAt(k.AsSpan(i * Dimension, Dimension), point);
    }

    private Expr K(int i, int j)
    {
        if (k.Length > 1)
        {
            return k[i * Dimension + j].Expr;
        }
        return i == j ? k[0].Expr : Expr.Zero;
    }
}

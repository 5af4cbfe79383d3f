namespace Mms.Tests;

/// <summary>Finite elements for the nondivergent form, with SUPG if τ(element, |v|, k) is given.</summary>
internal sealed class Galerkin(params Claim[] claims)
    : IScheme<ConvectionDiffusion, VoronoiGrid>, IScheme<ConvectionDiffusion, RectangularGrid>
{
    public string Name => "galerkin";

    public Features Accepts => Features.Neumann | Features.Robin | Features.Reaction | Features.Periodic
        | Features.Cylindrical | Features.Spherical;

    public Func<Element, double, double, double> Tau { get; init; } = (_, _, _) => 0;

    public Action<Row, BoundaryFace> Face { get; init; }

    public Discretization Discretize(ConvectionDiffusion problem, VoronoiGrid grid) => On(problem, grid.Elements);

    public Discretization Discretize(ConvectionDiffusion problem, RectangularGrid grid) => On(problem, grid.Elements);

    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, VoronoiGrid grid) => claims;

    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, RectangularGrid grid) => claims;

    public RunResult Run(Problem problem, Refinement grids) => new Study("study", problem, grids, this).Run()[0];

    private static void Mass(Element element) => Add(element, (q, i, j) => q.Shape(i) * q.Shape(j));

    private static void Add(Element element, Func<QuadraturePoint, int, int, double> form)
    {
        foreach (var q in element.Points)
        {
            for (var k = 0; k < element.Count * element.Count; k++)
            {
                var (i, j) = Math.DivRem(k, element.Count);
                element.Matrix[i, j] += q.Weight * form(q, i, j);
            }
        }
    }

    private Discretization On(ConvectionDiffusion p, ElementMesh elements) => p.Form == ConvectionForm.Nondivergent
        ? elements.Assemble(p, element => Write(p, element), Face).WithOperator("M", () => elements.Operator(Mass))
        : throw new InputException("only the nondivergent form");

    private void Write(ConvectionDiffusion p, Element element)
    {
        var tau = Tau(element, p.Velocity(element.Centre).Length, p.Diffusion(element.Centre));
        double Test(QuadraturePoint q, int i) => q.Shape(i) + tau * p.Velocity(q.Point).Dot(q.Gradient(i));
        Add(element, (q, i, j) => p.Diffusion(q.Point) * q.Gradient(j).Dot(q.Gradient(i))
            + (p.Velocity(q.Point).Dot(q.Gradient(j)) + p.Reaction(q.Point) * q.Shape(j)) * Test(q, i));
        for (var i = 0; i < element.Count; i++)
        {
            element.Load[i] = element.Points.Sum(q => q.Weight * p.Source(q.Point) * Test(q, i));
        }
    }
}

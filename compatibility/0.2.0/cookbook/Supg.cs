using Mms.Harness;
using Mms.Numerics;
using Mms.NUnit;
using NUnit.Framework;

/// <summary>Streamline upwind Petrov–Galerkin on linear triangles, for v·grad u − k Δu + c u = f.</summary>
public class Supg : IScheme<ConvectionDiffusion, VoronoiGrid>
{
    public string Name => "supg";

    public Features Accepts => Features.Neumann | Features.Robin | Features.Reaction;

    public Discretization Discretize(ConvectionDiffusion problem, VoronoiGrid grid)
    {
        if (problem.Form != ConvectionForm.Nondivergent || !problem.HasConstantDiffusion)
        {
            throw new InputException("supg takes the nondivergent form, with constant diffusion");
        }
        return grid.Elements.Assemble(problem, element =>
        {
            var k = problem.Diffusion(element.Centre);
            var tau = Tau(element.Diameter, problem.Velocity(element.Centre).Length, k);
            foreach (var q in element.Points)
            {
                var v = problem.Velocity(q.Point);
                var c = problem.Reaction(q.Point);
                var f = problem.Source(q.Point);
                for (var i = 0; i < element.Count; i++)
                {
                    var test = q.Shape(i) + tau * v.Dot(q.Gradient(i));
                    element.Load[i] += q.Weight * f * test;
                    for (var j = 0; j < element.Count; j++)
                    {
                        // The Laplacian of a linear function vanishes, so diffusion has no stabilising term.
                        var diffusion = k * q.Gradient(j).Dot(q.Gradient(i));
                        var transport = v.Dot(q.Gradient(j)) + c * q.Shape(j);
                        element.Matrix[i, j] += q.Weight * (diffusion + transport * test);
                    }
                }
            }
        });
    }

    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, VoronoiGrid grid) =>
    [
        Claim.Order(2, Norm.L2),
        Claim.Order(1, Norm.H1),
        Claim.PolynomialExactness(1),
        Claim.PositiveDefinite(),
    ];

    [TestCaseSource(nameof(Cases))]
    public void Holds(StatedClaim claim) => Assert.That(claim, Does.Hold);

    protected virtual double Tau(double h, double speed, double k) => Math.Min(h / (2 * speed), h * h / (12 * k));

    private static IEnumerable<TestCaseData> Cases() => StatedClaim.Of(new Supg());
}

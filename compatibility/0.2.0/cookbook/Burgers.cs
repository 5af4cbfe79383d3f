using Mms.Harness;
using Mms.Numerics;
using Mms.NUnit;
using NUnit.Framework;

/// <summary>Central fluxes for the viscous Burgers equation, (u²/2)' − ν u'' = f.</summary>
public class Burgers : IScheme<CustomEquation, RectangularGrid>
{
    public static readonly CustomEquation Flow = new(
        dimension: 1,
        solution: "exp(x/2)*sin(4*x + 0.3)",
        equation: "dx(u^2/2) - nu*laplacian(u)",
        parameters: ("nu", "0.5"));

    public static readonly Refinement Grids = Refinement.Uniform(Box.Unit(1), 16, 32, 64, 128);

    public string Name => "burgers";

    public Discretization Discretize(CustomEquation problem, RectangularGrid grid)
    {
        var nu = problem.Parameter("nu");
        return grid.AssembleResidual((node, y) =>
        {
            var outflow = 0.0;
            foreach (var link in node.Links)
            {
                var (own, other) = (y[node.Index], y[link.To]);
                outflow += link.Face * (link.Direction.X * Flux(own, other) + nu * (own - other) / link.Length);
            }
            return outflow / node.Volume - problem.Source(node.Point);
        })
        .WithJacobian(y => grid.Operator((row, node) =>
        {
            foreach (var link in node.Links)
            {
                row.Flux(link, link.Direction.X * Slope(y[node.Index]), link.Direction.X * Slope(y[link.To]));
                row.Flux(link, nu / link.Length);
            }
        }));
    }

    public IEnumerable<Claim> Claims(CustomEquation problem, RectangularGrid grid) =>
        [Claim.Order(2), Claim.TruncationOrder(2, Region.Inner), Claim.Conservation()];

    [TestCaseSource(nameof(Cases))]
    public void Holds(StatedClaim claim) => Assert.That(claim, Does.Hold);

    /// <summary>u²/2 on the face between two nodes.</summary>
    private static double Flux(double own, double other) => (own * own + other * other) / 4;

    /// <summary>The derivative of the flux by either value.</summary>
    protected virtual double Slope(double value) => value / 2;

    private static IEnumerable<TestCaseData> Cases() =>
        StatedClaim.Of(new Study("burgers", Flow, Grids, new Burgers()));
}

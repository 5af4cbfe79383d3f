using Mms.Harness;
using Mms.Numerics;
using Mms.NUnit;
using NUnit.Framework;

/// <summary>Two species that diffuse, while the reaction u v² turns one into the other.</summary>
public class Reacting : IScheme<CustomEquation, RectangularGrid>
{
    public static readonly CustomEquation Species = new(
        dimension: 2,
        fields: [("u", "1 + sin(2*x + y)/2"), ("v", "exp(x*y)/3")],
        equations: ["-laplacian(u) + u*v^2", "-laplacian(v) + v - u*v^2"]);

    public static readonly Refinement Grids = Refinement.Uniform(Box.Unit(2), 8, 16, 32);

    public string Name => "two-species";

    public Discretization Discretize(CustomEquation problem, RectangularGrid grid) =>
        grid.Nodes.WithComponents(2).AssembleResidual((row, y) =>
        {
            var (index, field) = Math.DivRem(row, 2);
            var node = grid.NodeAt(index);
            var outflow = 0.0;
            foreach (var link in node.Links)
            {
                outflow += link.Face * (y[row] - y[2 * link.To + field]) / link.Length;
            }
            var (u, v) = (y[2 * index], y[2 * index + 1]);
            return outflow / node.Volume + Reaction(field, u, v) - problem.Source(node.Point, field);
        });

    public IEnumerable<Claim> Claims(CustomEquation problem, RectangularGrid grid) =>
        [Claim.FieldOrder("u", 2), Claim.FieldOrder("v", 2)];

    [TestCaseSource(nameof(Cases))]
    public void Holds(StatedClaim claim) => Assert.That(claim, Does.Hold);

    protected virtual double Reaction(int field, double u, double v) => field == 0 ? u * v * v : v - u * v * v;

    private static IEnumerable<TestCaseData> Cases() =>
        StatedClaim.Of(new Study("reacting", Species, Grids, new Reacting()));
}

namespace Mms.Tests;

/// <summary>The code of the manual's section on boundaries.</summary>
public class ManualBoundaryTests
{
    [Test]
    public void TheSchemeHoldsOnThePipe()
    {
        var pipe = new ConvectionDiffusion(2, "cos(2*x^2 + y)", "1 + x^2*y")
            .WithCoordinates(CoordinateSystem.Cylindrical)
            .WithReaction("2 + y")
            .WithBoundary(Boundary.On("xmax").Robin("2"), Boundary.On("ymin").Neumann());
        new Study("pipe", pipe, Sketch.Square(8, 16, 32, 64), new ManualSchemes.Diffusing()).Run()[0].Passes();
    }
}

/// <summary>Keeps the manual's public class from the tests that load this assembly as a plugin.</summary>
internal static class ManualSchemes
{
    public sealed class Diffusing : IScheme<ConvectionDiffusion, RectangularGrid>
    {
        public string Name => "diffusing";

        public Features Accepts => Features.Neumann | Features.Robin | Features.Reaction | Features.Cylindrical;

        public Discretization Discretize(ConvectionDiffusion p, RectangularGrid grid)
        {
            if (p.HasVelocity)
            {
                throw new InputException("the scheme has no convection");
            }
            return grid.Assemble((row, node) =>
            {
                foreach (var link in node.Links)
                {
                    row.Flux(link, p.Diffusion(link.Midpoint) / link.Length);
                }
                foreach (var face in node.Faces)
                {
                    row.Flux(face, p.Alpha(face));
                }
                row.Add(node.Index, p.Reaction(node.Point));
                row.Source = p.Source(node.Point);
            });
        }

        public IEnumerable<Claim> Claims(ConvectionDiffusion p, RectangularGrid grid) =>
            [Claim.Order(2), Claim.SelfAdjoint(), Claim.Conservation()];
    }
}

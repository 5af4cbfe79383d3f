using Mms.Harness;
using Mms.Numerics;

/// <summary>Patankar's power law for div(v u) − div(k grad u) = f.</summary>
public sealed class PowerLaw : IScheme<ConvectionDiffusion, RectangularGrid>
{
    public string Name => "power-law";

    public Discretization Discretize(ConvectionDiffusion p, RectangularGrid grid)
    {
        if (p.HasVelocity && p.Form != ConvectionForm.Divergent)
        {
            throw new InputException("the scheme is for the divergent form");
        }
        return grid.Assemble((row, node) =>
        {
            foreach (var link in node.Links)
            {
                var conductance = p.Diffusion(link.Midpoint) / link.Length;
                var flow = p.Velocity(link.Midpoint).Dot(link.Direction);
                var damped = conductance * Math.Pow(Math.Max(0, 1 - 0.1 * Math.Abs(flow / conductance)), 5);
                row.Flux(link, damped + Math.Max(flow, 0), -damped - Math.Max(-flow, 0));
            }
            row.Source = p.Source(node.Point);
        });
    }

    public IEnumerable<Claim> Claims(ConvectionDiffusion p, RectangularGrid grid) =>
        [Claim.Order(2), Claim.Conservation(), Claim.MaximumPrinciple()];
}

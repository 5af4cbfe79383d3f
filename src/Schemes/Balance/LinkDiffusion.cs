namespace Mms.Schemes;

internal static class LinkDiffusion
{
    /// <summary>(D y)_i = −Σ l k (y_j − y_i)/d / V_i.</summary>
    public static Operator Diffusion(this Grid grid, Func<Link, double> k) => grid.Operator((row, node) =>
    {
        foreach (ref readonly var link in node.Links)
        {
            row.Flux(link, k(link) / link.Length);
        }
    });
}

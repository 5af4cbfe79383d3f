namespace Mms.Schemes;

internal static class LinkDiffusion
{
    /// <summary>(D y)_i = (Σ l k (y_i − y_j)/d + Σ S (α y_i − g))/V_i. α is zero unless it is given.</summary>
    public static Operator Diffusion(this Grid grid, Func<Link, double> k, Func<BoundaryFace, double>? alpha = null) =>
        grid.Operator((row, node) =>
        {
            foreach (ref readonly var link in node.Links)
            {
                row.Flux(link, k(link) / link.Length);
            }
            foreach (ref readonly var face in node.Faces)
            {
                row.Flux(face, alpha?.Invoke(face) ?? 0);
            }
        });
}

using static Mms.Harness.ConvectionForm;

namespace Mms.Schemes;

/// <summary>What the theorems of the balance method need to know of the coefficients on one grid.</summary>
internal sealed class BalanceFlow
{
    private readonly ConvectionDiffusion problem;
    private double peclet;
    private bool areSinksPositive = true;
    private bool doRowsDominate = true;
    private bool doColumnsDominate = true;
    private bool isHeld;

    public BalanceFlow(ConvectionDiffusion problem, Grid grid)
    {
        this.problem = problem;
        grid.ForEach(node => Survey(grid, node));
    }

    /// <summary>Whether a joint between materials passes between two nodes.</summary>
    public bool HasJoints { get; private set; }

    public bool IsCartesian => (problem.Features & (Features.Cylindrical | Features.Spherical)) == 0;

    public static void RequireDiagonal(ConvectionDiffusion problem)
    {
        if (!problem.HasDiagonalDiffusion)
        {
            throw new InputException("the scheme needs a diagonal diffusion; 'combined' takes a full tensor");
        }
    }

    /// <summary>Central convection oscillates on a grid that does not resolve it, and shows any order there.</summary>
    public Claim OnceResolved(Claim order) => order.Provided(peclet <= 1, "a cell Péclet number |θ| ≤ 1");

    /// <summary>What holds on every grid, for vertices and for cells.</summary>
    public IEnumerable<Claim> Structure()
    {
        yield return Claim.SelfAdjoint("D");
        yield return Claim.PositiveDefinite("D").Provided(areSinksPositive, "α ≥ 0");
        yield return Claim.Conservation(problem.IsConservationLaw() ? "L" : "D");
        if (problem.HasVelocity)
        {
            yield return Claim.Conservation("C2");
            yield return Claim.Identity("C2", "C1", "div v");
        }
        var dominates = isHeld && (doRowsDominate || doColumnsDominate);
        yield return Claim.MaximumPrinciple().WhereSignsHold().Provided(dominates, "dominance by rows or by columns");
    }

    private void Survey(Grid grid, Node node)
    {
        var outflow = 0.0;
        foreach (ref readonly var link in node.Links)
        {
            var b = problem.NormalVelocity(grid, node.Index, link);
            peclet = Math.Max(
                peclet, Math.Abs(b) * link.Length / (2 * problem.Diffusion(link.Midpoint, link.Direction)));
            outflow += link.Face * b;
            isHeld |= link.To >= grid.Nodes.Count;
            HasJoints |= !problem.SharesMaterial(node.Point, grid.Nodes.PointOf(link.To));
        }
        var c = problem.Reaction(node.Point);
        foreach (ref readonly var face in node.Faces)
        {
            var alpha = problem.Alpha(face);
            var b = problem.NormalVelocity(face);
            outflow += face.Area * b;
            areSinksPositive &= alpha >= 0;
            doRowsDominate &= alpha >= 0;
            doColumnsDominate &= alpha >= 0 && b >= 0;
            isHeld |= alpha > 0;
        }
        var divergence = outflow / node.Volume;
        var share = problem.Form.DivergentShare();
        doRowsDominate &= c + share * divergence >= 0;
        doColumnsDominate &= c >= 0 && (problem.Form == Divergent || c - (1 - share) * divergence >= 0);
        isHeld |= c > 0;
    }
}

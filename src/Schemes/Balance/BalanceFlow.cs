namespace Mms.Schemes;

/// <summary>What the theorems of the balance method need to know of the coefficients on one grid.</summary>
internal sealed class BalanceFlow
{
    // A divergence or an inflow that is this share of the flow is the rounding of a zero.
    private const double Dust = 1e-11;

    // A joint this near to a face, as a share of the way from the centre, lies on it.
    private const double NearlyToTheFace = 1 - 1e-9;

    private readonly ConvectionDiffusion problem;
    private readonly Grid grid;
    private readonly ReactionRange reaction;
    private double longestLink;
    private double kappa = double.PositiveInfinity;
    private double peclet;
    private double speed;
    private double inflow;
    private bool isAlphaNonNegative = true;
    private bool doRowsDominate = true;
    private bool doColumnsDominate = true;
    private bool isHeld;

    public BalanceFlow(ConvectionDiffusion problem, Grid grid)
    {
        this.problem = problem;
        this.grid = grid;
        grid.ForEach(Survey);
        reaction = new(problem, grid);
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

    /// <summary>Whether each cell of the grid is of one material.</summary>
    public static bool AreJointsOnGridLines(ConvectionDiffusion problem, RectangularGrid grid)
    {
        var areOnLines = true;
        grid.CellCentres.ForEach(node =>
        {
            var centre = node.Point;
            bool Reaches(Point face) => problem.SharesMaterial(centre, centre + NearlyToTheFace * (face - centre));
            foreach (ref readonly var link in node.Links)
            {
                areOnLines &= Reaches(centre + link.ToFace * link.Direction);
            }
            foreach (ref readonly var face in node.Faces)
            {
                areOnLines &= Reaches(face.Point);
            }
        });
        return areOnLines;
    }

    /// <summary>
    /// Central convection shows any order on a grid that does not resolve it. So does a joint inside a cell: the error
    /// goes by its distance from a grid line, which is under h but need not shrink from one level to the next.
    /// </summary>
    public Claim OnceResolved(Claim order, bool areJointsOnGridLines) => order
        .Provided(peclet <= 1, "a cell Péclet number |θ| ≤ 1")
        .Provided(areJointsOnGridLines, "the joints between materials on grid lines");

    /// <summary>
    /// The error's order needs stability besides, which in a steady problem a negative c or α can take away.
    /// </summary>
    public Claim IfStable(Claim order)
    {
        var isPlainBox = (problem.Features & ~(Features.Reaction | Features.Materials)) == 0;
        var delta = isPlainBox ? kappa * ReactionRange.FriedrichsOf(grid.Bounds) : 0;
        return reaction.Order(order, longestLink, delta, kappa)
            .Provided(isAlphaNonNegative || !problem.IsSteady, "α ≥ 0");
    }

    /// <summary>What holds on every grid, for vertices and for cells.</summary>
    public IEnumerable<Claim> Structure()
    {
        yield return Claim.SelfAdjoint("D");
        yield return Claim.PositiveDefinite("D").Provided(isAlphaNonNegative, "α ≥ 0");
        yield return Claim.Conservation(problem.IsConservationLaw() ? "L" : "D");
        if (problem.HasVelocity)
        {
            yield return Claim.Conservation("C2");
            yield return Claim.Identity("C2", "C1", "div v");
        }
        var dominates = doRowsDominate || (doColumnsDominate && inflow <= Dust * speed);
        yield return Claim.MaximumPrinciple()
            .WhereSignsHold()
            .Provided(isAlphaNonNegative, "α ≥ 0")
            .Provided(isHeld, "a Dirichlet side, a positive α or a positive reaction")
            .Provided(dominates, "dominance by rows or by columns, which a negative c or div v can take away");
    }

    private void Survey(Node node)
    {
        var outflow = 0.0;
        var traffic = 0.0;
        foreach (ref readonly var link in node.Links)
        {
            var b = problem.NormalVelocity(grid, node.Index, link);
            var k = problem.Diffusion(link.Midpoint, link.Direction);
            var theta = b * link.Length / (2 * k);
            var isToDirichletData = link.To >= grid.Nodes.Count;
            kappa = Math.Min(kappa, k);
            longestLink = Math.Max(longestLink, link.Length);
            peclet = Math.Max(peclet, Math.Abs(theta));
            speed = Math.Max(speed, Math.Abs(b));
            outflow += link.Face * b;
            traffic += link.Face * Math.Abs(b);
            isHeld |= isToDirichletData;
            doColumnsDominate &= !isToDirichletData || theta >= -1;
            HasJoints |= !problem.SharesMaterial(node.Point, grid.Nodes.PointOf(link.To));
        }
        foreach (ref readonly var face in node.Faces)
        {
            var alpha = problem.Alpha(face);
            var b = problem.NormalVelocity(face);
            outflow += face.Area * b;
            inflow = Math.Max(inflow, face.Area > 0 ? -b : 0);
            isAlphaNonNegative &= alpha >= 0;
            isHeld |= alpha > 0;
        }
        var divergence = Math.Abs(outflow) <= Dust * traffic ? 0 : outflow / node.Volume;
        var share = problem.Form.DivergentShare();
        var c = problem.Reaction(node.Point);
        doRowsDominate &= c + share * divergence >= 0;
        doColumnsDominate &= c - (1 - share) * divergence >= 0;
        isHeld |= c > 0;
    }
}

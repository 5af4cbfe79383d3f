namespace Mms.Schemes;

/// <summary>The balance method with unknowns at the centres of a rectangular grid's cells.</summary>
/// <param name="mean">How a face takes its k.</param>
public sealed class CellBalanceScheme(FaceMean mean = FaceMean.Harmonic) : IScheme<ConvectionDiffusion, RectangularGrid>
{
    /// <inheritdoc/>
    public string Name => "balance/cell";

    /// <inheritdoc/>
    public string Citation => "A. A. Samarskii, The Theory of Difference Schemes: the balance method";

    /// <inheritdoc/>
    public Features Accepts => BalanceSystem.Accepted;

    /// <inheritdoc/>
    public Discretization Discretize(ConvectionDiffusion problem, RectangularGrid grid)
    {
        var cells = grid.CellCentres;

        // From k (ȳ − y)/δ + α ȳ = g.
        (double OfY, double OfG) ValueOn(in BoundaryFace face, Point centre)
        {
            var conductance = problem.Diffusion(centre, face.Normal) / face.Distance;
            var total = conductance + problem.Alpha(face);
            if (total == 0)
            {
                throw new InputException("α = −k/δ, for the half width δ of a cell on a Robin side, leaves the value "
                    + "on that face undefined; take another number of cells");
            }
            return (conductance / total, 1 / total);
        }

        void Diffuse(Row row, Node node)
        {
            foreach (ref readonly var link in node.Links)
            {
                row.Flux(link, Conductance(problem, cells.Nodes, node, link));
            }
            foreach (ref readonly var face in node.Faces)
            {
                var ofY = ValueOn(face, node.Point).OfY;
                row.Flux(face, problem.Alpha(face) * ofY, -ofY); // α ȳ − g
            }
        }

        void Convect(Row row, Node node, double taken)
        {
            foreach (ref readonly var link in node.Links)
            {
                var b = problem.NormalVelocity(cells, node.Index, link);
                var share = link.ToFace / link.Length;
                row.Flux(link, b * (1 - share - taken), b * share);
            }
            foreach (ref readonly var face in node.Faces)
            {
                var b = problem.NormalVelocity(face);
                var (ofY, ofG) = ValueOn(face, node.Point);
                row.Flux(face, b * (ofY - taken), b * ofG);
            }
        }

        return cells.Balance(problem, Diffuse, Convect);
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, RectangularGrid grid)
    {
        var flow = new BalanceFlow(problem, grid.CellCentres);
        var areOnFaces = BalanceFlow.AreJointsOnGridLines(problem, grid);
        var keepsOrder = areOnFaces && (mean == FaceMean.Harmonic || !flow.HasJoints);
        var order = flow.OnceResolved(flow.IfStable(Claim.Order(keepsOrder ? 2 : 1)), areOnFaces);
        return [order, Claim.PolynomialExactness(1), .. flow.Structure()];
    }

    private double Conductance(ConvectionDiffusion problem, Space cells, Node node, in Link link)
    {
        var own = problem.Diffusion(node.Point, link.Direction);
        if (link.To >= cells.Count)
        {
            return own / link.Length;
        }
        var other = problem.Diffusion(cells.PointOf(link.To), link.Direction);
        var (near, far) = (link.ToFace, link.Length - link.ToFace);
        return mean == FaceMean.Harmonic
            ? 1 / (near / own + far / other)
            : (far * own + near * other) / (link.Length * link.Length);
    }
}

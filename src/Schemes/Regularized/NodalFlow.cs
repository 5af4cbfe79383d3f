namespace Mms.Schemes;

/// <summary>The bounds on the nodal coefficients that the limits of the central operators are made of.</summary>
internal sealed class NodalFlow
{
    private const double SourceRounding = 1e-12;
    private const double Underflow = 1e-290;

    // A node's velocity is asked for again by its neighbours, which are not far on in the numbering.
    private const int MostVelocitiesKept = 1 << 15;

    private readonly ConvectionDiffusion problem;
    private readonly RectangularGrid grid;
    private readonly CellStep[] steps;
    private readonly (int Node, Point Velocity)[] recent;
    private double leastDivergence;
    private double steepestRiseOfTheta;

    public NodalFlow(ConvectionDiffusion problem, RectangularGrid grid, double diffusion, Regularizer regularizer)
    {
        this.problem = problem;
        this.grid = grid;
        steps = CellStep.Of(grid);
        recent = new (int, Point)[Math.Min(grid.Nodes.Total, MostVelocitiesKept)];
        Array.Fill(recent, (-1, default));
        Diffusion = diffusion;
        Peclet = new(regularizer);
        Reaction = new(problem, grid);
        IsUniformAndSourceFree = grid.Dimension == 1 && problem.HasVelocity && !Reaction.IsPresent;
        grid.ForEach(Include);
    }

    /// <summary>The constant k.</summary>
    public double Diffusion { get; }

    /// <summary>M = Σ 8/l², in D ≥ k M. A periodic axis adds nothing to it.</summary>
    public double Friedrichs => Enumerable.Range(0, grid.Dimension)
        .Where(axis => !IsPeriodic(axis))
        .Sum(axis => 8 / Math.Pow(grid.Bounds.Sides[axis], 2));

    public bool HasDirichletSide => grid.Nodes.Total > grid.Nodes.Count;

    public ReactionRange Reaction { get; }

    public CellPeclet Peclet { get; }

    /// <summary>Gershgorin's bound on the self-adjoint part of C1 and C2. It tends to ½ max Σ |∂v_a/∂x_a|.</summary>
    public double Stretching { get; private set; }

    /// <summary>The greatest |v|² that a row meets.</summary>
    public double SpeedSquared { get; private set; }

    /// <summary>The greatest |div v|, by central differences.</summary>
    public double Divergence { get; private set; }

    /// <summary>(26): div v ≥ 0 by central differences, but for the rounding of v and of the nodes.</summary>
    public bool NeverConverges
    {
        get
        {
            var perSpeed = steps.Select((step, axis) => step.Rounding / grid.Bounds.Sides[axis]).Sum();
            return leastDivergence >= -4 * Math.Sqrt(SpeedSquared) * perSpeed;
        }
    }

    /// <summary>
    /// ‖L⁻¹‖ in max for the divergent central scheme, under (25) and (26). The paper gives no constant; this one is
    /// derived in docs/papers/monotone.md. It is infinite if θ goes from −1 to 1 in one step.
    /// </summary>
    public double MaxNormBound
    {
        get
        {
            var d = grid.Dimension;
            var volume = Enumerable.Range(0, d).Aggregate(1.0, (product, axis) => product * grid.Bounds.Sides[axis]);
            var leastConductance = Diffusion * Math.Max(1 - steepestRiseOfTheta / 2, 0);
            return (d + 2) * Math.Pow(volume, 2.0 / d) / (4 * d * leastConductance);
        }
    }

    /// <summary>1D, with constant b, c = 0 and f = 0: the case in which the exponential scheme is exact.</summary>
    public bool IsUniformAndSourceFree { get; private set; }

    // Along a periodic axis the last node is the first.
    private bool IsPeriodic(int axis)
    {
        var last = new int[3];
        last[axis] = grid.Cells(axis);
        return grid.IndexOf(last[0], last[1], last[2]) == grid.IndexOf(0);
    }

    private void Include(Node node)
    {
        // A row of C1 has the node's own velocity, and one of C2 or C0 has its neighbours' too.
        var usesNeighbours = problem.Form != ConvectionForm.Nondivergent;
        var v = VelocityAt(node.Index);
        var stretching = 0.0;
        var neighboursSpeedSquared = 0.0;
        var divergence = 0.0;
        for (var axis = 0; axis < steps.Length; axis++)
        {
            ref readonly var back = ref node.Links[2 * axis];
            ref readonly var forth = ref node.Links[2 * axis + 1];
            var h = forth.Length;
            var behind = VelocityAt(back.To)[axis];
            var ahead = VelocityAt(forth.To)[axis];
            stretching += (Math.Abs(ahead - v[axis]) + Math.Abs(v[axis] - behind)) / (4 * h);
            divergence += (ahead - behind) / (2 * h);
            var rise = Math.Max(ahead - v[axis], v[axis] - behind);
            steepestRiseOfTheta = Math.Max(steepestRiseOfTheta, h * rise / (2 * Diffusion));
            Peclet.Add(steps[axis], v[axis], Diffusion);
            if (usesNeighbours)
            {
                neighboursSpeedSquared += (ahead * ahead + behind * behind) / 2;
                Peclet.Add(steps[axis], behind, Diffusion);
                Peclet.Add(steps[axis], ahead, Diffusion);
            }
        }
        Stretching = Math.Max(Stretching, stretching);
        Divergence = Math.Max(Divergence, Math.Abs(divergence));
        leastDivergence = Math.Min(leastDivergence, divergence);
        SpeedSquared = Math.Max(SpeedSquared, Math.Max(v.Dot(v), neighboursSpeedSquared));
        IsUniformAndSourceFree = IsUniformAndSourceFree && stretching == 0 && IsSourceFree(node.Point, v.X);
    }

    // f is the difference of convection and diffusion, so it is zero only to the rounding of either.
    private bool IsSourceFree(Point point, double b)
    {
        var source = problem.Source(point);
        var convection = b * problem.Gradient(point).X;
        return Math.Abs(source) <= SourceRounding * Math.Abs(convection) + Underflow;
    }

    private ref readonly Point VelocityAt(int node)
    {
        ref var kept = ref recent[node % MostVelocitiesKept];
        if (kept.Node != node)
        {
            kept = (node, problem.Velocity(grid.Nodes.PointOf(node)));
        }
        return ref kept.Velocity;
    }
}

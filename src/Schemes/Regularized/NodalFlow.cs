namespace Mms.Schemes;

/// <summary>The bounds on a velocity at the nodes that the limits of the central operators are made of.</summary>
internal sealed class NodalFlow
{
    public NodalFlow(ConvectionDiffusion problem, RectangularGrid grid, double k, Regularizer regularizer)
    {
        (Peclet, IsUniformAndSourceFree) = (new(regularizer), grid.Dimension == 1 && problem.HasVelocity);
        var steps = CellStep.Of(grid);
        var velocities = new Point?[grid.Nodes.Total];
        Point At(int node) => velocities[node] ??= problem.Velocity(grid.Nodes.PointOf(node));
        grid.ForEach(node =>
        {
            var (v, stretching, speedSquared, divergence) = (At(node.Index), 0.0, 0.0, 0.0);
            for (var axis = 0; axis < node.Links.Length / 2; axis++)
            {
                var (h, behind, ahead) = (node.Forward(axis).Length, At(node.Backward(axis).To)[axis], At(node.Forward(axis).To)[axis]);
                stretching += (Math.Abs(ahead - v[axis]) + Math.Abs(v[axis] - behind)) / (4 * h);
                speedSquared += (ahead * ahead + behind * behind) / 2;
                divergence += (ahead - behind) / (2 * h);
                Peclet.Add(steps[axis], v[axis], k);
                if (problem.Form != ConvectionForm.Nondivergent)
                {
                    Peclet.Add(steps[axis], Math.Max(Math.Abs(ahead), Math.Abs(behind)), k);
                }
            }
            (Stretching, Divergence) = (Math.Max(Stretching, stretching), Math.Max(Divergence, Math.Abs(divergence)));
            SpeedSquared = Math.Max(SpeedSquared, Math.Max(v.Dot(v), problem.Form == ConvectionForm.Nondivergent ? 0 : speedSquared));
            IsUniformAndSourceFree = IsUniformAndSourceFree && stretching == 0
                && Math.Abs(problem.Source(node.Point)) <= 1e-12 * Math.Abs(v.X * problem.Gradient(node.Point).X) + 1e-290;
        });
    }

    public CellPeclet Peclet { get; }

    /// <summary>Gershgorin's bound on the self-adjoint part of C1 and C2. It tends to ½ max Σ |∂v_a/∂x_a|.</summary>
    public double Stretching { get; private set; }

    public double SpeedSquared { get; private set; }

    public double Divergence { get; private set; }

    /// <summary>1D, with constant b and f = 0: the case in which the exponential scheme is exact.</summary>
    public bool IsUniformAndSourceFree { get; private set; }
}

using static System.FormattableString;
using static Mms.Harness.ConvectionForm;

namespace Mms.Schemes;

/// <summary>
/// Convection by the balance method, with b = v·n on each face and y averaged over its link. These are (31)–(36) of
/// the combined grid, and (37)–(44) of the Voronoi one. A face on a flux side takes y at its node.
/// </summary>
internal sealed class LinkConvection(ConvectionDiffusion problem, Grid grid, FaceVelocity velocity)
{
    private (double B, double Divergence)? bounds;

    private (double B, double Divergence) Bounds => bounds ??= MeasureBounds();

    /// <summary>b (y_j − y_i)/2 for C1, b (y_j + y_i)/2 for C2, and b y_j/2 for C0.</summary>
    public static void AddFlux(Row row, in Link link, double b, ConvectionForm form) =>
        row.Flux(link, (form.DivergentShare() - 0.5) * b, b / 2);

    /// <summary>Nothing for C1, b y for C2, and b y/2 for C0.</summary>
    public static void AddFlux(Row row, in BoundaryFace face, double b, ConvectionForm form) =>
        row.Flux(face, form.DivergentShare() * b, 0);

    public Operator Operator(ConvectionForm form) => grid.Operator((row, node) =>
    {
        foreach (ref readonly var link in node.Links)
        {
            AddFlux(row, link, velocity(node.Index, link), form);
        }
        foreach (ref readonly var face in node.Faces)
        {
            AddFlux(row, face, problem.NormalVelocity(face), form);
        }
    });

    /// <summary>The system with C1, C2, C0, div v and its half, for claims to name.</summary>
    public Discretization NameOperators(Discretization system)
    {
        foreach (var form in Enum.GetValues<ConvectionForm>())
        {
            system = system.WithOperator(form.OperatorName(), () => Operator(form));
        }
        return system.WithOperator("div v", Divergence).WithOperator("½ div v", () => 0.5 * Divergence());
    }

    /// <summary>|(C y, y)| ≤ M1 ‖y‖², which is (46) of Vabishchevich and Samarskii (2000).</summary>
    public Claim Energy(ConvectionForm form)
    {
        var m1 = form == Symmetric ? 0 : Bounds.Divergence / 2;
        return Claim.ConvectionEnergy(form.OperatorName(), atMost: m1);
    }

    /// <summary>‖C y‖² ≤ M2 (D y, y), their (50), given D ≥ κ/M0 and (D y, y) ≥ κ Σ l (y_j − y_i)²/d.</summary>
    public Claim Subordination(ConvectionForm form, double kappa, double m0)
    {
        var (b, divergence) = Bounds;
        var q = m0 * divergence * divergence;
        var m2 = form switch
        {
            Nondivergent => 2 * b / kappa,
            Divergent => 2 * (2 * b + q) / kappa,
            _ => (3 * b + q) / kappa,
        };
        return Claim.Subordination(form.OperatorName(), "D", atMost: m2);
    }

    /// <summary>‖y‖ ≤ ‖φ‖/(δ − ½‖div v‖), given D ≥ δ. C0 takes nothing from δ.</summary>
    public Claim APrioriBound(ConvectionForm form, double delta)
    {
        var loss = form == Symmetric ? 0 : Bounds.Divergence / 2;
        var isCoercive = Threshold.IsPassed(delta, loss);
        var limit = isCoercive ? 1 / (delta - loss) : double.PositiveInfinity;
        var hypothesis = Invariant($"δ > ½‖div v‖, and δ = {delta:G4}, ½‖div v‖ = {loss:G4}");
        return Claim.APrioriBound(Norm.L2, atMost: limit).Provided(isCoercive, hypothesis);
    }

    // (div v)_i = Σ l b / V_i.
    private Operator Divergence() => grid.Operator((row, node) =>
    {
        foreach (ref readonly var link in node.Links)
        {
            row.Flux(link, velocity(node.Index, link), 0);
        }
        foreach (ref readonly var face in node.Faces)
        {
            row.Flux(face, problem.NormalVelocity(face), 0);
        }
    });

    // B is max b². Where Σ l d/4 exceeds a node's volume, as beside the combined grid's boundary, it grows by that
    // share.
    private (double B, double Divergence) MeasureBounds()
    {
        var speedSquared = 0.0;
        var divergence = 0.0;
        grid.ForEach(node =>
        {
            var weightedSquares = 0.0;
            var outflow = 0.0;
            foreach (ref readonly var link in node.Links)
            {
                var b = velocity(node.Index, link);
                speedSquared = Math.Max(speedSquared, b * b);
                weightedSquares += link.Face * link.Length * b * b / 4;
                outflow += link.Face * b;
            }
            foreach (ref readonly var face in node.Faces)
            {
                outflow += face.Area * problem.NormalVelocity(face);
            }
            speedSquared = Math.Max(speedSquared, weightedSquares / node.Volume);
            divergence = Math.Max(divergence, Math.Abs(outflow) / node.Volume);
        });
        return (speedSquared, divergence);
    }
}

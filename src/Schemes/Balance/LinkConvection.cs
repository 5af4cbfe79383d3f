using static Mms.Harness.ConvectionForm;

namespace Mms.Schemes;

/// <summary>
/// Convection by the balance method, with b = v·n on each face and y averaged over its link. These are (31)–(36) of the combined grid,
/// and (37)–(44) of the Voronoi one.
/// </summary>
internal sealed class LinkConvection(Grid grid, Func<Link, double> normalVelocity)
{
    public LinkConvection(Grid grid, ConvectionDiffusion problem)
        : this(grid, link => problem.Velocity(link.Midpoint).Dot(link.Direction))
    {
    }

    public static string NameOf(ConvectionForm form) => form switch { Nondivergent => "C1", Divergent => "C2", _ => "C0" };

    public static double DivergentShare(ConvectionForm form) => form switch { Nondivergent => 0, Divergent => 1, _ => 0.5 };

    /// <summary>b (y_j − y_i)/2 for C1, b (y_j + y_i)/2 for C2, and b y_j/2 for C0.</summary>
    public static void AddFlux(Row row, in Link link, double b, ConvectionForm form) =>
        row.Flux(link, (DivergentShare(form) - 0.5) * b, b / 2);

    public Operator Operator(ConvectionForm form) => grid.Operator((row, node) =>
    {
        foreach (ref readonly var link in node.Links)
        {
            AddFlux(row, link, normalVelocity(link), form);
        }
    });

    public Discretization NameOperators(Discretization system) => Enum.GetValues<ConvectionForm>()
        .Aggregate(system, (named, form) => named.WithOperator(NameOf(form), () => Operator(form)))
        .WithOperator("div v", () => grid.Operator((row, node) =>
        {
            foreach (ref readonly var link in node.Links)
            {
                row.Flux(link, normalVelocity(link), 0);
            }
        }));

    /// <summary>The relations between the three forms, which hold on any grid.</summary>
    public static Claim[] Identities() =>
        [Claim.NegativeAdjoint("C1", "C2"), Claim.SkewAdjoint("C0"), Claim.Identity("C2", "C1", "div v"), Claim.Conservation("C2")];

    /// <summary>Theorem 2 of Vabishchevich and Samarskii (2000), given D ≥ κ/M0 and (D y, y) ≥ κ Σ l (y_j − y_i)²/d.</summary>
    public Claim[] Theorem2(ConvectionForm form, double kappa, double m0)
    {
        var (b, divergence) = Bounds();
        var q = m0 * divergence * divergence;
        return
        [
            Claim.ConvectionEnergy(NameOf(form), form == Symmetric ? 0 : divergence / 2),
            Claim.Subordination(NameOf(form), "D",
                form switch { Nondivergent => 2 * b, Divergent => 2 * (2 * b + q), _ => 3 * b + q } / kappa),
        ];
    }

    /// <summary>‖y‖ ≤ ‖φ‖/(δ − ½‖div v‖), given D ≥ δ. C0 takes nothing from δ.</summary>
    public Claim APrioriBound(ConvectionForm form, double delta)
    {
        var loss = form == Symmetric ? 0 : Bounds().Divergence / 2;
        var isCoercive = Threshold.IsPassed(delta, loss);
        return Claim.APrioriBound(Norm.L2, isCoercive ? 1 / (delta - loss) : double.PositiveInfinity)
            .Provided(isCoercive, FormattableString.Invariant($"δ > ½‖div v‖, and δ = {delta:G4}, ½‖div v‖ = {loss:G4}"));
    }

    // B is max b². Where Σ l d/4 exceeds a node's volume, as beside the combined grid's boundary, it grows by that share.
    private (double B, double Divergence) Bounds()
    {
        var (greatest, divergence) = (0.0, 0.0);
        grid.ForEach(node =>
        {
            var (mean, outflow) = (0.0, 0.0);
            foreach (ref readonly var link in node.Links)
            {
                var b = normalVelocity(link);
                (greatest, mean, outflow) =
                    (Math.Max(greatest, b * b), mean + link.Face * link.Length * b * b / 4, outflow + link.Face * b);
            }
            (greatest, divergence) = (Math.Max(greatest, mean / node.Volume), Math.Max(divergence, Math.Abs(outflow) / node.Volume));
        });
        return (greatest, divergence);
    }
}

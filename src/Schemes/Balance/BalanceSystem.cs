namespace Mms.Schemes;

/// <summary>
/// The balance of a control volume: its outflow by diffusion and by convection, its reaction, its source.
/// </summary>
internal static class BalanceSystem
{
    public const Features Accepted = Features.Neumann | Features.Robin | Features.Periodic | Features.Reaction
        | Features.Cylindrical | Features.Spherical | Features.Materials;

    /// <summary>Writes the outflow b (ȳ − taken · y) through each face: C2 if nothing is taken, C1 if all is.</summary>
    public delegate void Convection(Row row, Node node, double taken);

    public static Discretization Balance(
        this Grid grid, ConvectionDiffusion problem, Action<Row, Node> diffuse, Convection convect)
    {
        BalanceFlow.RequireDiagonal(problem);
        var system = grid.Assemble((row, node) =>
        {
            diffuse(row, node);
            convect(row, node, 1 - problem.Form.DivergentShare());
            row.Add(node.Index, problem.Reaction(node.Point));
            row.Source = problem.Source(node.Point);
        });
        foreach (var form in Enum.GetValues<ConvectionForm>())
        {
            void Write(Row row, Node node) => convect(row, node, 1 - form.DivergentShare());
            system = system.WithOperator(form.OperatorName(), () => grid.Operator(Write));
        }
        return system
            .WithOperator("D", () => grid.Operator(diffuse))
            .WithOperator("div v", () => Divergence(grid, problem));
    }

    private static Operator Divergence(Grid grid, ConvectionDiffusion problem) => grid.Operator((row, node) =>
    {
        foreach (ref readonly var link in node.Links)
        {
            row.Flux(link, problem.NormalVelocity(grid, node.Index, link), 0);
        }
        foreach (ref readonly var face in node.Faces)
        {
            row.Flux(face, problem.NormalVelocity(face), 0);
        }
    });
}

using Mms.Harness;
using Mms.Numerics;
using Mms.NUnit;
using NUnit.Framework;

/// <summary>Marker and cell for −ν Δw + grad p = f, div w = g: w on the faces, and p in the cells.</summary>
public class Stokes : IScheme<CustomEquation, RectangularGrid>
{
    public static readonly CustomEquation Flow = new CustomEquation(
        dimension: 2,
        fields: [("w", "[exp(x/2)*sin(2*y + 0.3), cos(x + y) + x*y]"), ("p", "sin(3*x - y) + x*y")],
        equations: ["-nu*laplacian(w) + grad(p)", "div(w)"],
        parameters: ("nu", "0.5")).UpToAConstant("p");

    public static readonly Refinement Grids = Refinement.Uniform(new Box((0, 1), (0, 0.8)), 8, 16, 32, 64);

    public string Name => "marker-and-cell";

    public Discretization Discretize(CustomEquation problem, RectangularGrid grid)
    {
        var nu = problem.Parameter("nu");
        var cells = grid.CellCentres.Nodes;
        var (x, y) = (grid.FaceCentres(0), grid.FaceCentres(1));
        var system = Operator.OfBlocks(
            [nu * Viscosity(x), null, Gradient(x, cells)],
            [null, nu * Viscosity(y), Gradient(y, cells)],
            [Divergence(x, cells), Divergence(y, cells), null]);
        return new Discretization(system, problem.SourceOn(system.To))
            .WithOperator("A", () => Operator.OfBlocks([Viscosity(x), null], [null, Viscosity(y)]))
            .WithOperator("grad", () => Operator.OfBlocks([Gradient(x, cells)], [Gradient(y, cells)]))
            .WithOperator("div", () => Operator.OfBlocks([Divergence(x, cells), Divergence(y, cells)]));
    }

    public IEnumerable<Claim> Claims(CustomEquation problem, RectangularGrid grid) =>
    [
        Claim.FieldOrder("w", 2),
        Claim.FieldOrder("p", 1),
        Claim.NegativeAdjoint("grad", "div"),
        Claim.InfSup("div", "A"),
    ];

    [TestCaseSource(nameof(Cases))]
    public void Holds(StatedClaim claim) => Assert.That(claim, Does.Hold);

    protected virtual Operator Viscosity(FaceGrid faces) => faces.Operator((row, node) =>
    {
        foreach (var link in node.Links)
        {
            row.Flux(link, 1 / link.Length);
        }
    });

    private static Operator Gradient(FaceGrid faces, Space cells) =>
        Operator.Build(cells, faces.Nodes, (row, face) => Difference(row, faces.CellsOf(face)));

    private static Operator Divergence(FaceGrid faces, Space cells) =>
        Operator.Build(faces.Nodes, cells, (row, cell) => Difference(row, faces.FacesOf(cell)));

    private static void Difference(Row row, (int Behind, int Ahead, double Distance) pair)
    {
        row.Add(pair.Ahead, 1 / pair.Distance);
        row.Add(pair.Behind, -1 / pair.Distance);
    }

    private static IEnumerable<TestCaseData> Cases() => StatedClaim.Of(new Study("stokes", Flow, Grids, new Stokes()));
}

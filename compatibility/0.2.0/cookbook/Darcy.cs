using Mms.Harness;
using Mms.Numerics;
using Mms.NUnit;
using NUnit.Framework;

/// <summary>The mixed form q/k + grad p = 0, div q = f: fluxes on the faces, pressures in the cells.</summary>
public class Darcy : IScheme<CustomEquation, RectangularGrid>
{
    public static readonly CustomEquation Flow = new CustomEquation(
        dimension: 2,
        fields: [("q", "-k*grad(head)"), ("p", "head")],
        equations: ["q/k + grad(p)", "div(q)"],
        parameters: [("k", "1 + x*y"), ("head", "sin(2*x + y)")]).UpToAConstant("p");

    public static readonly Refinement Grids = Refinement.Uniform(Box.Unit(2), 8, 16, 32, 64);

    public string Name => "mixed";

    public Discretization Discretize(CustomEquation problem, RectangularGrid grid)
    {
        var cells = grid.CellCentres.Nodes;
        var (x, y) = (grid.FaceCentres(0), grid.FaceCentres(1));
        var system = Operator.OfBlocks(
            [Resistance(problem, x, cells), null, Gradient(x, cells)],
            [null, Resistance(problem, y, cells), Gradient(y, cells)],
            [Divergence(x, cells), Divergence(y, cells), null]);
        return new Discretization(system, problem.SourceOn(system.To));
    }

    public IEnumerable<Claim> Claims(CustomEquation problem, RectangularGrid grid) =>
        [Claim.FieldOrder("q", 2), Claim.FieldOrder("p", 2)];

    [TestCaseSource(nameof(Cases))]
    public void Holds(StatedClaim claim) => Assert.That(claim, Does.Hold);

    protected virtual Operator Resistance(CustomEquation problem, FaceGrid faces, Space cells) =>
        Operator.Diagonal(faces.Nodes, face => 1 / problem.Coefficient("k", faces.Nodes.PointOf(face)));

    private static Operator Gradient(FaceGrid faces, Space cells) =>
        Operator.Build(cells, faces.Nodes, (row, face) => Difference(row, faces.CellsOf(face)));

    private static Operator Divergence(FaceGrid faces, Space cells) =>
        Operator.Build(faces.Nodes, cells, (row, cell) => Difference(row, faces.FacesOf(cell)));

    private static void Difference(Row row, (int Behind, int Ahead, double Distance) pair)
    {
        row.Add(pair.Ahead, 1 / pair.Distance);
        row.Add(pair.Behind, -1 / pair.Distance);
    }

    private static IEnumerable<TestCaseData> Cases() => StatedClaim.Of(new Study("darcy", Flow, Grids, new Darcy()));
}

namespace Mms.Tests;

public class SystemMessageTests
{
    private static readonly CustomEquation Pair =
        new(1, [("u", "exp(x)"), ("v", "sin(2*x)")], ["-laplacian(u)", "-laplacian(v)"]);

    [Test]
    public void TheDiagnosisNamesTheEquation() =>
        Run(grid => 2 * Laplacian(grid, _ => true)).Check("order").Has(Verdict.Fail, "in the equation for v");

    [Test]
    public void ASingularMatrixNamesTheFieldWhoseConstantIsFree() =>
        Run(grid => Laplacian(grid, link => link.To < grid.Nodes.Count))
            .Check("solve").Has(Verdict.Fail, "singular", "UpToAConstant(\"v\")");

    private static Operator Laplacian(Grid grid, Func<Link, bool> isOpen) => grid.Operator((row, node) =>
    {
        foreach (var link in node.Links)
        {
            row.Flux(link, isOpen(link) ? 1 / link.Length : 0);
        }
    });

    private static RunResult Run(Func<Grid, Operator> second) =>
        new Study("pair", Pair, Refinement.Uniform(Box.Unit(1), 8, 16, 32), new Uncoupled(second)).Run()[0];

    private sealed class Uncoupled(Func<Grid, Operator> second) : IScheme<CustomEquation, RectangularGrid>
    {
        public string Name => "uncoupled";

        public Discretization Discretize(CustomEquation problem, RectangularGrid grid)
        {
            var system = Operator.OfBlocks([Laplacian(grid, _ => true), null], [null, second(grid)]);
            return new(system, problem.SourceOn(system.To));
        }

        public IEnumerable<Claim> Claims(CustomEquation problem, RectangularGrid grid) => [Claim.Order(2)];
    }
}

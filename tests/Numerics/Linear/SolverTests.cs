namespace Mms.Tests;

public class SolverTests
{
    private static readonly (string Name, Refinement Refinement)[] Grids =
    [
        ("1D", Refinement.Rough(Box.Unit(1), 0.5, 300)),
        ("2D", Sketch.Square(45)),
        ("3D", Refinement.Rough(Box.Unit(3), 0.5, 11)),
        ("mesh", Refinement.Delaunay(Box.Unit(2), 0.8, 40)),
        ("ring", Refinement.Inside(Box.Unit(2), "abs((x - 0.5)^2 + (y - 0.5)^2 - 0.12) - 0.1", 50)),
    ];

    [Test]
    public void AgreesWithCSparse(
        [Range(0, 4)] int grid,
        [Values("diffusion", "convection", "indefinite", "badly scaled")] string kind,
        [Values] bool transposed)
    {
        var l = RandomOperator(Grids[grid].Refinement.GridAt(0), kind, new(grid));
        var b = Vectors.Of(l.To.Count, i => Noise.Signed(i) * (transposed ? 1 : l.Matrix.RowSum(i).Magnitude));
        double[] SolveWith(Func<SparseMatrix, IFactorization> method)
        {
            var solver = LinearSolver.By(method, l.Interior, l.From);
            return transposed ? solver.SolveTransposed(b) : solver.Solve(b);
        }
        var theirs = SolveWith(a => PivotedLu.Factor(a, 1));
        var ours = SolveWith(a => MultifrontalLu.Factor(a, l.From));
        Assert.That(ours, Is.EqualTo(theirs).Within(1e-8 * Vectors.MaxAbs(theirs)));
    }

    [TestCase(2, 260)]
    [TestCase(3, 26)]
    public void GivesTheSameBitsOnAnyNumberOfThreads(int dimension, int cells)
    {
        var l = RandomOperator(Refinement.Uniform(Box.Unit(dimension), cells).GridAt(0), "diffusion", new(1));
        var b = Vectors.Of(l.To.Count, Noise.Signed);
        double[] SolveOn(int threads) => MultifrontalLu.Factor(l.Interior, l.From, threads).Solve(b, false);
        var solutions = new[] { 1, 2, 7 }.Select(SolveOn).ToList();
        Assert.That(solutions.TrueForAll(solutions[0].SequenceEqual));
        double[] residual = [.. l.Interior.Times(solutions[0]).Zip(b, (x, y) => x - y)];
        Assert.That(Vectors.MaxAbs(residual), Is.LessThan(1e-9));
    }

    [Test]
    public void FallsBackWhereNoFrontHoldsAPivot()
    {
        var space = Sketch.Square(11).GridAt(0).Nodes;
        var reversal = SparseMatrix.Build(100, 100, (row, i) => row.Add(99 - i, 2));
        Assert.That(MultifrontalLu.Factor(reversal, space), Is.Null);
        var solution = new LinearSolver(reversal, space).Solve(Vectors.Of(100, i => 2 * i));
        Assert.That(solution, Is.EqualTo(Vectors.Of(100, i => 99 - i)));
    }

    [Test]
    public void RefusesAnAnswerWithALargeBackwardError()
    {
        var l = RandomOperator(Sketch.Square(8).GridAt(0), "diffusion", new(1));
        static IFactorization WrongFactors(SparseMatrix a) =>
            PivotedLu.Factor(SparseMatrix.Diagonal(a.Rows, _ => 9), 1);
        var solver = LinearSolver.By(WrongFactors, l.Interior, l.From);
        Assert.That(() => solver.Solve(Vectors.Of(l.To.Count, _ => 1)),
            Throws.TypeOf<SolveException>().With.Message.Contains("backward error"));
    }

    [Test]
    public void PencilFindsBothEndsOfAKnownSpectrum([Values(6, 40)] int cells)
    {
        var d = Sketch.Balance(new Poisson(2, "x"), Sketch.Square(cells).GridAt(0)).L;
        var pencil = new Pencil(d.Weighted, SparseMatrix.Diagonal(d.To.Count, d.To.WeightOf));
        var least = 8 * Math.Pow(cells * Math.Sin(Math.PI / 2 / cells), 2);
        var greatest = 8 * Math.Pow(cells * Math.Cos(Math.PI / 2 / cells), 2);
        Assert.That(pencil.Least().Value, Is.EqualTo(least).Within(1e-4).Percent);
        Assert.That(pencil.Greatest().Value, Is.EqualTo(greatest).Within(1e-4).Percent);
        Assert.That(pencil.Greatest(mostShifts: 1).Converged, Is.EqualTo(cells == 6));
    }

    private static Operator RandomOperator(Grid grid, string kind, Random random) => grid.Operator((row, node) =>
    {
        var scale = kind == "badly scaled" ? Math.Pow(10, random.Next(-9, 9)) : 1;
        foreach (var link in node.Links)
        {
            var k = scale * (0.5 + random.NextDouble());
            var diagonalShare = kind == "indefinite" ? 0.6 : 1;
            var flow = kind == "convection" ? 300 * link.Direction.Dot(new(1, 0.6, 0.3)) : 0;
            row.Add(node.Index, k * diagonalShare);
            row.Add(link.To, -k + flow);
        }
    });
}

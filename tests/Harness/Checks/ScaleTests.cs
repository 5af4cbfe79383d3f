using MathNet.Numerics.LinearAlgebra;

namespace Mms.Tests;

public class ScaleTests
{
    [TestCase(1, Verdict.Fail)]
    [TestCase(-1, Verdict.Pass)]
    public void APenaltyWidensNoOtherEntrysTolerance(double below, Verdict verdict) =>
        Check(Claim.SelfAdjoint(), new[,] { { 1e30, -1, 0 }, { below, 2, -1 }, { 0, -1, 2 } }).Has(verdict);

    // A stiff inclusion hides its slightly negative row sums under any tolerance,
    // and they outweigh its ties to the boundary.
    [Test]
    public void DominanceWithinAToleranceIsNoProof()
    {
        const double Stiff = 1e14;
        Check(Claim.MaximumPrinciple(),
            new[,] { { Stiff + 1, -Stiff, 0 }, { -Stiff, 2 * Stiff - 16, -Stiff }, { 0, -Stiff, Stiff + 1 } })
            .Has(Verdict.Fail, "negative");
    }

    [Test]
    public void AScaledMatrixIsNotSingular()
    {
        double Scale(int i) => Math.Pow(10, 3 * i - 9);
        var scaled = Matrix<double>.Build.Dense(7, 7,
            (i, j) => Scale(i) * Scale(j) * (i == j ? 2 : Math.Abs(i - j) == 1 ? -1 : 0));
        Check(Claim.PositiveDefinite(), scaled.ToArray()).Has(Verdict.Pass);
        Check(Claim.MaximumPrinciple(), scaled.ToArray()).Has(Verdict.Pass);
    }

    [Test]
    public void AThinBoxFarFromTheOriginIsSelfAdjoint() =>
        new Study("s", new Poisson(2, "sin(x + y)"), Refinement.Uniform(new((0, 1), (5, 5.0001)), 7, 13),
            new RegularizedScheme(Regularizer.Central))
            .Run()[0].Check("adjointness").Has(Verdict.Pass);

    [Test]
    public void RoundingDoesNotFlipASchemeThatSitsOnItsSwitch() =>
        new Study("s", new ConvectionDiffusion(1, "exp(x)", "1", "[20]", ConvectionForm.Divergent),
            Refinement.Uniform(Box.Unit(1), 10, 20),
            new RegularizedScheme(Regularizer.Hybrid)).Run()[0].Check("conservation").Has(Verdict.Pass);

    [TestCase(Verdict.Inconclusive, 8)]
    [TestCase(Verdict.Pass, 8, 16)]
    public void GrowthIsNotJudgedFromOneLevel(Verdict verdict, params int[] cells) =>
        new Sketch((problem, grid) => Sketch.Balance(problem, grid), Claim.APrioriBound(Norm.Max))
            .Run(Sketch.Diffusing, Sketch.Square(cells)).Check("a-priori-bound").Has(verdict);

    private static CheckResult Check(Claim claim, double[,] entries)
    {
        var dense = Matrix<double>.Build.DenseOfArray(entries);
        var matrix = SparseMatrix.FromEntries(dense.RowCount, dense.ColumnCount,
            dense.EnumerateIndexed().Where(entry => entry.Item3 != 0));
        return new BareMatrix(matrix).Check(claim);
    }
}

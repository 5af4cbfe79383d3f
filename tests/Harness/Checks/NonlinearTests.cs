namespace Mms.Tests;

public class NonlinearTests
{
    private const string Wave = "exp(x/2)*sin(4*x + 0.3)";

    private static readonly Refinement Grids = CustomSketch.Line(16, 32, 64, 128);
    private static readonly CustomEquation Cubic = new(1, Wave, "-laplacian(u) + 5*u^3");

    private static readonly CustomEquation Unsteady =
        new CustomEquation(1, "exp(x/2)*sin(4*x + 3*t)", "dt(u) - laplacian(u) + 5*u^3").WithTime(0, 0.5);

    private delegate void Slip(Row row, Node node, Iterate y);

    [Test]
    public void DifferencesAloneSolveAndShowTheLinearisation()
    {
        var run = new CustomSketch(
                (p, grid) => Semilinear(p, grid, Cube),
                Claim.Order(2), Claim.TruncationOrder(2, Region.Inner), Claim.SelfAdjoint(), Claim.MaximumPrinciple())
            .Run(new CustomEquation(2, Sketch.Wave, "-laplacian(u) + 5*u^3"), Sketch.Square(8, 16, 32));
        run.Passes();
        Assert.That(run.Checks.Select(check => check.Name), Has.No.Member("jacobian"));
    }

    [Test]
    public void TheSolutionSatisfiesTheResidualAndNotItsLinearisation()
    {
        // One unknown: 8 y + 5 y³ = 4 (u(0) + u(1)) + f(1/2).
        var scheme = BoundScheme.Of(new CustomSketch((p, g) => Semilinear(p, g, Cube)), Cubic, typeof(RectangularGrid));
        var y = new GridSystem(scheme.Discretize, Cubic, new RectangularGrid([0, 0.5, 1]), new(2, 0.5, 3))
            .Solution.Values[0];
        var right = 4 * (Cubic.Solution(new(0)) + Cubic.Solution(new(1))) + Cubic.Source(new(0.5));
        Assert.That(8 * y + Cube(y), Is.EqualTo(right).Within(1e-13));
    }

    [Test]
    public void AWrongResidualLosesItsOrderAndIsDiagnosed() =>
        new CustomSketch((p, grid) => Semilinear(p, grid, u => 1.2 * Cube(u)), Claim.Order(2))
            .Run(Cubic, Grids).Check("order").Has(Verdict.Fail, "Diagnosis");

    [Test]
    public void AnExactSchemeLeavesOnlyItsFloor() =>
        new CustomSketch((p, grid) => Semilinear(p, grid, Cube), Claim.NodalExactness())
            .Run(new CustomEquation(1, "1 + x - 3*x^3", "-laplacian(u) + 5*u^3"), CustomSketch.Line(10, 1000)).Passes();

    [Test]
    public void TermsThatNoDerivativeShowsDoNotStopTheSolve() =>
        new CustomSketch(
                (p, grid) => Semilinear(p, grid, u => Math.Exp(u) - 1).WithJacobian(y => Jacobian(grid, y, Math.Exp)),
                Claim.Order(2))
            .Run(new CustomEquation(1, $"1e-7*{Wave}", "-laplacian(u) + exp(u) - 1"), Grids).Passes();

    [Test]
    public void ASystemWithNoSolutionIsInconclusive()
    {
        // Bratu's problem, far past its fold.
        var run = new CustomSketch((p, grid) => Semilinear(p, grid, u => -50 * Math.Exp(u)), Claim.Order(2))
            .Run(new CustomEquation(1, "x*(1 - x)", "-laplacian(u)"), Grids);
        run.Check("solve").Has(Verdict.Inconclusive, "Newton's method did not converge", "at node");
        Assert.That(run.Checks, Has.Count.EqualTo(1));
    }

    [TestCase(-1)]
    [TestCase(1e20)]
    [TestCase(double.NaN)]
    public void AUselessJacobianFallsBackToDifferences(double factor)
    {
        var run = new CustomSketch(
                (p, grid) => Semilinear(p, grid, Cube).WithJacobian(y => factor * Jacobian(grid, y, u => 15 * u * u)),
                Claim.Order(2))
            .Run(Cubic, Grids);
        run.Check("order").Has(Verdict.Pass);
        run.Check("jacobian").Has(Verdict.Fail);
        Assert.That(run.Warnings, Has.Some.Contains("solved with differences"));
    }

    [Test]
    public void JacobianIsJudgedAlikeInAnyUnits([Values(1e-12, 1, 1e12)] double unit, [Values(1e-9, 1e9)] double factor)
    {
        var problem = new CustomEquation(1, $"s*{Wave}", "-laplacian(u) + 5*u^3/s^2", ("s", unit.Show()));
        RunResult Run(Slip slip) => new CustomSketch(
                (p, grid) => Semilinear(p, grid, u => unit * Cube(u / unit), factor)
                    .WithJacobian(y => factor * Jacobian(grid, y, u => 15 * u * u / (unit * unit), slip)),
                Claim.Order(2))
            .Run(problem, Grids);

        var right = Run(null);
        right.Passes();
        right.Check("jacobian").Has(Verdict.Pass);
        Assert.That(right.Warnings, Is.Empty);
        Run((row, node, _) => row.Add(node.Index, node.Index == 7 ? 1e-2 : 0)).Check("jacobian")
            .Has(Verdict.Fail, "On 16 cells", "order 1", "row of node 7 at (0.5)", "1 on the diagonal, 0 off it");
    }

    [Test]
    public void ATinyEntryThatTheRowDoesNotReadIsRefuted()
    {
        static void Stray(Row row, Node node, Iterate y) => row.Add(2, node.Index == 7 ? 1e-8 : 0);
        new CustomSketch((p, g) => Semilinear(p, g, Cube).WithJacobian(y => Jacobian(g, y, u => 15 * u * u, Stray)))
            .Run(Cubic, CustomSketch.Line(16)).Check("jacobian").Has(Verdict.Fail, "column of node 2", "1e-08 less");
    }

    [TestCase(true, Verdict.Pass)]
    [TestCase(false, Verdict.Fail)]
    public void UpwindingHasAJacobianThoughANodeSitsOnItsKink(bool differentiatesTheSpeed, Verdict verdict)
    {
        Discretization Upwind(CustomEquation p, RectangularGrid grid)
        {
            static Link From(Node node, Iterate y) => y[node.Index] > 0 ? node.Backward(0) : node.Forward(0);
            static double Drop(Node node, Iterate y) => (y[node.Index] - y[From(node, y).To]) / From(node, y).Length;
            void Convection(Row row, Node node, Iterate y)
            {
                row.Flux(From(node, y), Math.Abs(y[node.Index]));
                row.Add(node.Index, differentiatesTheSpeed ? Math.Sign(y[node.Index]) * Drop(node, y) : 0);
            }

            return grid.AssembleResidual(
                    (node, y) => Diffusion(node, y) + Math.Abs(y[node.Index]) * Drop(node, y) - p.Source(node.Point))
                .WithJacobian(y => Jacobian(grid, y, _ => 0, Convection));
        }

        var run = new CustomSketch(Upwind, Claim.Order(1))
            .Run(new CustomEquation(1, "20*(x - 0.5)*exp(x)", "u*dx(u) - laplacian(u)"), Grids);
        run.Check("jacobian").Has(verdict);
        run.Check("order").Has(Verdict.Pass);
    }

    [TestCase(1e-1, Verdict.Pass)]
    [TestCase(1e-3, Verdict.Pass)]
    [TestCase(1e-5, Verdict.Inconclusive)]
    [TestCase(1e-7, Verdict.Inconclusive)]
    public void KinksOnBothSidesRefuteNothing(double period, Verdict verdict)
    {
        double Teeth(double u) => Math.Abs(Math.IEEERemainder(u, period));
        double Slope(double u) => Math.Sign(Math.IEEERemainder(u, period));
        new CustomSketch((p, grid) => Semilinear(p, grid, Teeth).WithJacobian(y => Jacobian(grid, y, Slope)))
            .Run(new CustomEquation(1, Wave, "-laplacian(u)"), Grids).Check("jacobian").Has(verdict);
    }

    [Test]
    public void AFreeConstantIsFixedByTheMean()
    {
        static Discretization Scheme(CustomEquation p, RectangularGrid grid) => grid.AssembleResidual((node, y) =>
        {
            var outflow = 0.0;
            foreach (var link in node.Links)
            {
                var slope = (y[node.Index] - y[link.To]) / link.Length;
                outflow += link.Face * (slope + slope * slope * slope);
            }
            foreach (var face in node.Faces)
            {
                outflow -= face.Area * (y[face.To] + Math.Pow(y[face.To], 3));
            }
            return outflow / node.Volume - p.Source(node.Point);
        });

        var problem = new CustomEquation(1, "exp(x/2) + sin(x)", "-dx(dx(u) + dx(u)^3)")
            .WithBoundary(Boundary.On("xmin", "xmax").Neumann())
            .UpToAConstant("u");
        var run = new CustomSketch(Scheme, Claim.Order(2)).Run(problem, Grids);
        run.Passes();
        run.Check("compatibility").Has(Verdict.Pass);
    }

    [Test]
    public void PlantedFaultsReachTheSolve(
        [Values("operator-factor", "source-sign", "boundary-value-zero", "one-entry-dropped")] string name)
    {
        var scheme = new CustomSketch((p, grid) => Semilinear(p, grid, Cube), Claim.Order(2));
        var plan = new Study("study", Cubic, Grids, scheme).Plan;
        var faulty = Faults.All.Single(f => f.Name == name).PlantIn((SchemeEntry)plan.Entries[0]);
        Runner.Run(new(plan, faulty), new()).Check("order").Has(Verdict.Fail);
    }

    [TestCase(0.5, 1, Verdict.Pass)]
    [TestCase(0.5, 1.2, Verdict.Fail)]
    public void AStepperShowsTheOrderInSpaceAndTime(double sigma, double factor, Verdict verdict)
    {
        var run = new CustomSketch(
                (p, grid) => Semilinear(p, grid, u => factor * Cube(u))
                    .WithJacobian(y => Jacobian(grid, y, u => factor * 15 * u * u)),
                Claim.Order(2))
            .Run(Unsteady, Grids.WithSteps(8, 16, 32, 64), new WeightedStepper(sigma));
        run.Check("order").Has(verdict);
        run.Check("jacobian").Has(Verdict.Pass);
        Assert.That(run.Checks.Concat(run.Measurements).Select(check => check.Name), Has.No.Member("step-stability"));
    }

    [Test]
    public void AStepperShowsItsOrderInTimeAlone([Values] bool isBdf2) =>
        new CustomSketch((p, grid) => Semilinear(p, grid, Cube))
            .Run(Unsteady, CustomSketch.Line(8).WithSteps(16, 32, 64, 128),
                isBdf2 ? new Bdf2Stepper() : new WeightedStepper(1))
            .Passes();

    [Test]
    public void AStepSolvesTheResidualAndNotItsLinearisation([Values(0, 1)] int sigma)
    {
        // One unknown and one step of 1/2.
        var scheme = BoundScheme.Of(
            new CustomSketch((p, grid) => Semilinear(p, grid, Cube)), Unsteady, typeof(RectangularGrid));
        var size = new Rung(2, 0.5, 3) { Steps = 1 };
        var grid = new RectangularGrid([0, 0.5, 1]);
        var y = new SteppedGrid(scheme.Discretize, Unsteady, grid, size, false, system => new Drive(system))
            .Run(size, new WeightedStepper(sigma).Advance).Solution.Values[0];
        var start = Unsteady.Solution(new(0.5));
        var then = Unsteady.At(0.5 * sigma);
        var taken = sigma == 0 ? start : y;
        var right = 4 * (then.Solution(new(0)) + then.Solution(new(1))) + then.Source(new(0.5));
        Assert.That(2 * (y - start) + 8 * taken + Cube(taken), Is.EqualTo(right).Within(1e-12));
    }

    [Test]
    public void WhatAStepperCannotDoIsRefused()
    {
        string Refusal(double factor, IStepper stepper) =>
            new CustomSketch((p, grid) => Semilinear(p, grid, Cube, factor), Claim.Order(2))
                .Run(Unsteady, CustomSketch.Line(8, 16).WithSteps(8, 16), stepper).Error;
        Assert.That(Refusal(2, new WeightedStepper(1)), Does.Contain("subtract the source at its own node"));
        Assert.That(Refusal(1, new ExplicitImplicitStepper()), Does.Contain("takes convection apart"));
    }

    [Test]
    public void AResidualThatIsNotFiniteNamesItsRow() =>
        new CustomSketch((p, grid) => Semilinear(p, grid, Math.Sqrt), Claim.Order(2))
            .Run(Cubic, Grids).Check("solve").Has(Verdict.Fail, "residual of the exact values is NaN", "(0.75)");

    private static double Cube(double u) => 5 * u * u * u;

    private static double Diffusion(Node node, Iterate y)
    {
        var outflow = 0.0;
        foreach (var link in node.Links)
        {
            outflow += link.Face * (y[node.Index] - y[link.To]) / link.Length;
        }
        return outflow / node.Volume;
    }

    private static Discretization Semilinear(Problem p, Grid grid, Func<double, double> sink, double factor = 1) =>
        grid.AssembleResidual((node, y) => factor * (Diffusion(node, y) + sink(y[node.Index]) - p.Source(node.Point)));

    private static Operator Jacobian(Grid grid, Iterate y, Func<double, double> slope, Slip more = null) =>
        grid.Operator((row, node) =>
        {
            foreach (var link in node.Links)
            {
                row.Flux(link, 1 / link.Length);
            }
            row.Add(node.Index, slope(y[node.Index]));
            more?.Invoke(row, node, y);
        });
}

using MathNet.Numerics.LinearAlgebra;
using Mms.Harness.Checks;
using Mms.Harness.Formats;
using NUnit.Framework;
using NUnit.Framework.Constraints;

namespace Mms.NUnit;

/// <summary>
/// Constraints that extend NUnit's <see cref="Does"/>. An inconclusive verdict fails each of them.
/// </summary>
public static class Constraints
{
    extension(Does)
    {
        /// <summary>
        /// A <see cref="StatedClaim"/> holds, or does not apply. The claim's chart is attached to the test.
        /// </summary>
        public static Constraint Hold => new VerdictConstraint<StatedClaim>("the claim holds", ClaimRuling.Of);

        /// <summary>A list of errors, one for each of these steps, falls at this order.</summary>
        /// <param name="order">The claim.</param>
        /// <param name="steps">The step of each grid.</param>
        /// <param name="floor">The error that rounding alone would leave, if it is known.</param>
        public static Constraint ConvergeAtOrder(double order, IReadOnlyList<double> steps, double? floor = null) =>
            new VerdictConstraint<IEnumerable<double>>(
                $"order {order.Show()}",
                errors => OrderRuling.OfErrors(order, steps, [.. errors], floor));

        /// <summary>
        /// A solver that shows no matrix converges at this order. It is a <c>Func&lt;Grid, double[]&gt;</c>, or a
        /// function of a kind of grid, that gives the values at the grid's <see cref="Grid.Nodes"/>, with or without
        /// those on the boundary. For a problem with a time it also takes the number of steps, as a
        /// <c>Func&lt;Grid, int, double[]&gt;</c>, and gives the values at the end.
        /// </summary>
        /// <remarks>
        /// The unknowns come first, and then the boundary nodes, if any are given. On a rectangular grid x runs fastest
        /// among the unknowns, and <see cref="RectangularGrid.IndexOf"/> gives each node's place. With m fields,
        /// field c of node n is entry m n + c. Values that fit the solution in another order, such as row-major over
        /// the lattice, fail with a message that names that order.
        /// </remarks>
        public static Constraint SolveAtOrder(
            double order, Problem problem, Refinement refinement, Norm norm = Norm.L2) =>
            new VerdictConstraint<Delegate>(
                $"order {order.Show()} in {Names.Of(norm)}",
                solver => OrderRuling.OfSolver(order, solver, problem, refinement, norm));

        /// <summary>
        /// A MathNet matrix, as the operator "L", satisfies a claim in the inner product with these weights.
        /// </summary>
        public static Constraint Satisfy(Claim claim, IEnumerable<double>? weights = null) =>
            new VerdictConstraint<Matrix<double>>(claim.ToString(), matrix => MatrixRuling.Of(claim, matrix, weights));

        /// <summary>
        /// A linear function A, a <c>Func&lt;double[], double[]&gt;</c>, has (A x, y) = sign · (x, B y). A failure
        /// names an entry at which the two disagree.
        /// </summary>
        /// <param name="adjoint">The function B. For a self-adjoint A, that is A.</param>
        /// <param name="from">The weights of the space of x, one for each entry.</param>
        /// <param name="to">The weights of the space of y.</param>
        /// <param name="sign">1, or −1 as between a gradient and a divergence.</param>
        /// <param name="seed">Chooses the random functions, which are the same on every machine.</param>
        public static Constraint HaveAdjoint(
            Func<double[], double[]> adjoint,
            IEnumerable<double> from,
            IEnumerable<double> to,
            int sign = 1,
            int seed = 0) =>
            new VerdictConstraint<Func<double[], double[]>>(sign < 0 ? "A* = −B" : "A* = B", a =>
            {
                var (verdict, evidence) = new DotProductTest(a, adjoint, [.. from], [.. to], sign, seed).Run();
                return new(verdict, evidence);
            });
    }
}

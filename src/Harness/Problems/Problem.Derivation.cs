using System.Collections.Concurrent;
using Mms.Harness.Problems;

namespace Mms.Harness;

// The formulas that are derived from the solution, each when it is first asked for.
public abstract partial class Problem
{
    private readonly ConcurrentDictionary<(int X, int Y, int Z), Formula> sourceDerivatives = [];
    private Formula[]? exact;
    private Formula[]? sources;
    private Formula[][]? gradients;
    private Formula[][]? fluxes;

    /// <summary>For each field, the vector whose normal part a Neumann condition gives.</summary>
    internal Formula[][] Fluxes => fluxes ??=
        [.. Exact.Select((_, i) => Axes.Select(axis => Derived(Flux(i, axis), "the flux")).ToArray())];

    /// <summary>Whether <see cref="Fluxes"/> are the equation's own, and not merely the gradients.</summary>
    internal virtual bool HasFlux => false;

    internal Formula[] Exact => exact ??= DeriveExact();

    internal Formula[] Sources => sources ??= Data.Source ?? DeriveSources();

    internal Formula[][] Gradients => gradients ??= Array.ConvertAll(Exact, GradientOf);

    private protected virtual Expr Flux(int field, int axis) => Exact[field].Expr.Derivative(axis);

    private protected virtual Formula[] DeriveExact() => Data.Solution;

    private Formula Derived(Expr expr, string what) =>
        new(expr, $"{Data.Solution[0].Origin}: {what} derived from it", Dimension);

    private Formula[] GradientOf(Formula u) =>
        [.. Axes.Select(axis => Derived(u.Expr.Derivative(axis), "the gradient"))];

    private Formula DifferentiateSource((int X, int Y, int Z) times)
    {
        int[] counts = [times.X, times.Y, times.Z];
        var axes = counts.SelectMany((count, axis) => Enumerable.Repeat(axis, count));
        var derivative = axes.Aggregate(Sources[0].Expr, (source, axis) => source.Derivative(axis));
        return Derived(derivative, "a derivative of the source");
    }

    private Formula[] DeriveSources()
    {
        try
        {
            var terms = Terms().ToList();
            var sums = terms[0].Values.Select((_, i) => Expr.Sum(terms.Select(term => term.Values[i]))).ToList();
            _ = Expr.InOrder(sums);
            return [.. sums.Select(sum => Derived(sum, "the source"))];
        }
        catch (InputException fault)
        {
            throw new InputException($"{Data.Solution[0].Origin}: {fault.Message}");
        }
    }
}

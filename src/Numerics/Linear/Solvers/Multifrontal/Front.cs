using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>
/// The factors L D U of one separator, whose unknowns begin at Start. Border lists the later unknowns that they touch,
/// and Exchanges the row that each pivot came from, unless none has moved.
/// </summary>
internal readonly record struct Front(
    int Start,
    Trapezoid Lower,
    ArraySegment<double> Pivots,
    Trapezoid Upper,
    ArraySegment<int> Border,
    ArraySegment<int> Exchanges)
{
    /// <summary>The length of its work vector.</summary>
    public int Width => Trapezoid.InFours(Pivots.Count) + Trapezoid.InFours(Border.Count);

    /// <summary>This front's share of D⁻¹ L⁻¹ x, or of D⁻¹ U⁻ᵀ x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(double[] x, Span<double> work, bool transposed)
    {
        var pivots = Pivots.AsSpan();
        var own = x.AsSpan(Start, pivots.Length);
        for (var i = 0; i < Exchanges.Count && !transposed; i++)
        {
            Exchange(own, i);
        }
        work = work[..Width];
        work.Clear();
        var ownWork = work.Slice(Trapezoid.Blanks(own.Length), own.Length);
        own.CopyTo(ownWork);
        (transposed ? Upper : Lower).Forward(work, own.Length);
        for (var i = 0; i < own.Length; i++)
        {
            own[i] = ownWork[i] / pivots[i];
        }
        var border = Border.AsSpan();
        var borderWork = work.Slice(Trapezoid.InFours(own.Length), border.Length);
        for (var k = 0; k < border.Length; k++)
        {
            x[border[k]] += borderWork[k];
        }
    }

    /// <summary>This front's share of U⁻¹ x, or of L⁻ᵀ x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(double[] x, Span<double> work, bool transposed)
    {
        var own = x.AsSpan(Start, Pivots.Count);
        work = work[..Width];
        work.Clear();
        var border = Border.AsSpan();
        var borderWork = work.Slice(Trapezoid.InFours(own.Length), border.Length);
        for (var k = 0; k < border.Length; k++)
        {
            borderWork[k] = x[border[k]];
        }
        var ownWork = work.Slice(Trapezoid.Blanks(own.Length), own.Length);
        own.CopyTo(ownWork);
        (transposed ? Lower : Upper).Backward(work, own.Length);
        ownWork.CopyTo(own);
        for (var i = Exchanges.Count - 1; i >= 0 && transposed; i--)
        {
            Exchange(own, i);
        }
    }

    private void Exchange(Span<double> own, int i) => (own[i], own[Exchanges[i]]) = (own[Exchanges[i]], own[i]);
}

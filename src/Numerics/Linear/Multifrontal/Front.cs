using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>
/// The factors of one separator, whose unknowns begin at Start. Upper holds L11\U11 and then U12; Lower holds L21
/// transposed. Border lists the later unknowns that they touch, and Exchanges the row that each pivot came from.
/// </summary>
internal sealed record Front(int Start, Block Upper, Block Lower, ArraySegment<int> Border, ArraySegment<int> Exchanges)
{
    /// <summary>This front's share of L⁻¹ x, or of U⁻ᵀ x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(double[] x, Span<double> work, bool transposed)
    {
        var own = x.AsSpan(Start, Upper.Rows);
        var border = Border.AsSpan();
        // The border's share is summed in one contiguous piece, and scattered once.
        work = work[..border.Length];
        work.Clear();
        for (var i = 0; i < own.Length; i++)
        {
            var row = Upper.Row(i);
            if (transposed)
            {
                own[i] /= row[i];
                Vectors.AddMultiple(own[(i + 1)..], -own[i], row[(i + 1)..own.Length]);
            }
            else
            {
                Exchange(own, i);
                own[i] -= Vectors.Dot(row[..i], own);
            }
        }
        RowKernels.AddRows(transposed ? Right : Lower, own, work);
        for (var k = 0; k < border.Length; k++)
        {
            x[border[k]] -= work[k];
        }
    }

    /// <summary>This front's share of U⁻¹ x, or of L⁻ᵀ x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(double[] x, Span<double> work, bool transposed)
    {
        var own = x.AsSpan(Start, Upper.Rows);
        var border = Border.AsSpan();
        for (var k = 0; k < border.Length; k++)
        {
            work[k] = x[border[k]];
        }
        RowKernels.SubtractProduct(transposed ? Lower : Right, work, own);
        if (transposed)
        {
            BackwardTransposed(own);
            return;
        }
        for (var i = own.Length - 1; i >= 0; i--)
        {
            var row = Upper.Row(i);
            own[i] = (own[i] - Vectors.Dot(row[(i + 1)..own.Length], own[(i + 1)..])) / row[i];
        }
    }

    // U12.
    private Block Right => Upper.Part(0, Upper.Rows, Upper.Rows, Border.Count);

    private void BackwardTransposed(Span<double> own)
    {
        for (var i = own.Length - 1; i >= 0; i--)
        {
            Vectors.AddMultiple(own, -own[i], Upper.Row(i)[..i]);
            Exchange(own, i);
        }
    }

    private void Exchange(Span<double> own, int i) => (own[i], own[Exchanges[i]]) = (own[Exchanges[i]], own[i]);
}

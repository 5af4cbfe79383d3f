using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Mms.Numerics.LaneOperations;

namespace Mms.Numerics;

/// <summary>
/// A formula at fixed points, for one time after another. What depends on space alone is taken once, what depends on
/// time alone once for all the points, and the rest in vector instructions over blocks that stay in the cache.
/// </summary>
internal sealed class SampledFormula
{
    private const int Block = 256;

    // Past this many numbers, the parts in space are not worth their memory.
    private const long MostStored = 100_000_000;

    private readonly int count;
    private readonly List<Expr> nodes;
    private readonly int[][] arguments;
    private readonly double[]?[] stored;
    private readonly CompiledFormula?[] ofTime;
    private readonly Func<int, Point> pointOf;
    private readonly CompiledFormula?[] ofSpace;

    /// <summary>
    /// Separating time from space multiplies sums out, which can cancel. A caller that asks for it checks the values.
    /// </summary>
    public SampledFormula(Expr expr, int count, Func<int, Point> pointOf, bool separates = false)
    {
        this.count = count;
        this.pointOf = pointOf;
        expr = separates ? Separation.Of(expr, IsModest) : expr;
        var needed = Expr.InOrder(expr).Where(IsMixed).SelectMany(node => node.Arguments).Append(expr).ToHashSet();
        nodes = [.. Expr.InOrder(expr).Where(needed.Contains)];
        var indexOf = nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        arguments =
            [.. nodes.Select(node => IsMixed(node) ? Array.ConvertAll(node.Arguments, part => indexOf[part]) : [])];
        ofTime = [.. nodes.Select(node => IsInSpace(node) ? null : node.Compile())];
        ofSpace = [.. nodes.Select(node => IsInSpace(node) && !IsMixed(node) ? node.Compile() : null)];
        var stores = (long)count * ofSpace.Count(part => part is not null) <= MostStored;
        stored = [.. ofSpace.Select(part => stores && part is not null ? Stored(part) : null)];
    }

    public void Fill(double time, double[] values) => Chunks.For(count, (from, to) =>
    {
        var blocks = ArrayPool<double>.Shared.Rent(nodes.Count * Block);
        for (var k = 0; k < nodes.Count; k++)
        {
            blocks.AsSpan(k * Block, Block).Fill(ofTime[k]?.Invoke(0, 0, 0, time) ?? 0);
        }
        for (var start = from; start < to; start += Block)
        {
            var length = Math.Min(Block, to - start);
            Evaluate(blocks, start, length);
            BlockOf(nodes.Count - 1, blocks, start)[..length].CopyTo(values.AsSpan(start));
        }
        ArrayPool<double>.Shared.Return(blocks);
    });

    private static bool IsInSpace(Expr node) => node.DependsOn(0) || node.DependsOn(1) || node.DependsOn(2);

    private static bool IsMixed(Expr node) => IsInSpace(node) && node.DependsOn(Expr.Time);

    // One loop for each operation, so that none asks what it is for every vector.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryInVectors(Expr node, Span<Vector<double>> z, Span<Vector<double>> a, Span<Vector<double>> b)
    {
        var operation = node.Op == Op.Power && node.Arguments[1].Is(2) ? "square" : node.Function?.Name;
        switch (node.Op, operation)
        {
            case (Op.Add, _):
                return Each(z, a, b, default(Sum));
            case (Op.Subtract, _):
                return Each(z, a, b, default(Difference));
            case (Op.Multiply, _):
                return Each(z, a, b, default(Product));
            case (Op.Power, "square"):
                return Each(z, a, a, default(Product));
            case (Op.Divide, _):
                return Each(z, a, b, default(Quotient));
            case (Op.Negate, _):
                return Each(z, a, a, default(Negative));
            case (_, "exp"):
                return Each(z, a, a, default(Exponential));
            case (_, "sin"):
                return Each(z, a, a, default(Sine));
            case (_, "cos"):
                return Each(z, a, a, default(Cosine));
            default:
                return false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Each<T>(Span<Vector<double>> z, Span<Vector<double>> a, Span<Vector<double>> b, T operation)
        where T : struct, ILaneOperation
    {
        for (var i = 0; i < z.Length; i++)
        {
            z[i] = operation.Of(a[i], b[i]);
        }
        return true;
    }

    // In whole blocks, so that each can be read where it lies.
    private double[] Stored(CompiledFormula part) =>
        Chunks.Fill(new double[(count + Block - 1) / Block * Block], i => At(part, Math.Min(i, count - 1)));

    private Span<double> BlockOf(int node, double[] blocks, int start) =>
        stored[node] is { } values ? values.AsSpan(start, Block) : blocks.AsSpan(node * Block, Block);

    private bool IsModest(Expr ofSpace)
    {
        var part = ofSpace.Compile();
        return Enumerable.Range(0, count).All(i => Math.Abs(At(part, i)) <= Separation.ModestExponent);
    }

    private double At(CompiledFormula part, int i)
    {
        var point = pointOf(i);
        return part(point.X, point.Y, point.Z, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(double[] blocks, int start, int length)
    {
        Span<Vector<double>> Lanes(int k) => MemoryMarshal.Cast<double, Vector<double>>(BlockOf(k, blocks, start));
        for (var k = 0; k < nodes.Count; k++)
        {
            var parts = arguments[k];
            var result = blocks.AsSpan(k * Block, length);
            if (stored[k] is null && ofSpace[k] is { } part)
            {
                Vectors.Of(length, i => At(part, start + i)).CopyTo(result);
            }
            else if (parts.Length > 0 && !TryInVectors(nodes[k], Lanes(k), Lanes(parts[0]), Lanes(parts[^1])))
            {
                OneByOne(nodes[k], parts, blocks, start, result);
            }
        }
    }

    private void OneByOne(Expr node, int[] parts, double[] blocks, int start, Span<double> result)
    {
        Span<double> values = stackalloc double[parts.Length];
        for (var i = 0; i < result.Length; i++)
        {
            for (var k = 0; k < parts.Length; k++)
            {
                values[k] = BlockOf(parts[k], blocks, start)[i];
            }
            result[i] = node.Compute(values);
        }
    }
}

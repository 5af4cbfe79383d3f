namespace Mms.Numerics;

/// <summary>A scalar, a vector or a matrix of expressions, with the vector calculus on them.</summary>
internal sealed class Tensor
{
    private const int MostItems = 32;
    private readonly Expr? scalar;

    public Tensor(Expr scalar)
    {
        this.scalar = scalar;
        Items = [];
    }

    public Tensor(IEnumerable<Tensor> items)
    {
        Items = [.. items];
        Limits.Require(Items.Length, MostItems, "components of a vector");
        if (Items.Any(item => item.Rank > 1 || item.Items.Length != Items[0].Items.Length))
        {
            throw new InputException("a list must hold scalars, or vectors of one length");
        }
    }

    public Tensor[] Items { get; }

    public int Rank => scalar is null ? 1 + Items[0].Rank : 0;

    public Expr Scalar => scalar ?? throw new InputException($"a scalar is needed here, not {Shape}");

    public IEnumerable<Expr> Components => scalar is null ? Items.SelectMany(item => item.Components) : [scalar];

    private string Shape => Rank switch
    {
        0 => "a scalar",
        1 => $"a vector of {Items.Length}",
        _ => $"a {Items.Length} by {Items[0].Items.Length} matrix",
    };

    public static implicit operator Tensor(Expr scalar) => new(scalar);

    public Tensor Map(Func<Expr, Expr> f) =>
        scalar is null ? new Tensor(Items.Select(item => item.Map(f))) : new Tensor(f(scalar));

    public Tensor Zip(Tensor other, Func<Expr, Expr, Expr> f)
    {
        if (Shape != other.Shape)
        {
            throw new InputException($"{Shape} and {other.Shape} do not add");
        }
        return scalar is null
            ? new Tensor(Items.Zip(other.Items, (a, b) => a.Zip(b, f)))
            : new Tensor(f(scalar, other.Scalar));
    }

    public Tensor Times(Tensor other) => (Rank, other.Rank) switch
    {
        (0, _) => other.Map(b => Scalar * b),
        (_, 0) => Map(a => a * other.Scalar),
        (2, _) => Dot(other),
        _ => throw new InputException("write dot(a, b) to multiply two vectors"),
    };

    public Tensor Dot(Tensor other) => (Rank, other.Rank) switch
    {
        (0, 0) => Scalar * other.Scalar,
        (1, 1) when Items.Length == other.Items.Length =>
            Expr.Sum(Items.Zip(other.Items, (a, b) => a.Scalar * b.Scalar)),
        (2, 1) => new Tensor(Items.Select(row => row.Dot(other))),
        // Codes differ on which index of grad(w) this would contract, and the wrong one would go unnoticed.
        (1, 2) => throw new InputException("put the matrix first: (v·∇)w is dot(grad(w), v)"),
        _ => throw new InputException($"dot cannot take {Shape} and {other.Shape}"),
    };

    /// <summary>Row i of a vector's gradient is the gradient of component i.</summary>
    public Tensor Gradient(int dimension, Func<Expr, int, Expr> d) => scalar is null
        ? new(Items.Select(item => item.Gradient(dimension, d)))
        : new(Enumerable.Range(0, dimension).Select(axis => new Tensor(d(scalar, axis))));

    public Tensor Divergence(int dimension, Func<Expr, int, Expr> d) => Rank switch
    {
        2 => new Tensor(Items.Select(row => row.Divergence(dimension, d))),
        1 when Items.Length == dimension => Expr.Sum(Items.Select((item, axis) => d(item.Scalar, axis))),
        _ => throw new InputException($"div needs a vector of {dimension}, not {Shape}"),
    };

    public Tensor Curl(int dimension, Func<Expr, int, Expr> d)
    {
        Expr Turn(int i, int j) => d(Items[j].Scalar, i) - d(Items[i].Scalar, j);
        return (Rank, Items.Length) switch
        {
            (0, _) when dimension <= 2 => new Tensor([d(Scalar, 1), -d(Scalar, 0)]),
            (1, 2) => Turn(0, 1),
            (1, 3) => new Tensor([Turn(1, 2), Turn(2, 0), Turn(0, 1)]),
            _ => throw new InputException($"curl cannot take {Shape} in {dimension}D"),
        };
    }
}

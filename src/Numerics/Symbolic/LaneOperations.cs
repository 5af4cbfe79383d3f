using System.Numerics;

namespace Mms.Numerics;

/// <summary>
/// An operation on whole vectors. Each is a struct, so that the loop over a block is compiled for it.
/// </summary>
internal interface ILaneOperation
{
    Vector<double> Of(Vector<double> a, Vector<double> b);
}

internal static class LaneOperations
{
    public readonly struct Sum : ILaneOperation
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => a + b;
    }

    public readonly struct Difference : ILaneOperation
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => a - b;
    }

    public readonly struct Product : ILaneOperation
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => a * b;
    }

    public readonly struct Quotient : ILaneOperation
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => a / b;
    }

    public readonly struct Negative : ILaneOperation
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => -a;
    }

    public readonly struct Exponential : ILaneOperation
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => Vector.Exp(a);
    }

    public readonly struct Sine : ILaneOperation
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => Vector.Sin(a);
    }

    public readonly struct Cosine : ILaneOperation
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => Vector.Cos(a);
    }
}

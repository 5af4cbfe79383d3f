namespace Mms.Schemes;

/// <summary>factor · ∂(component)/∂(axis): one term of a first-order operator. A scalar is its component 0.</summary>
internal readonly record struct Term(int Component, int Axis, double Factor)
{
    public static Term Dx(int component = 0) => new(component, Axis: 0, Factor: 1);

    public static Term Dy(int component = 0) => new(component, Axis: 1, Factor: 1);

    public static Term operator /(Term term, double divisor) => term with { Factor = term.Factor / divisor };
}

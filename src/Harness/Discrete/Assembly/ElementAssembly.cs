using Mms.Harness.Discrete;

namespace Mms.Harness;

/// <summary>Builds a <see cref="Discretization"/> element by element.</summary>
public static class ElementAssembly
{
    /// <summary>
    /// The system whose matrix and load on each element <paramref name="write"/> fills in. Its errors in l2 and h1 are
    /// integrals. Neumann and Robin sides add ∫ (α y − g) w, taken at the nodes, unless <paramref name="face"/> writes
    /// something in place of that.
    /// </summary>
    public static Discretization Assemble(
        this ElementMesh elements, Problem problem, Action<Element> write, Action<Row, BoundaryFace>? face = null)
    {
        void Natural(Row row, BoundaryFace own) => row.Flux(own, problem.Alpha(own));
        var (l, source, scale) = elements.Sum(write, face ?? Natural);
        return new(new DiscretizationParts(l, source, scale) { Elements = elements });
    }
}

using static Mms.Numerics.HalfEdges;

namespace Mms.Numerics;

/// <summary>
/// The faces l = d (cot α + cot β)/2 of a mesh's edges; a boundary edge has no β. Cocircular points give a face of
/// zero, give or take the rounding of their coordinates, so a face that small is taken to be zero.
/// </summary>
internal sealed class VoronoiFaces(TriangleMesh mesh, Box bounds)
{
    private const double CoordinateRounding = 64 * Rounding.Unit;

    // Gmsh's coordinates are good to 12 digits, so a face may be negative by the lesser of these shares.
    private const double ShareOfBox = 1e-10;
    private const double ShareOfEdge = 1e-6;

    private readonly double reach = bounds.Low.Length + bounds.High.Length;

    public double FaceOf(int edge, double length)
    {
        var twin = mesh.Edges.Twins[edge];
        var cotAlpha = mesh.Cotangent(edge);
        var cotBeta = twin < 0 ? 0 : mesh.Cotangent(twin);
        var face = length * (cotAlpha + cotBeta) / 2;
        var rounding = CoordinateRounding * reach * (1 + (cotAlpha * cotAlpha + cotBeta * cotBeta));
        if (face > rounding)
        {
            return face;
        }
        // That bound takes both axes to be rounded alike, which would wipe out true faces in a thin box.
        var ofBeta = twin < 0 ? 0 : CotangentRounding(twin);
        rounding = Math.Min(rounding, length * (CotangentRounding(edge) + ofBeta));
        var mesherRounding = Math.Min(ShareOfBox * bounds.LongestSide, ShareOfEdge * length);
        var isZero = face <= rounding && -face <= Math.Max(rounding, mesherRounding);
        return isZero ? 0 : face;
    }

    // How far the rounding of each axis can move u·v/(u × v), for the sides u and v of the angle that faces an edge.
    private double CotangentRounding(int edge)
    {
        var u = mesh.Along(Next(edge));
        var v = mesh.Along(Previous(edge));
        var spans = new Point(Math.Abs(u.X) + Math.Abs(v.X), Math.Abs(u.Y) + Math.Abs(v.Y));
        var shift = CoordinateRounding * new Point(bounds.Reach(0), bounds.Reach(1));
        var ofCross = shift.X * spans.Y + shift.Y * spans.X;
        return (shift.Dot(spans) + Math.Abs(mesh.Cotangent(edge)) * ofCross) / Math.Abs(u.Cross(v));
    }
}

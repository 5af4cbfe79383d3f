namespace Mms.Numerics;

/// <summary>The faces that a space has on flux sides, in the order of their nodes and of their entries.</summary>
internal sealed class FaceList(BoundaryFace[] faces)
{
    public static readonly FaceList None = new([]);

    private readonly Dictionary<int, Range> ofNode = faces.Index()
        .GroupBy(face => face.Item.Node, face => face.Index)
        .ToDictionary(alike => alike.Key, alike => alike.First()..(alike.Last() + 1));

    public IReadOnlyList<BoundaryFace> All => faces;

    public ReadOnlySpan<BoundaryFace> Of(int node) =>
        faces.Length > 0 && ofNode.TryGetValue(node, out var range) ? faces.AsSpan(range) : [];
}

using System.Globalization;

namespace Mms.Harness.Formats;

/// <summary>The physical groups or markers that a file puts on edges and nodes. The number 0 stands for none.</summary>
internal sealed class MeshTags
{
    private readonly Dictionary<long, string> names = [];
    private readonly Dictionary<long, long> ofNode = [];
    private readonly List<((long, long) Ends, long Number)> ofEdges = [];

    public void Name(long number, string name) => names[number] = name;

    public void MarkNode(long node, long number) => ofNode[node] = number;

    public void MarkEdge(long from, long to, long number) => ofEdges.Add((Unordered(from, to), number));

    /// <summary>The numbers and names on each boundary edge. Nodes' markers serve only if no edge has one.</summary>
    /// <param name="mesh">The file's mesh.</param>
    /// <param name="nodes">The file's number for each point of the mesh.</param>
    public Dictionary<(int From, int To), string[]> On(TriangleMesh mesh, List<long> nodes)
    {
        var edges = mesh.Boundary.ToList();
        var marked = ofEdges.ToLookup(edge => edge.Ends, edge => edge.Number);
        var leaving = edges.ToLookup(edge => mesh.EndsOf(edge).From);
        var arriving = edges.ToLookup(edge => mesh.EndsOf(edge).To);

        IEnumerable<long> NumbersOf(int edge)
        {
            var (from, to) = mesh.EndsOf(edge);
            if (marked.Count > 0)
            {
                return marked[Unordered(nodes[from], nodes[to])];
            }
            // A corner has the marker of only one of its sides, so the end where the boundary is straighter decides.
            var before = Straightness(mesh, arriving[from].First(), edge);
            var after = Straightness(mesh, edge, leaving[to].First());
            return [ofNode.GetValueOrDefault(nodes[after > before ? to : from])];
        }
        return edges.ToDictionary(mesh.EndsOf, edge => NumbersOf(edge).SelectMany(WordsFor).Distinct().ToArray());
    }

    private static (long, long) Unordered(long a, long b) => (Math.Min(a, b), Math.Max(a, b));

    // The cosine of the turn, rounded so that the digits in the file do not break a tie.
    private static double Straightness(TriangleMesh mesh, int edge, int next)
    {
        var (u, v) = (mesh.Along(edge), mesh.Along(next));
        return Math.Round(u.Dot(v) / (u.Length * v.Length), 9);
    }

    private string[] WordsFor(long number)
    {
        if (number == 0)
        {
            return [];
        }
        var digits = number.ToString(CultureInfo.InvariantCulture);
        return names.TryGetValue(number, out var name) ? [digits, name] : [digits];
    }
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace Mms.Harness.Formats;

/// <summary>Gmsh's physical groups of curves: their names, and in format 4.1 the curves that each one holds.</summary>
internal sealed partial class GmshGroups(MeshCursor file, MeshTags tags)
{
    private const int Curve = 1;

    private readonly Dictionary<long, List<long>> ofCurve = [];

    public IReadOnlyList<long> Of(long dimension, long entity) =>
        dimension == Curve ? ofCurve.GetValueOrDefault(entity, []) : [];

    /// <summary>The names are text in a binary file too.</summary>
    public void ReadNames()
    {
        foreach (Match line in CurveName().Matches(file.TextBefore("$EndPhysicalNames")))
        {
            tags.Name(long.Parse(line.Groups["number"].Value, CultureInfo.InvariantCulture), line.Groups["name"].Value);
        }
    }

    public void ReadEntities()
    {
        file.EndLine();
        ReadEachDimension(isPartitioned: false);
    }

    // The number of partitions comes first, then each ghost entity with its partition.
    public void ReadPartitionedEntities()
    {
        file.EndLine();
        file.Size();
        for (var ghosts = file.Count(file.Size()); ghosts > 0; ghosts--)
        {
            file.Integer();
            file.Integer();
        }
        ReadEachDimension(isPartitioned: true);
    }

    // Format 2.0 gives no dimension.
    [GeneratedRegex("""^[ \t]*(1[ \t]+)?(?<number>[0-9]{1,15})[ \t]+"(?<name>[^"\n]+)["]""", RegexOptions.Multiline)]
    private static partial Regex CurveName();

    private void ReadEachDimension(bool isPartitioned)
    {
        long[] counts = [file.Size(), file.Size(), file.Size(), file.Size()];
        for (var dimension = 0; dimension < counts.Length; dimension++)
        {
            for (var left = file.Count(counts[dimension]); left > 0; left--)
            {
                ReadEntity(dimension, isPartitioned);
            }
        }
    }

    private void ReadEntity(int dimension, bool isPartitioned)
    {
        var entity = file.Integer();
        if (isPartitioned)
        {
            SkipParentAndPartitions();
        }
        // A point has its place. Any other entity has a box, and after its groups the entities that bound it.
        file.SkipReals(dimension == 0 ? 3 : 6);
        var groups = ReadList();
        if (dimension > 0)
        {
            ReadList();
        }
        if (dimension == Curve)
        {
            // The sign is the curve's direction in the group.
            ofCurve[entity] = groups.ConvertAll(Math.Abs);
        }
    }

    private void SkipParentAndPartitions()
    {
        file.Integer();
        file.Integer();
        ReadList();
    }

    private List<long> ReadList()
    {
        var list = new List<long>();
        for (var left = file.Count(file.Size()); left > 0; left--)
        {
            list.Add(file.Integer());
        }
        return list;
    }
}

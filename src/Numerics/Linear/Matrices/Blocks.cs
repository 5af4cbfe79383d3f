namespace Mms.Numerics;

/// <summary>Joins operators between the spaces of several fields into one.</summary>
internal static class Blocks
{
    public static Operator Join(Operator?[][] blocks)
    {
        if (blocks.Length == 0 || blocks.Any(row => row.Length != blocks[0].Length))
        {
            throw new ArgumentException("each row of blocks needs the same number of them; write null for a zero");
        }
        var rows = blocks.Select((row, i) => SpaceOf(row.Select(block => block?.To), $"row {i + 1}")).ToList();
        var columns = blocks[0].Select((_, j) => SpaceOf(blocks.Select(row => row[j]?.From), $"column {j + 1}"))
            .ToList();
        var from = new JoinedSpace(columns);
        var to = rows.SequenceEqual(columns) ? from : new(rows);
        var places = rows.SelectMany((space, field) => Enumerable.Range(0, space.Count).Select(i => (field, i)))
            .ToList();
        return Operator.Build(from.Space, to.Space, (row, index) =>
        {
            var (field, i) = places[index];
            foreach (var (column, block) in blocks[field].Index())
            {
                if (block is not null)
                {
                    Copy(block.Matrix, i, row, entry => from.EntryOf(column, entry));
                }
            }
        });
    }

    private static void Copy(SparseMatrix matrix, int i, Row row, Func<int, int> entryOf)
    {
        foreach (var (j, value) in new Entries(matrix, i))
        {
            row.Add(entryOf(j), value);
        }
    }

    private static Space SpaceOf(IEnumerable<Space?> spaces, string where)
    {
        var given = spaces.OfType<Space>().ToList();
        if (given.Count == 0 || given.Exists(space => space.Count != given[0].Count || space.Total != given[0].Total))
        {
            throw new ArgumentException($"the blocks of {where} must share a space, and cannot all be null");
        }
        return given[0];
    }
}

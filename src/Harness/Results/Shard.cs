namespace Mms.Harness.Results;

/// <summary>
/// Share Index, from 1, of Count: every Count-th of the Total runs. Plan is a digest of them all, which ties the
/// shares together.
/// </summary>
internal sealed record Shard(int Index, int Count, int Total, string Plan)
{
    public bool Has(int position) => position % Count == Index - 1;
}

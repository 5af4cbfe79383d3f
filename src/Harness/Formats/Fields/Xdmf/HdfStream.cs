using System.Runtime.CompilerServices;

namespace Mms.Harness.Formats;

/// <summary>
/// An HDF5 file that stops its reader in a loop. PureHDF follows links and trees without a bound, and an overflow of
/// the stack would end the process; but it reads from the file at nearly every step.
/// </summary>
internal sealed class HdfStream(string path) : Stream
{
    private const long ReadsOfStructure = 1_000_000;

    // A link message starts with its version, flags that announce a type, and the type (HDF5 format, IV.A.2.g).
    private const int LinkVersion = 1;
    private const int HasLinkType = 0x08;
    private const int AllLinkFlags = 0x1F;
    private const int SoftLink = 1;
    private const int ExternalLink = 64;

    // Wrapped and not inherited: given a FileStream, PureHDF reads from its handle.
    private readonly FileStream file =
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private long readsLeft = ReadsOfStructure;
    private (int Older, int Newer) lastBytes;

    /// <summary>Why reading was stopped.</summary>
    public InputException? Refusal { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    /// <summary>Allows for the data of a dataset, and for the index of its chunks.</summary>
    public void Allow(long bytes) => readsLeft += 4 * bytes;

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (--readsLeft < 0 || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            Refusal ??= new("there is a loop of references in its links or trees");
        }
        if (Refusal is not null)
        {
            throw Refusal;
        }
        var length = file.Read(buffer);
        WatchForLinks(buffer[..length]);
        return length;
    }

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void Flush() => file.Flush();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        file.Dispose();
        base.Dispose(disposing);
    }

    // PureHDF opens the file of an external link by itself, and follows a soft link of a link message in memory,
    // so neither could be stopped later, and it has no option against them. It reads these three fields one by one.
    private void WatchForLinks(ReadOnlySpan<byte> field)
    {
        var (version, flags) = lastBytes;
        var isLinkType = version == LinkVersion && (flags & (HasLinkType | ~AllLinkFlags)) == HasLinkType;
        if (isLinkType && field is [SoftLink or ExternalLink])
        {
            Refusal = new("a group on the way has a soft or an external link, and those are not followed");
            throw Refusal;
        }
        lastBytes = field is [var only] ? (flags, only) : default;
    }
}

using System.Text.RegularExpressions;

namespace Mms.Harness.Formats;

/// <summary>One reading of a file and of all that it refers to. The limits hold for all of them together.</summary>
internal sealed partial class FieldReading
{
    // A number is held as it is read, and once more in the mesh.
    private const int BytesToANumber = 2 * sizeof(double);
    private const double FewNumbers = 1e7;

    private readonly Stack<string> open = [];
    private long bytes;
    private double numbers;
    private int references;

    /// <summary>Runs the reader of a file, and puts the file's name before its complaints.</summary>
    public T Within<T>(string path, Func<T> read)
    {
        var fullPath = Path.GetFullPath(path);
        if (open.Contains(fullPath))
        {
            throw new InputException($"a loop of references leads back to {path}");
        }
        Limits.Require(open.Count, Limits.Nesting, "depth of references");
        open.Push(fullPath);
        try
        {
            return read();
        }
        catch (InputException fault) when (!fault.Message.StartsWith($"{path}: ", StringComparison.Ordinal))
        {
            throw new InputException($"{path}: {fault.Message}");
        }
        finally
        {
            open.Pop();
        }
    }

    public byte[] Bytes(string path)
    {
        var content = Files.ReadBytes(path, Limits.FieldBytes);
        CountBytes(content.Length);
        return content;
    }

    public void CountBytes(long count)
    {
        bytes += count;
        Limits.Require(bytes, Limits.FieldBytesInAll, "bytes in all of the files");
    }

    public void CountNumbers(double count)
    {
        numbers += count;
        Limits.Require(numbers, Limits.FieldNumbers, "numbers in the mesh and its fields");
        if (numbers > FewNumbers)
        {
            Limits.RequireMemory(numbers * BytesToANumber, "the mesh");
        }
    }

    public void CountReference() => Limits.Require(++references, Limits.References, "references");

    /// <summary>The local file that a reference in <paramref name="referrer"/> names.</summary>
    public string Locate(string referrer, string reference)
    {
        CountReference();
        if (Remote().IsMatch(reference))
        {
            throw new InputException($"'{reference.Shortened()}' is not a local file, and only those are read");
        }
        var path = Path.Combine(Path.GetDirectoryName(referrer) ?? "", reference.Replace('\\', '/'));
        if (!File.Exists(path))
        {
            throw new InputException($"it refers to {path.Shortened(300)}, and there is no such file");
        }
        if (!HasContent(path))
        {
            throw new InputException($"it refers to {path}, which is empty or is not a plain file");
        }
        return path;
    }

    // A pipe or a device has no length, and opening one may never return.
    private static bool HasContent(string path)
    {
        try
        {
            var file = new FileInfo(path);
            return (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Length: > 0 };
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    // A URL, whose scheme is longer than a drive's letter, or a share or a device on Windows.
    [GeneratedRegex(@"^(?:[A-Za-z][A-Za-z0-9+.-]+:[/\\]|[/\\][/\\?])")]
    private static partial Regex Remote();
}

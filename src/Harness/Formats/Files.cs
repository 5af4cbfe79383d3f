using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;

namespace Mms.Harness.Formats;

/// <summary>The one place where files are read, decoded, named and written.</summary>
internal static class Files
{
    private const int BufferBytes = 1 << 16;
    private const int LongestSlug = 60;

    private static readonly UTF8Encoding StrictUtf8 = new(false, true);

    private static Encoding Windows1252 =>
        CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? throw new UnreachableException(".NET has this page");

    public static byte[] ReadBytes(string path, int limit)
    {
        if (!File.Exists(path))
        {
            var cause = Directory.Exists(path) ? "this is a folder, and a file is needed" : "no such file";
            throw new InputException($"{path}: {cause}");
        }
        try
        {
            return ReadWithin(path, limit);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be read: {fault.Message}");
        }
    }

    /// <summary>The path, or that of a file whose name differs from it only in case.</summary>
    public static string Find(string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path));
        if (File.Exists(path) || !Directory.Exists(folder))
        {
            return path;
        }
        var name = Path.GetFileName(path);
        bool HasName(string other) => Path.GetFileName(other).Equals(name, StringComparison.OrdinalIgnoreCase);
        return Array.Find(Directory.GetFiles(folder), HasName) ?? path;
    }

    public static string ReadText(string path, int limit) => Decode(ReadBytes(path, limit));

    /// <summary>UTF-8, UTF-16 or UTF-32 with or without a mark, else Windows-1252; every line ends in \n.</summary>
    public static string Decode(byte[] bytes)
    {
        var start = bytes is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0;
        var text = EncodingOf(bytes).GetString(bytes.AsSpan(start));
        return text.TrimStart('\uFEFF').TrimEnd('\u001A', '\0')
            .Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
    }

    /// <summary>Replaces a file whole or not at all.</summary>
    public static void Write(string path, string text)
    {
        var draft = $"{path}.{Guid.NewGuid():N}.tmp";
        Changing(path, () =>
        {
            var folder = Path.GetDirectoryName(Path.GetFullPath(path));
            // Only a root has no folder, and it cannot be a file.
            ArgumentNullException.ThrowIfNull(folder, nameof(path));
            Directory.CreateDirectory(folder);
            try
            {
                File.WriteAllBytes(draft, Encoding.UTF8.GetBytes(text));
                File.Move(draft, path, overwrite: true);
            }
            finally
            {
                if (File.Exists(draft))
                {
                    File.Delete(draft);
                }
            }
        });
    }

    public static void RequireWritable(string folder) => Changing(folder, () =>
    {
        Directory.CreateDirectory(folder);
        File.Create(Path.Combine(folder, $"{Guid.NewGuid():N}.tmp"), 1, FileOptions.DeleteOnClose).Dispose();
    });

    /// <summary>Runs a change to the file system, and words its failure.</summary>
    public static void Changing(string path, Action change)
    {
        try
        {
            change();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"{path}: cannot be written, and any earlier file there is unchanged: {fault.Message}");
        }
    }

    /// <summary>
    /// A name that is safe on every file system. Different texts give different names, even where case is ignored.
    /// </summary>
    public static string SafeName(string text)
    {
        var plain = Slug(text);
        var isSafe = plain == text && plain.Length > 0 && !IsWindowsDevice(plain);
        return isSafe ? plain : $"{plain}_{Digest(text)}";
    }

    public static string Slug(string text)
    {
        var words = string.Concat(text.Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '));
        var slug = string.Join('-', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return slug[..Math.Min(slug.Length, LongestSlug)];
    }

    public static string Digest(string text)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(text));
        return Convert.ToHexStringLower(hash)[..8];
    }

    private static byte[] ReadWithin(string path, int limit)
    {
        var what = $"{path}: bytes in the file";
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        var length = stream.CanSeek ? stream.Length : 0;
        Limits.Require(length, limit, what);
        using var bytes = new MemoryStream((int)length);
        var buffer = new byte[BufferBytes];
        while (stream.Read(buffer) is > 0 and var count)
        {
            // A pipe or a device has no length, so the limit is also kept while reading.
            Limits.Require(bytes.Length + count, limit, what);
            bytes.Write(buffer, 0, count);
        }
        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }

    private static Encoding EncodingOf(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(true, false),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ when System.Text.Unicode.Utf8.IsValid(bytes) => StrictUtf8,
        _ => Windows1252,
    };

    private static bool IsWindowsDevice(string name) =>
        name is "con" or "prn" or "aux" or "nul"
            or ['c', 'o', 'm', >= '0' and <= '9']
            or ['l', 'p', 't', >= '0' and <= '9'];
}

using System.Security.Cryptography;
using System.Text;

namespace Mms.Harness.Formats;

/// <summary>The one place where files are read, decoded, named and written.</summary>
internal static class Files
{
    private static readonly UTF8Encoding StrictUtf8 = new(false, true);

    public static byte[] ReadBytes(string path, int limit)
    {
        if (!File.Exists(path))
        {
            throw new InputException(Directory.Exists(path) ? $"{path}: this is a folder, and a file is needed" : $"{path}: no such file");
        }
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            var length = stream.CanSeek ? stream.Length : 0;
            Limits.Require(length, limit, $"{path}: bytes in the file");
            // A pipe or a device has no length, so the limit is also kept while reading.
            using var bytes = new MemoryStream((int)length);
            var buffer = new byte[1 << 16];
            for (int count; (count = stream.Read(buffer)) > 0; bytes.Write(buffer, 0, count))
            {
                Limits.Require(bytes.Length + count, limit, $"{path}: bytes in the file");
            }
            return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be read: {fault.Message}");
        }
    }

    /// <summary>The path, or that of a file whose name differs from it only in case.</summary>
    public static string Find(string path) =>
        Path.GetDirectoryName(Path.GetFullPath(path)) is { } folder && !File.Exists(path) && Directory.Exists(folder)
            ? Array.Find(Directory.GetFiles(folder),
                other => Path.GetFileName(other).Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase)) ?? path
            : path;

    public static string ReadText(string path, int limit) => Decode(ReadBytes(path, limit));

    /// <summary>UTF-8, UTF-16 or UTF-32 with or without a mark, else Windows-1252; every line ends in \n.</summary>
    public static string Decode(byte[] bytes)
    {
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(true, false),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? StrictUtf8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        var start = bytes is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0;
        return encoding.GetString(bytes.AsSpan(start)).TrimStart('\uFEFF').TrimEnd('\u001A', '\0')
            .Replace("\r\r\n", "\n", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>Replaces a file whole or not at all.</summary>
    public static void Write(string path, string text)
    {
        var draft = $"{path}.{Guid.NewGuid():N}.tmp";
        Changing(path, () =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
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
            throw new InputException($"{path}: cannot be written, and any earlier file there is unchanged: {fault.Message}");
        }
    }

    /// <summary>A name that is safe on every file system. Different texts give different names, even where case is ignored.</summary>
    public static string SafeName(string text)
    {
        var plain = Slug(text);
        var isDevice = plain is "con" or "prn" or "aux" or "nul" or ['c', 'o', 'm', >= '0' and <= '9'] or ['l', 'p', 't',
            >= '0' and <= '9'];
        return plain == text && plain.Length > 0 && !isDevice ? plain : $"{plain}_{Digest(text)}";
    }

    public static string Slug(string text)
    {
        var words = string.Concat(text.Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '));
        var slug = string.Join('-', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return slug[..Math.Min(slug.Length, 60)];
    }

    public static string Digest(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..8];
}

using System.Globalization;
using System.Text;

namespace Mms.Harness.Formats;

/// <summary>Words, lines, numbers and runs of bytes, read in turn.</summary>
internal sealed class TextCursor(byte[] bytes)
{
    private const int LongestWord = 1000;

    private int position;

    public bool IsAtEnd
    {
        get
        {
            SkipSpace();
            return position == bytes.Length;
        }
    }

    public int Remaining => bytes.Length - position;

    /// <summary>All the numbers of a text.</summary>
    public static FieldArray Parse(string text, string what)
    {
        var content = Encoding.UTF8.GetBytes(text);
        var counter = new TextCursor(content);
        var count = 0;
        while (!counter.Token().IsEmpty)
        {
            count++;
        }
        return new TextCursor(content).Array(count, what);
    }

    public string Word(string what)
    {
        var token = Token();
        return token.IsEmpty ? throw Truncated(what) : Decode(token);
    }

    public int Count(string what) => FieldArrays.Index(Number(Token(), what), what);

    /// <summary>Passes the next word if it is this one, in any case.</summary>
    public bool Accept(string word)
    {
        var start = position;
        if (Ascii.EqualsIgnoreCase(Token(), word))
        {
            return true;
        }
        position = start;
        return false;
    }

    /// <summary>The rest of the line, trimmed.</summary>
    public string Line()
    {
        var rest = bytes.AsSpan(position);
        var end = rest.IndexOf((byte)'\n');
        var line = end < 0 ? rest : rest[..(end + 1)];
        position += line.Length;
        return Decode(line).Trim();
    }

    public ReadOnlySpan<byte> Take(double count, string what)
    {
        if (count > Remaining)
        {
            throw Truncated(what);
        }
        var taken = bytes.AsSpan(position, (int)count);
        position += taken.Length;
        return taken;
    }

    public FieldArray Array(long count, string what)
    {
        // Each number but the last takes a digit and a space.
        if (count > (Remaining + 1) / 2)
        {
            throw Truncated(what);
        }
        Limits.Require(count, Limits.FieldNumbers, $"numbers in {what}");
        var values = new double[count];
        var digits = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var token = Token();
            values[i] = Number(token, what);
            if (token.Length > digits)
            {
                digits = Math.Max(digits, Digits(token));
            }
        }
        return new(1, values) { Digits = digits };
    }

    public static InputException Truncated(string what) =>
        new($"the file ends within {what}: it is truncated, or claims more than it holds");

    private static double Number(ReadOnlySpan<byte> token, string what)
    {
        if (token.IsEmpty)
        {
            throw Truncated(what);
        }
        if (int.TryParse(token, NumberStyles.None, CultureInfo.InvariantCulture, out var whole))
        {
            return whole;
        }
        if (double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
        {
            return value;
        }
        var text = Decode(token);
        if (text.Contains(',') || !Numbers.TryParse(text, out value))
        {
            throw new InputException($"{what}: a number is needed, and '{text.Shortened()}' is not one");
        }
        return value;
    }

    private static int Digits(ReadOnlySpan<byte> token)
    {
        var significant = token.TrimStart("+-0."u8);
        var end = significant.IndexOfAnyExceptInRange((byte)'.', (byte)'9');
        var mantissa = end < 0 ? significant : significant[..end];
        return mantissa.Length - mantissa.Count((byte)'.');
    }

    private static string Decode(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetString(text[..Math.Min(text.Length, LongestWord)]);

    private ReadOnlySpan<byte> Token()
    {
        SkipSpace();
        var start = position;
        while (position < bytes.Length && bytes[position] > ' ')
        {
            position++;
        }
        return bytes.AsSpan(start..position);
    }

    private void SkipSpace()
    {
        while (position < bytes.Length && bytes[position] <= ' ')
        {
            position++;
        }
    }
}

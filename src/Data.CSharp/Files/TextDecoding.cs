using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace ArSelect.Data;

/// <summary>
/// Bytes to text: by the byte-order mark, else UTF-16 by its zero bytes, else UTF-8 if valid, else Windows-1252.
/// </summary>
internal static class TextDecoding
{
    public static string Decode(Stream stream) => PlainAscii(stream) ?? Decode(Sources.Head(stream, stream.Length));

    /// <summary>
    /// Most large files are ASCII, and widening them a block at a time spares a copy of the whole. Null for any other.
    /// </summary>
    private static string? PlainAscii(Stream stream)
    {
        bool plain = true;
        stream.Position = 0;
        string text = string.Create(
            (int)stream.Length,
            new byte[1 << 16],
            (rest, buffer) =>
            {
                while (plain && !rest.IsEmpty)
                {
                    var block = buffer.AsSpan(0, stream.Read(buffer, 0, Math.Min(buffer.Length, rest.Length)));
                    plain =
                        !block.IsEmpty && !block.Contains((byte)0) && Ascii.ToUtf16(block, rest, out _) == OperationStatus.Done;
                    rest = rest[block.Length..];
                }
            }
        );
        return plain ? text : null;
    }

    private static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = EncodingOf(bytes);
        string text = encoding.GetString(bytes.StartsWith(encoding.Preamble) ? bytes[encoding.Preamble.Length..] : bytes);
        return text.Contains('\0', StringComparison.Ordinal)
            ? throw new UserError(
                "The file holds NUL bytes, so it is not text, and it is not a workbook. Give CSV, plain text, JSON, .xlsx or "
                    + ".xls; unpack it first unless it is packed once, by gzip or zip."
            )
            : text;
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> bytes)
    {
        foreach (var marked in new[] { Encoding.UTF32, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            if (bytes.StartsWith(marked.Preamble))
                return marked;
        }

        // Digits in UTF-16 have a zero in every other byte.
        int[] zeros = [0, 0];
        int looked = Math.Min(bytes.Length, 4096);
        for (int i = 0; i < looked; i++)
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        if (zeros.Max() > looked / 4)
            return zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;

        // The Windows code pages agree on digits, separators and the no-break space, so a wrong guess can garble only a name.
        return Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }
}

using System.Runtime.InteropServices;
using System.Text;
using ArSelect.Reports;

namespace ArSelect.Cli.Hosting;

/// <summary>
/// The bytes that cross between a host and the engine. A value is a tag, a count and that many items: <c>d</c> for doubles,
/// <c>b</c> for bytes, <c>t</c> for texts, and <c>l</c> for pairs of a text and a value. A text is its length and its UTF-8.
/// Counts and lengths have 32 bits, and all is little-endian. A reply starts with its own length, in 64 bits.
/// </summary>
internal static class Wire
{
    private const int HeadSize = 1 + sizeof(int);

    /// <summary>The next request; null once the host has closed the stream.</summary>
    public static Fields? ReadRequest(BinaryReader reader)
    {
        try
        {
            return (Fields)Read(reader);
        }
        catch (EndOfStreamException)
        {
            return null;
        }
    }

    public static void WriteReply(BinaryWriter writer, Fields reply)
    {
        writer.Write(SizeOf(reply));
        Write(writer, reply);
        writer.Flush();
    }

    public static object Read(BinaryReader reader)
    {
        var (tag, count) = ((char)reader.ReadByte(), reader.ReadInt32());
        switch (tag)
        {
            case 'd':
                return ReadArray<double>(reader, count);
            case 'b':
                return ReadArray<byte>(reader, count);
            case 't':
                return Enumerable.Range(0, count).Select(_ => ReadText(reader)).ToArray();
            case 'l':
                Fields fields = [];
                for (int i = 0; i < count; i++)
                    fields[ReadText(reader)] = Read(reader);
                return fields;
            default:
                throw new InvalidDataException("The request is not in this engine's format. Install the package again.");
        }
    }

    /// <summary>Writes a value. One text or number is written as a list of one.</summary>
    public static void Write(BinaryWriter writer, object? value)
    {
        void Head(char tag, int count)
        {
            writer.Write((byte)tag);
            writer.Write(count);
        }

        switch (AsList(value))
        {
            case double[] numbers:
                Head('d', numbers.Length);
                writer.Write(MemoryMarshal.AsBytes(numbers.AsSpan()));
                break;
            case byte[] bytes:
                Head('b', bytes.Length);
                writer.Write(bytes);
                break;
            case string[] texts:
                Head('t', texts.Length);
                Array.ForEach(texts, text => WriteText(writer, text));
                break;
            case Fields fields:
                Head('l', fields.Count);
                foreach (var (name, field) in fields)
                {
                    WriteText(writer, name);
                    Write(writer, field);
                }

                break;
        }
    }

    private static object AsList(object? value) =>
        value switch
        {
            null => Array.Empty<string>(),
            string text => new[] { text },
            double number => new[] { number },
            _ => value,
        };

    private static long SizeOf(object? value) =>
        HeadSize
        + AsList(value) switch
        {
            double[] numbers => sizeof(double) * numbers.LongLength,
            byte[] bytes => bytes.Length,
            string[] texts => texts.Sum(SizeOfText),
            var fields => ((Fields)fields).Sum(field => SizeOfText(field.Key) + SizeOf(field.Value)),
        };

    private static long SizeOfText(string text) => sizeof(int) + Encoding.UTF8.GetByteCount(text);

    private static T[] ReadArray<T>(BinaryReader reader, int count)
        where T : struct
    {
        // A span of bytes holds at most 2 GB.
        const int Piece = 1 << 24;
        var items = GC.AllocateUninitializedArray<T>(count);
        for (int done = 0; done < count; done += Math.Min(Piece, count - done))
            reader.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan(done, Math.Min(Piece, count - done))));
        return items;
    }

    private static string ReadText(BinaryReader reader) => Encoding.UTF8.GetString(ReadArray<byte>(reader, reader.ReadInt32()));

    private static void WriteText(BinaryWriter writer, string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }
}

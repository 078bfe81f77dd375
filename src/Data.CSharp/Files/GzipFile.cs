using System.IO.Compression;

namespace ArSelect.Data;

/// <summary>
/// Unpacks gzip (RFC 1952): one member or several, each ending in its checksum and size, and perhaps zeros as padding.
/// GZipStream checks each ending that it reaches, but stops quietly where the bytes run out or no member follows. So a member
/// of our own is put after the file's. Its content comes out last only if all before it were whole.
/// </summary>
internal static class GzipFile
{
    // A member may itself end in zeros, an empty one in nine: the last byte of its data, its checksum and its size.
    private const int MostOwnZeros = 9;

    // A run of one letter is never stored as it is, so a member that was cut short cannot copy it out of ours.
    private static readonly byte[] EndMark = [.. Enumerable.Repeat((byte)'~', 100)];
    private static readonly byte[] EndMember = Packed(EndMark);

    public static MemoryStream Unpack(Stream stream, Remarks remarks)
    {
        foreach (long end in PossibleEnds(stream))
        {
            if (UnpackUpTo(stream, end) is not { } content)
                continue;

            // Later members that were lost to zeros look just like padding.
            if (end < stream.Length)
                remarks.Notes.Add($"Took the {stream.Length - end:N0} zero byte(s) after the gzip's end for padding.");
            return content;
        }

        throw Packing.Damaged();
    }

    /// <summary>Where the last member may end and the padding start, the likeliest place first.</summary>
    private static IEnumerable<long> PossibleEnds(Stream stream)
    {
        long first = LengthWithoutZeros(stream);
        if (stream.Length - first <= MostOwnZeros)
            yield return stream.Length;
        for (long end = first; end < stream.Length && end <= first + MostOwnZeros; end++)
            yield return end;
    }

    private static long LengthWithoutZeros(Stream stream)
    {
        var buffer = new byte[1 << 12];
        for (long end = stream.Length; end > 0; end -= buffer.Length)
        {
            var block = buffer.AsSpan(0, (int)Math.Min(buffer.Length, end));
            stream.Position = end - block.Length;
            stream.ReadExactly(block);
            if (block.LastIndexOfAnyExcept((byte)0) is >= 0 and int last)
                return end - block.Length + last + 1;
        }

        return 0;
    }

    /// <summary>The content of the bytes before some place; null unless they are whole members.</summary>
    private static MemoryStream? UnpackUpTo(Stream stream, long end)
    {
        try
        {
            byte[] bytes = Packing.Whole(() => new GZipStream(new WithEndMember(stream, end), CompressionMode.Decompress));
            return bytes.AsSpan().EndsWith(EndMark) ? new(bytes, 0, bytes.Length - EndMark.Length) : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private static byte[] Packed(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
            packer.Write(content);
        return packed.ToArray();
    }

    /// <summary>The bytes of a file up to some place, and then our own member.</summary>
    private sealed class WithEndMember(Stream file, long end) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => end + EndMember.Length;

        public override long Position { get; set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            if (Position < end)
            {
                file.Position = Position;
                count = file.Read(buffer, offset, (int)Math.Min(count, end - Position));
            }
            else
            {
                count = (int)Math.Min(count, Length - Position);
                Array.Copy(EndMember, Position - end, buffer, offset, count);
            }

            Position += count;
            return count;
        }

        public override void Flush() { }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}

using System.IO.Compression;
using System.IO.Hashing;

namespace ArSelect.Data;

/// <summary>Unpacks gzip, or a zip of one file. The size limit applies to what comes out, and so does the checksum.</summary>
internal static class Packing
{
    /// <summary>The file inside; null if the stream is not packed, or is a workbook.</summary>
    public static Stream? Unpack(Stream stream, Remarks remarks)
    {
        try
        {
            return Sources.Head(stream, 4) switch
            {
                [0x1F, 0x8B, ..] => GzipFile.Unpack(stream, remarks),
                [0x50, 0x4B, 3, 4] or [0x50, 0x4B, 5, 6] => Zip(stream, remarks),
                _ => null,
            };
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw Damaged();
        }
    }

    /// <summary>An entry's bytes. The zip library does not check them, and a changed digit must not pass.</summary>
    public static MemoryStream Checked(ZipArchiveEntry entry)
    {
        if (entry.Length is < 0 or > Sources.Limit)
            throw Sources.TooLarge("The file, unpacked,");
        byte[] bytes = Whole(entry.Open);
        return bytes.Length == entry.Length && Crc32.HashToUInt32(bytes) == entry.Crc32 ? new(bytes) : throw Damaged();
    }

    private static MemoryStream? Zip(Stream stream, Remarks remarks)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.GetEntry("[Content_Types].xml") is not null || archive.GetEntry("xl/workbook.xml") is not null)
            return null;
        if (archive.GetEntry("content.xml") is not null)
            throw new UserError("The file is an OpenDocument file. Save it as .xlsx or CSV.");

        // Folders are entries too, and macOS adds hidden files of its own.
        ZipArchiveEntry[] files = [.. archive.Entries.Where(entry => entry.Name is [not '.', ..])];
        if (files is not [var only])
        {
            string names = UserError.Some([.. files.Select(file => UserError.Quote(file.FullName))]);
            throw new UserError(
                files.Length == 0
                    ? "The zip holds no file. Give one that holds the series."
                    : $"The zip holds {files.Length} files: {names}. Unpack it, and give the one that holds the series."
            );
        }

        remarks.Notes.Add($"Read {UserError.Quote(only.FullName)} from the zip.");
        return only.IsEncrypted ? throw Damaged() : Checked(only);
    }

    /// <summary>Unpacks twice: first only to count, so that a file past the limit is refused without taking memory.</summary>
    public static byte[] Whole(Func<Stream> open)
    {
        long length = 0;
        var block = new byte[1 << 16];
        using (var counted = open())
        {
            for (int count; (count = counted.Read(block)) > 0;)
            {
                length += count;
                if (length > Sources.Limit)
                    throw Sources.TooLarge("The file, unpacked,");
            }
        }

        var bytes = GC.AllocateUninitializedArray<byte>((int)length);
        using var source = open();
        source.ReadExactly(bytes);
        return bytes;
    }

    public static UserError Damaged() =>
        new("The packed file or workbook is damaged, cut short or locked. Fetch it again, or save it without a password.");
}

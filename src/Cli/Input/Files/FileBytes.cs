namespace ArSelect.Cli.Input;

/// <summary>Reads a file, standard input or a built-in example, within the size limit.</summary>
internal static class FileBytes
{
    public const int Limit = 1_000_000_000;

    public static readonly string[] Examples = ["sunspots", "nile"];

    public static byte[] OfExample(string name)
    {
        using var stream = typeof(FileBytes).Assembly.GetManifestResourceStream(name.ToLowerInvariant() + ".csv")
            ?? throw new UserError($"Unknown example {UserError.Quote(name)}. The known ones are {string.Join(", ", Examples)}.");
        return OfStream(stream, name);
    }

    public static byte[] OfFile(string path)
    {
        if (Directory.Exists(path))
            throw new UserError($"'{path}' is a folder. Give a file.");
        try
        {
            // A spreadsheet program keeps its file open for writing.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return OfStream(stream, $"'{path}'");
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new UserError($"The file '{path}' was not found. Check its name and folder.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UserError($"Cannot read '{path}': {error.Message}");
        }
    }

    public static byte[] OfStream(Stream stream, string name)
    {
        long length = stream.CanSeek ? stream.Length - stream.Position : 0;
        if (length > Limit)
            throw TooLarge(name);
        if (length > 0)
        {
            var whole = GC.AllocateUninitializedArray<byte>((int)length);
            int read = stream.ReadAtLeast(whole, whole.Length, throwOnEndOfStream: false);
            return read == whole.Length ? whole : whole[..read];
        }

        using var bytes = new MemoryStream();
        var block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            if (bytes.Length + count > Limit)
                throw TooLarge(name);
            bytes.Write(block, 0, count);
        }

        return bytes.ToArray();
    }

    public static UserError TooLarge(string name) => new($"{name} is larger than the limit of 1 GB. Split it, or keep only the columns that you need.");
}

namespace ArSelect.Data;

/// <summary>Opens a file, standard input or a built-in example as a stream that can seek and is within the size limit.</summary>
internal static class Sources
{
    public const int Limit = 1_000_000_000;

    public static readonly string[] Examples = ["sunspots", "nile"];

    public static Stream OfExample(string name) =>
        typeof(Sources).Assembly.GetManifestResourceStream(name.ToLowerInvariant() + ".csv")
        ?? throw new UserError($"Unknown example {UserError.Quote(name)}. The known ones are {string.Join(", ", Examples)}.");

    public static Stream OfFile(string path)
    {
        try
        {
            string resolved = RealPath.ForOpening(path);
            if (Directory.Exists(resolved))
                throw new UserError($"'{path}' is a folder. Give a file.");

            // A spreadsheet program keeps its file open for writing.
            var file = new FileStream(resolved, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            if (file is { CanSeek: true, Length: > 0 and <= Limit })
                return file;
            using (file)
                return file is { CanSeek: true, Length: > Limit } ? throw TooLarge($"'{path}'") : OfPipe(file, $"'{path}'");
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

    public static Stream OfPipe(Stream pipe, string name)
    {
        var copy = new MemoryStream();
        var block = new byte[1 << 16];
        for (int count; (count = pipe.Read(block)) > 0;)
        {
            if (copy.Length + count > Limit)
                throw TooLarge(name);
            copy.Write(block, 0, count);
        }

        return copy;
    }

    /// <summary>Up to so many bytes from the start.</summary>
    public static ReadOnlySpan<byte> Head(Stream stream, long count)
    {
        var bytes = new byte[Math.Min(count, stream.Length)];
        stream.Position = 0;
        int read = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return bytes.AsSpan(0, read);
    }

    public static UserError TooLarge(string name) =>
        new($"{name} is larger than the limit of 1 GB. Split it, or keep only the columns that you need.");
}

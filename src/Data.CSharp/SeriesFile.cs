namespace ArSelect.Data;

/// <summary>
/// The series in a text file or a workbook, read as the command line reads it. What cannot be read throws a
/// <see cref="FormatException"/> that names the cause and the remedy. A flag in a message is the <see cref="ReadOptions"/>
/// property of the same name.
/// </summary>
/// <example>
/// <code>
/// var file = SeriesFile.Read("sales.csv", new() { Column = "sales" });
/// Console.WriteLine(file);   // what was read, and what may be wrong with it
/// Console.WriteLine(AutoForecast.With(new(), file.Series[0].Values, horizon: 12));
/// </code>
/// </example>
public sealed class SeriesFile
{
    private SeriesFile(DataFile file)
    {
        Content = file;
        Series = Array.AsReadOnly(file.Series.Select(series => new DatedSeries(file, series)).ToArray());
    }

    /// <summary>The file's name.</summary>
    public string Source => Content.Source;

    /// <summary>One series, or many if the options ask for a layout or a column of names.</summary>
    public IReadOnlyList<DatedSeries> Series { get; }

    /// <summary>What the reader did with the file as a whole.</summary>
    public IReadOnlyList<string> Notes => Content.Remarks.Notes.AsReadOnly();

    /// <summary>What may be wrong with the file as a whole. Each series has its own too.</summary>
    public IReadOnlyList<string> Warnings => Content.Remarks.Warnings.AsReadOnly();

    internal DataFile Content { get; }

    /// <summary>Reads a file. Whatever the options leave out is worked out from it.</summary>
    public static SeriesFile Read(string path, ReadOptions? options = null) =>
        Of(Path.GetFileName(path), () => Sources.OfFile(path), options);

    /// <summary>Reads the rest of a stream, and leaves it open.</summary>
    public static SeriesFile Read(Stream stream, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Of("the stream", () => Sources.OfPipe(stream, "The stream"), options);
    }

    /// <summary>A built-in series: <c>sunspots</c> or <c>nile</c>.</summary>
    public static SeriesFile Example(string name) => Of($"the example {name}", () => Sources.OfExample(name), null);

    /// <summary>A line for each series, and then the remarks on the file.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            [
                .. Series.Select(series => series.ToString()),
                .. Notes.Select(note => $"Note: {note}"),
                .. Warnings.Select(warning => $"Warning: {warning}"),
            ]
        );

    private static SeriesFile Of(string source, Func<Stream> open, ReadOptions? options) =>
        Invariantly.Run(() =>
        {
            using var stream = open();
            return new SeriesFile(SeriesReader.Read(source, stream, options ?? new()));
        });
}

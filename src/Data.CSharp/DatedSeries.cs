namespace ArSelect.Data;

/// <summary>One series, oldest value first, with its times if it has any.</summary>
public sealed class DatedSeries
{
    internal DatedSeries(DataFile file, SourceSeries series)
    {
        File = file;
        Content = series;
    }

    /// <summary>The name of its column or row.</summary>
    public string Name => Content.Name;

    /// <summary>
    /// The values, with NaN at the gaps under <see cref="MissingRule.Model"/>. They are a <see cref="TimeSeries"/>, so they bring
    /// their times to any model that they are given to. Throws if there is an <see cref="Error"/>.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The series could not be read; in a <see cref="Batch"/> that is this one item's error.
    /// </exception>
    public IReadOnlyList<double> Values => field ??= Content.Usable().Timed;

    /// <summary>
    /// The calendar cycles that its times show, as 12 for months; empty for years, and null if they do not tell.
    /// </summary>
    public IReadOnlyList<int>? Periods => Content.Times?.Periods;

    /// <summary>The columns that <see cref="ReadOptions.Regressors"/> named, with their future values.</summary>
    public IReadOnlyList<Regressor> Regressors => Content.Regressors;

    /// <summary>What the reader did with this series.</summary>
    public IReadOnlyList<string> Notes => Content.Remarks.Notes.AsReadOnly();

    /// <summary>What may be wrong with it.</summary>
    public IReadOnlyList<string> Warnings => Content.Remarks.Warnings.AsReadOnly();

    /// <summary>In a file of many series, why this one could not be read; otherwise null.</summary>
    public string? Error => Content.Error;

    internal DataFile File { get; }

    internal SourceSeries Content { get; }

    /// <summary>Wraps an array or a <see cref="TimeSeries"/>, so that a result computed from it can be reported too.</summary>
    public static DatedSeries Of(IEnumerable<double> values, string name = "series")
    {
        var series = new SourceSeries(name, [.. values], (values as TimeSeries)?.Times, new());
        return new(new("memory", [series], new()), series);
    }

    /// <summary>
    /// The time of the value at an index from 0, as in 2024-03. Past the end it is a forecast's time. Null if it is not known.
    /// </summary>
    public string? TimeAt(int index) => Invariantly.Run(() => Content.Times?.Label(index));

    /// <summary>The name, the length and the span of time, and then any remarks.</summary>
    public override string ToString()
    {
        int count = Content.Values.Length;
        string span = TimeAt(0) is string first ? $", {first} to {TimeAt(count - 1)}" : "";
        return string.Join(
            '\n',
            [
                $"{Name}: {Error ?? $"{count} values{span}"}",
                .. Notes.Select(note => $"Note: {note}"),
                .. Warnings.Select(warning => $"Warning: {warning}"),
            ]
        );
    }
}

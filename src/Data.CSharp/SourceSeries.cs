using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// A series as read, oldest value first and with NaN at any gaps; or, in a batch, the reason why it could not be read.
/// </summary>
internal sealed record SourceSeries(string Name, double[] Values, Timeline? Times, Remarks Remarks, string? Error = null)
{
    public IReadOnlyList<Regressor> Regressors { get; init; } = [];

    /// <summary>If gaps were filled by interpolation, the values as they were read.</summary>
    public double[]? Unfilled { get; init; }

    /// <summary>How many values were excluded on request.</summary>
    public int Excluded { get; init; }

    /// <summary>Whether its gaps may lie in excluded ranges, so that no model refuses them.</summary>
    public bool HasExclusions { get; init; }

    /// <summary>Whether it alone was read under <see cref="MissingRule.Model"/>, so that its model must allow gaps.</summary>
    public bool KeepsGaps { get; init; }

    /// <summary>The values with their times and regressors, as models take them.</summary>
    public TimeSeries Timed =>
        new(Values) { Times = Times, Regressors = Regressors, Unfilled = Unfilled, HasExclusions = HasExclusions };

    public int Gaps => Values.AsSpan().Count(double.NaN);

    /// <summary>Where the value at an index is in the file, for a message.</summary>
    public Func<int, string> Where { get; init; } = index => $"value {index + 1}";

    /// <summary>The series as a model took it, on its local clock, with what was done to put it there.</summary>
    public SourceSeries As(TimeSeries taken)
    {
        var remarks = new Remarks();
        remarks.Notes.AddRange([.. Remarks.Notes, .. taken.Notes]);
        remarks.Warnings.AddRange([.. Remarks.Warnings, .. taken.Warnings.Select(warning => warning.Message)]);
        remarks.Hints.AddRange(Remarks.Hints);
        return new(Name, taken.Numbers, taken.Times, remarks) { Regressors = taken.Regressors, Unfilled = taken.Unfilled };
    }

    /// <summary>The series if it was read; otherwise its error, as the refusal that a batch keeps.</summary>
    public SourceSeries Usable() => Error is null ? this : throw new ArgumentException(Error);
}

/// <summary>All that a file gave.</summary>
internal sealed record DataFile(string Source, IReadOnlyList<SourceSeries> Series, Remarks Remarks)
{
    /// <summary>Whether it was read as many series, each of which may fail alone.</summary>
    public bool IsBatch { get; init; }

    /// <summary>If the series came from a frame, where they were in it.</summary>
    public FramePlaces? Places { get; init; }

    /// <summary>The file after a check of each series. In a batch, a series' fault is its own.</summary>
    public DataFile Checked(Action<SourceSeries> check)
    {
        SourceSeries Passed(SourceSeries series)
        {
            if (series.Error is null)
                check(series);
            return series;
        }

        return this with
        {
            Series =
            [
                .. Series.Select(series => IsBatch ? SeriesValues.ReadOrFail(series.Name, () => Passed(series)) : Passed(series)),
            ],
        };
    }
}

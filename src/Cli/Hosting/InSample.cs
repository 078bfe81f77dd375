using ArSelect.Data;
using ArSelect.Reports;

namespace ArSelect.Cli.Hosting;

/// <summary>A model's series as it took it, with its fitted values, and where those belong in the host's frame.</summary>
internal static class InSample
{
    /// <summary>A row for each value, with room for its time.</summary>
    public static Table Table(SeriesView view)
    {
        var model = ((ModelView)view).Model;
        object?[] RowOf(double value, double error) => [null, value, value - error, error];
        return new(["time", "value", "fitted", "residual"], model.Series.Observed.Zip(model.FitErrors(), RowOf));
    }

    /// <summary>The frame's row of each value; NaN for a time that had none, and once for a series that failed.</summary>
    public static double[] Rows(IEnumerable<SeriesView?> views, FramePlaces? places) =>
        places is null ? [] : [.. views.Zip(places.Rows, RowsOf).SelectMany(rows => rows)];

    private static double[] RowsOf(SeriesView? view, int[] rows)
    {
        if (view?.Series.Times is not { } times)
            return [double.NaN];
        double[] given = times.Stamps.Positions;
        if (given.AsSpan().SequenceEqual(times.Positions))
            return Array.ConvertAll(rows, row => (double)row);

        // Rows that share a time are taken in turn.
        var unused = given
            .Zip(rows)
            .GroupBy(cell => cell.First, cell => cell.Second)
            .ToDictionary(own => own.Key, own => new Queue<int>(own));
        double RowAt(double time) => unused.TryGetValue(time, out var queue) && queue.TryDequeue(out int row) ? row : double.NaN;
        return Array.ConvertAll(times.Positions, RowAt);
    }
}

namespace ArSelect.Links;

/// <summary>
/// The rows of one regression. Most series make one, with a row for each value. A long series of times of day makes one for each
/// hour, with a row for each day: the year, a holiday or the weather act differently at night and at noon.
/// </summary>
/// <param name="Backdrop">What is known of the times.</param>
/// <param name="Hour">The hour of the day; 0 if the rows are not parted by it.</param>
/// <param name="Times">The first time of each row.</param>
/// <param name="Counts">How many consecutive times each row is the mean of.</param>
/// <param name="Days">The day of each row; zeros if there are no dates.</param>
internal sealed record Rows(Backdrop Backdrop, int Hour, long[] Times, int[] Counts, int[] Days)
{
    public const int Hours = 24;

    public int Length => Times.Length;

    /// <summary>A row for each of some consecutive times, in one set or in one for each hour.</summary>
    public static Rows[] Of(Backdrop backdrop, long time, int count, bool byHour) =>
        Sorted(backdrop, time, count, byHour, averaged: false);

    /// <summary>The same with the times of one day, or of one hour of it, as one row.</summary>
    public static Rows[] Averaged(Backdrop backdrop, long time, int count, bool byHour) =>
        Sorted(backdrop, time, count, byHour, averaged: true);

    /// <summary>Each row's mean of some values, of which the first is at a given time. It is NaN if any of them is.</summary>
    public double[] Means(ReadOnlySpan<double> values, long time)
    {
        var means = new double[Length];
        for (int row = 0; row < means.Length; row++)
        {
            double sum = 0;
            foreach (double value in values.Slice((int)(Times[row] - time), Counts[row]))
                sum += value;
            means[row] = sum / Counts[row];
        }

        return means;
    }

    /// <summary>The first row whose day is not before a given one.</summary>
    public int From(int day)
    {
        int row = Array.BinarySearch(Days, day);
        while (row > 0 && Days[row - 1] == day)
            row--;
        return row < 0 ? ~row : row;
    }

    private static Rows[] Sorted(Backdrop backdrop, long time, int count, bool byHour, bool averaged)
    {
        var axis = backdrop.Days;
        var sets = new (List<long> Times, List<int> Counts, List<int> Days)?[byHour ? Hours : 1];
        for (long t = time; t < time + count; t++)
        {
            int day = axis?.DayOf(t) ?? 0;
            var (times, counts, days) = sets[byHour ? axis!.HourOf(t) : 0] ??= ([], [], []);
            if (averaged && days is [.., int last] && last == day)
            {
                counts[^1]++;
                continue;
            }

            times.Add(t);
            counts.Add(1);
            days.Add(day);
        }

        Rows? Finished((List<long> Times, List<int> Counts, List<int> Days)? set, int hour) =>
            set is var (times, counts, days) ? new(backdrop, hour, [.. times], [.. counts], [.. days]) : null;
        return [.. sets.Select(Finished).OfType<Rows>()];
    }
}

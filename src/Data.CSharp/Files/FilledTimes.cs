namespace ArSelect.Data;

/// <summary>
/// Mends times that were filled down or across a sheet. An hour is 1/24 of a day, which no binary number is, so adding it
/// again and again drifts: 03:00:00 becomes 02:59:59.997. A run of times is rounded only as a whole, so that real fractions
/// of a second stay.
/// </summary>
internal static class FilledTimes
{
    // A serial date kept to 15 digits is off by up to 4.3 µs more with each step. The floor allows for a run that was cut out
    // of a longer one.
    private const double DriftPerStep = 5e-6;
    private const double LeastDrift = 0.01;

    // Times that are not on a unit come within a tenth of it only one time in five.
    private const double MostDriftInUnits = 0.1;

    // The rest may be other times in the same column, such as that of an export.
    private const double ShareOnUnit = 0.9;

    // Clock times that are filled past midnight count on in days from 1900 or 1904. No sheet fills years of them.
    private const int LastYearOfClocks = 1905;

    public static void Tidy(List<PlacedCell> cells)
    {
        var columns = Enumerable.Range(0, cells.Count).Where(i => cells[i].Cell.Time is not null).ToLookup(i => cells[i].Column);
        var down = columns.Where(column => column.Count() >= Workbook.Fewest);
        var across = columns.Except(down).SelectMany(column => column).GroupBy(i => cells[i].Row);
        foreach (int[] run in down.Concat(across).Select(run => run.ToArray()))
        {
            KeepClocks(cells, run);
            RemoveDrift(cells, run);
        }
    }

    /// <summary>After 23:00 the sheet shows 00:00 and 01:00, though it stores them as times on later days.</summary>
    private static void KeepClocks(List<PlacedCell> cells, int[] run)
    {
        if (run.Count(i => cells[i].Cell.IsClock) < 2)
            return;
        foreach (int i in run)
        {
            if (cells[i].Cell is { IsClock: false, Time: { Year: >= 1899 and <= LastYearOfClocks } time })
                cells[i] = cells[i] with { Cell = SheetCell.OfClock(time) };
        }
    }

    private static void RemoveDrift(List<PlacedCell> cells, int[] run)
    {
        DateTime[] times = Array.ConvertAll(run, i => cells[i].Cell.Time!.Value);
        if (Array.TrueForAll(times, time => time.Millisecond == 0))
            return;
        if ((Rounded(times, TimeSpan.FromMinutes(1)) ?? Rounded(times, TimeSpan.FromSeconds(1))) is not { } rounded)
            return;
        foreach (var (i, time) in run.Zip(rounded))
            cells[i] = cells[i] with { Cell = cells[i].Cell.IsClock ? SheetCell.OfClock(time) : SheetCell.OfDate(time) };
    }

    /// <summary>The times on whole units; null if they are further off than drift explains, or if two would become one.</summary>
    private static DateTime[]? Rounded(DateTime[] times, TimeSpan unit)
    {
        double drift = Math.Min(LeastDrift + (DriftPerStep * times.Length), MostDriftInUnits * unit.TotalSeconds);
        DateTime Nearest(DateTime time) =>
            new(Math.Min((time.Ticks + (unit.Ticks / 2)) / unit.Ticks * unit.Ticks, DateTime.MaxValue.Ticks));
        bool IsOnUnit(DateTime time) => Math.Abs((time - Nearest(time)).TotalSeconds) <= drift;
        if (times.Count(IsOnUnit) < ShareOnUnit * times.Length)
            return null;

        // Only neighbours are compared: series that stand one below another may have drifted apart at the same time.
        DateTime[] rounded = Array.ConvertAll(times, time => IsOnUnit(time) ? Nearest(time) : time);
        bool JoinsPrevious(int i) => rounded[i] == rounded[i - 1] && times[i] != times[i - 1];
        return Enumerable.Range(1, times.Length - 1).Any(JoinsPrevious) ? null : rounded;
    }
}

using System.Globalization;
using ArSelect.Series;
using Calendar = ArSelect.Series.Calendar;

namespace ArSelect.Reports;

/// <summary>Round times within a stretch of a series: whole decades, years, months, days or hours.</summary>
internal static class TimeTicks
{
    private const double Second = 1000;
    private const double Minute = 60 * Second;
    private const double Hour = 60 * Minute;
    private const double Day = 24 * Hour;
    private const double Month = 365.25 / 12 * Day;

    private static readonly int[] MonthSteps = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000, 24_000, 60_000];

    // Day 0 is a Monday, so weeks start on one.
    private static readonly double[] ShortSteps =
    [
        .. new[] { 1.0, 2, 5, 10, 20, 50, 100, 200, 500 },
        .. new[] { 1, 2, 5, 10, 15, 30 }.Select(count => count * Second),
        .. new[] { 1, 2, 5, 10, 15, 30 }.Select(count => count * Minute),
        .. new[] { 1, 2, 3, 6, 12 }.Select(count => count * Hour),
        .. new[] { 1, 2, 7, 14 }.Select(count => count * Day),
    ];

    /// <summary>Ticks between two indices that fit some width in pixels. One may fall between two values.</summary>
    public static (double Index, string Label)[] Between(Timeline times, int first, int last, double width)
    {
        double[] positions = [.. Enumerable.Range(first, last - first + 1).Select(times.Position).OfType<double>()];
        if (positions.Length < 2 || Spacing.Direction(positions) <= 0)
            return [];

        // Ticks are at round local times, and a repeated hour has them in its first pass.
        double latest = double.NegativeInfinity;
        if (times.Stamps.Zone is { } zone)
            positions = Array.ConvertAll(positions, instant => latest = Math.Max(latest, zone.LocalAt(instant)));
        var ticks =
            times.Scale == TimeScale.Number
                ? Numbers(positions[0], positions[^1], Math.Abs(Spacing.Step(positions)), width)
                : Dates(times, positions[0], positions[^1], Math.Abs(Spacing.Step(positions)), width);
        (double Index, string Label)[] placed =
        [
            .. ticks
                .Where(tick => tick.Position >= positions[0] && tick.Position <= positions[^1])
                .Select(tick => (first + IndexOf(positions, tick.Position), tick.Label)),
        ];

        // Where times are skipped, several round ones fall between two values, and only the last is kept.
        double pixels = width / (last - first);
        return
        [
            .. placed.Where(
                (tick, i) => i == placed.Length - 1 || (placed[i + 1].Index - tick.Index) * pixels >= 7 * tick.Label.Length
            ),
        ];
    }

    private static double IndexOf(double[] positions, double position)
    {
        int found = Array.BinarySearch(positions, position);
        int after = ~found;
        return found >= 0 ? found : after - ((positions[after] - position) / (positions[after] - positions[after - 1]));
    }

    private static IEnumerable<double> Multiples(double step, double from, double to) =>
        Enumerable.Range(0, (int)Math.Min((to - from) / step, 1000) + 1).Select(i => (Math.Ceiling(from / step) + i) * step);

    private static IEnumerable<(double Position, string Label)> Numbers(double from, double to, double finest, double width)
    {
        double least = Math.Max((to - from) * (to < 1e7 ? 75 : 120) / width, Math.Min(finest, 1));
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = power * Array.Find([1.0, 2, 5, 10], factor => factor * power >= least);
        return Multiples(step, from, to).Select(time => (time, (time + 0.0).ToString("G15", CultureInfo.InvariantCulture)));
    }

    private static IEnumerable<(double Position, string Label)> Dates(
        Timeline times,
        double from,
        double to,
        double finest,
        double width
    )
    {
        var scale = times.Scale;
        bool isWeekdays = times.Schedule is { IsWeekdays: true };
        double start = Milliseconds(scale, from);
        double end = Milliseconds(scale, to);
        double perPixel = (end - start) / width;
        double unit = scale == TimeScale.Millisecond ? finest : Day;
        string sample = times.Label(0) ?? "";
        bool isClock = !sample.Contains('-', StringComparison.Ordinal);
        foreach (double step in scale == TimeScale.Month ? [] : ShortSteps)
        {
            string format = Format(step, isClock);
            string Written(double time) => Calendar.DateOf(time).ToString(format, CultureInfo.InvariantCulture);
            if (
                step >= Math.Min(unit, Day)
                && step >= perPixel * (30 + (7 * format.Length))
                && !(isWeekdays && step == 2 * Day)
            )
            {
                return Multiples(step, start, end)
                    .Where(time => time <= end && !(isWeekdays && time / Day % 7 >= 5))
                    .Select(time => (Position(scale, time), Written(time)));
            }
        }

        bool isQuarterly = sample.Contains('Q', StringComparison.Ordinal);
        double shortest = scale == TimeScale.Month ? Math.Min(finest, 12) : 1;
        int months = MonthSteps.FirstOrDefault(
            step => step >= shortest && step * Month >= perPixel * (step < 12 ? 80 : 65),
            MonthSteps[^1]
        );
        double MonthOf(double time) => (12 * Calendar.DateOf(time).Year) + Calendar.DateOf(time).Month - 1;
        return Multiples(months, MonthOf(start), MonthOf(end))
            .Where(month => month <= MonthOf(end))
            .Select(month =>
                (
                    scale == TimeScale.Month ? month : Position(scale, Milliseconds(TimeScale.Month, month)),
                    MonthLabel((int)month, months, isQuarterly)
                )
            );
    }

    private static string MonthLabel(int month, int step, bool isQuarterly) =>
        (step, isQuarterly) switch
        {
            ( >= 12, _) => $"{month / 12}",
            (_, true) => $"{month / 12}-Q{(month % 12 / 3) + 1}",
            _ => $"{month / 12}-{(month % 12) + 1:D2}",
        };

    private static string Format(double step, bool isClock) =>
        (step, isClock) switch
        {
            ( < Second, _) => "HH:mm:ss.fff",
            ( < Minute, _) => "HH:mm:ss",
            (_, true) => "HH:mm",
            ( < Day, _) => "yyyy-MM-dd HH:mm",
            _ => "yyyy-MM-dd",
        };

    /// <summary>A position as milliseconds since the year 1.</summary>
    private static double Milliseconds(TimeScale scale, double position)
    {
        int month = (int)Math.Clamp(position, 12, (12 * 10_000) - 1);
        return scale switch
        {
            TimeScale.Month => new DateOnly(month / 12, (month % 12) + 1, 1).DayNumber * Day,
            TimeScale.Day => position * Day,
            _ => position,
        };
    }

    /// <summary>The other way, for a scale finer than months.</summary>
    private static double Position(TimeScale scale, double milliseconds) =>
        scale == TimeScale.Day ? milliseconds / Day : milliseconds;
}

using System.Globalization;
using ArSelect.Series;

namespace ArSelect.Benchmarks;

/// <summary>How often closed times are found among random gaps, and how often true opening hours are missed.</summary>
internal static class ScheduleRates
{
    private const int Runs = 1000;

    // The share of the rows that are absent, and the mean length of a break; 1 stands for rows that are lost independently.
    private static readonly (double Share, double Length)[] Gaps = [(0.05, 1), (0.2, 1), (0.5, 1), (0.1, 3), (0.1, 12)];

    private static readonly (string Name, TimeSpan Step, Func<DateTime, bool> IsOpen)[] Shops =
    [
        ("Monday to Saturday", TimeSpan.FromDays(1), time => Day(time) < 6),
        ("Monday, Wednesday and Friday", TimeSpan.FromDays(1), time => Day(time) is 0 or 2 or 4),
        ("08:00 to 17:00", TimeSpan.FromHours(1), time => time.Hour is >= 8 and <= 17),
        ("Weekdays, with a lunch break", TimeSpan.FromHours(1), time => Day(time) < 5 && time.Hour is >= 9 and <= 17 and not 13),
        ("A short Saturday, a late Thursday", TimeSpan.FromHours(1), IsHighStreetOpen),
        ("Nights, Thursday to Saturday", TimeSpan.FromHours(1), IsClubOpen),
        ("An exchange, by quarter hours", TimeSpan.FromMinutes(15), IsExchangeOpen),
    ];

    public static void Print()
    {
        Console.WriteLine(
            "| No closed times | 5% absent | 20% | 50% | 10%, in runs of 3 | In runs of 12 |\n|---|--:|--:|--:|--:|--:|"
        );
        foreach (int days in (int[])[21, 60, 365])
            FalseRow($"{days} days", days, (start, i) => start.AddDays(i));
        foreach (int days in (int[])[3, 14, 60])
            FalseRow($"{days} days of hours", 24 * days, (start, i) => start.AddHours(i));
        foreach (int years in (int[])[3, 10])
            FalseRow($"{years} years of months", 12 * years, (start, i) => start.AddDays(1 - start.Day).AddMonths(i));

        Console.WriteLine("\n| Open | 3 weeks: none absent | 5% | 20% | 10 weeks: none absent | 5% | 20% |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        foreach (var (name, step, isOpen) in Shops)
        {
            var cells =
                from weeks in (int[])[3, 10]
                from share in (double[])[0, 0.05, 0.2]
                select Percent(random => IsMissed(step, isOpen, weeks, share, random));
            Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
        }

        Console.WriteLine("\n| Warned, in a year of | 5% absent | 20% | 50% | 10%, in runs of 3 | In runs of 12 |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        foreach (int weeks in (int[])[0, 3, 5, 20])
        {
            LapseRow("Days", TimeSpan.FromDays(1), weeks, time => Day(time) == 6);
            LapseRow("Hours", TimeSpan.FromHours(1), weeks, time => time.Hour == 18);
        }

        Console.WriteLine("\n| Taken to start again | 5% absent | 20% | 50% | 10%, in runs of 3 | In runs of 12 |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        RolloverRow("1 to 30", Enumerable.Range(1, 30));
        RolloverRow("1901 to 2020", Enumerable.Range(1901, 120));
        RolloverRow("20001 to 20020", Enumerable.Range(20001, 20));
        foreach (var (years, parts, radix) in ((int, int, int)[])[(3, 13, 100), (10, 13, 100), (10, 2, 10)])
            RolloverRow(
                $"{years} years of {parts} parts",
                Enumerable.Range(2010, years).SelectMany(year => Enumerable.Range((year * radix) + 1, parts))
            );
    }

    private static void RolloverRow(string name, IEnumerable<int> numbers)
    {
        double[] all = [.. numbers.Select(number => (double)number)];
        var cells = Gaps.Select(gaps =>
            Percent(random => Rollover.Of(TimeScale.Number, Thinned(all, gaps.Share, gaps.Length, random)) is not null)
        );
        Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
    }

    /// <summary>How often a warning says that times have lapsed, where some were given up so many weeks before the end.</summary>
    private static void LapseRow(string name, TimeSpan step, int weeks, Func<DateTime, bool> isGivenUp)
    {
        bool IsWarned(Random random, double share, double length)
        {
            var start = Start(random);
            var all = Enumerable.Range(0, (int)(TimeSpan.FromDays(364) / step)).Select(i => start + (i * step));
            DateTime[] open = [.. all.Where(time => time < start.AddDays(7 * (52 - weeks)) || !isGivenUp(time))];
            return Of(Thinned(open, share, length, random)) is { } series
                && LapsedTimes.Warnings(Alignment.Apply(series, series.Times)).Any();
        }

        var cells = Gaps.Select(gaps => Percent(random => IsWarned(random, gaps.Share, gaps.Length)));
        string change = weeks == 0 ? "none given up" : $"one given up {weeks} weeks ago";
        Console.WriteLine($"| {name}, {change} | {string.Join(" | ", cells)} |");
    }

    private static int Day(DateTime time) => ((int)time.DayOfWeek + 6) % 7;

    private static bool IsClubOpen(DateTime time) => Day(time.AddHours(-3)) is >= 3 and <= 5 && time.Hour is >= 20 or < 3;

    private static bool IsExchangeOpen(DateTime time) => Day(time) < 5 && time.TimeOfDay.TotalHours is >= 9.5 and < 16;

    private static bool IsHighStreetOpen(DateTime time) =>
        time.Hour >= 9
        && Day(time) switch
        {
            3 => time.Hour <= 20,
            5 => time.Hour <= 12,
            6 => false,
            _ => time.Hour <= 17,
        };

    private static void FalseRow(string name, int count, Func<DateTime, int, DateTime> time)
    {
        bool IsFound(Random random, double share, double length)
        {
            var start = Start(random);
            DateTime[] all = [.. Enumerable.Range(0, count).Select(i => time(start, i))];
            return Of(Thinned(all, share, length, random))?.Times!.Schedule is { IsAlwaysOpen: false };
        }

        var cells = Gaps.Select(gaps => Percent(random => IsFound(random, gaps.Share, gaps.Length)));
        Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
    }

    /// <summary>Whether any time of the next week's forecasts is not the true one.</summary>
    private static bool IsMissed(TimeSpan step, Func<DateTime, bool> isOpen, int weeks, double share, Random random)
    {
        var start = Start(random);
        int perWeek = (int)(TimeSpan.FromDays(7) / step);
        DateTime[] Open(DateTime from, int count) => [.. Enumerable.Range(0, count).Select(i => from + (i * step)).Where(isOpen)];
        DateTime[] rows = Thinned(Open(start, weeks * perWeek), share, 1, random);
        if (Of(rows) is not { } series)
            return true;
        var next = Open(rows[^1] + step, perWeek);
        return next.Where((time, i) => DateTime.Parse(series.TimeAt(rows.Length + i)!, CultureInfo.InvariantCulture) != time)
            .Any();
    }

    private static DateTime Start(Random random) => new DateTime(2020, 1, 1).AddDays(random.Next(1000));

    /// <summary>The times less those that a two-state Markov chain loses.</summary>
    private static T[] Thinned<T>(T[] times, double share, double length, Random random)
    {
        double stays = length == 1 ? share : 1 - (1 / length);
        double starts = share * (1 - stays) / (1 - share);
        bool isAbsent = false;
        return Array.FindAll(times, _ => !(isAbsent = random.NextDouble() < (isAbsent ? stays : starts)));
    }

    /// <summary>A series at some times; null if they show no schedule at all.</summary>
    private static TimeSeries? Of(DateTime[] times)
    {
        try
        {
            return new(new double[times.Length], times);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static string Percent(Func<Random, bool> happens) =>
        $"{100.0 * Enumerable.Range(0, Runs).AsParallel().Count(run => happens(new Random(run))) / Runs:0.#}";
}

namespace ArSelect.Tests.Effects;

/// <summary>A made-up dated series whose median is known at every time, past and future.</summary>
/// <param name="Times">Its times, and then as many more as any test forecasts.</param>
/// <param name="Count">How many of them are past.</param>
/// <param name="Median">The median at a time.</param>
internal sealed record Diary(DateTime[] Times, int Count, Func<DateTime, double> Median)
{
    private const int Future = 400;

    /// <summary>The standard deviation of the noise, as a share of the median.</summary>
    public double Noise { get; init; } = 0.03;

    public long Seed { get; init; } = 1;

    /// <summary>The past values and then the future ones.</summary>
    public double[] All =>
        [.. Samples.Arma(Times.Length, Seed).Zip(Times, (noise, time) => Median(time) * (1 + (Noise * noise)))];

    public TimeSeries Series => new(All[..Count], Times[..Count]);

    /// <summary>The past as a file, which starts with a header.</summary>
    public string Csv => string.Join('\n', All[..Count].Zip(Times, (value, time) => $"{time:s},{value}").Prepend("time,y"));

    /// <summary>So many values before a date, a number of days apart.</summary>
    public static Diary Before(string next, int count, Func<DateTime, double> median, double days = 1)
    {
        var first = DateTime.Parse(next, null);
        return new(
            [.. Enumerable.Range(-count, count + Future).Select(t => first.AddHours(Math.Round(24 * days) * t))], count, median
        );
    }

    public static Diary MonthsBefore(string next, int count, Func<DateTime, double> median) =>
        new([.. Enumerable.Range(-count, count + Future).Select(DateTime.Parse(next, null).AddMonths)], count, median);

    /// <summary>About 100, with quiet weekends.</summary>
    public static double Week(DateTime time) => time.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? 60 : 100;

    /// <summary>A factor from 0.7 to 1.3 over the year.</summary>
    public static double Year(DateTime time) => 1 + (0.3 * Math.Sin(Math.Tau * time.DayOfYear / 365.25));

    public static bool IsThanksgiving(DateTime time) =>
        time is { Month: 11, Day: >= 22 and <= 28, DayOfWeek: DayOfWeek.Thursday };

    public AutoForecast Auto(int horizon, AutoOptions? options = null) => AutoForecast.With(options ?? new(), Series, horizon);

    /// <summary>Every step is within a share of the true median.</summary>
    public void IsFollowedBy(IEnumerable<ForecastStep> steps, double tolerance) =>
        Expect.Close(steps.Select(step => Median(Times[Count + step.Step - 1])), steps.Select(step => step.Value), tolerance);
}

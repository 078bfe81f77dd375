using ArSelect.Kernels;
using ArSelect.Series;

namespace ArSelect.Links;

/// <summary>
/// Estimates effects from a past. A line and the seasons are fitted beside them so as not to be mistaken for them, but those stay
/// in the series for its autoregression.
/// </summary>
/// <param name="backdrop">What is known of the times.</param>
/// <param name="periods">The periods of the series.</param>
/// <param name="time">The time of the first value.</param>
/// <param name="past">The values, of about size 1 and with NaN at the gaps.</param>
internal sealed class EffectFit(Backdrop backdrop, int[] periods, long time, double[] past)
{
    /// <summary>The fewest days from which each hour gets effects of its own.</summary>
    public const int DaysForHours = 120;

    // Fewer rows than this leave nothing to estimate from.
    private const int FewestRows = 5;

    // A penalty that only keeps a column with no data at zero, and the first guess at that of a seasonal wave.
    private const double Slight = 1e-6;
    private const double WavePenalty = 0.1;
    private const int MostSeasonalPairs = 12;

    // A value of this age, in years, counts half as much as the newest.
    private const double Memory = 4;

    // The order of the errors' autoregression passes a week of days, or a day of hours; and there are so many rows for each lag.
    private const int OrderOfDays = 8;
    private const int OrderOfHours = 25;
    private const int OrderOfOthers = 2;
    private const int RowsPerLag = 15;

    private readonly DayAxis? axis = backdrop.Days;

    /// <summary>The days that the past spans; 0 if it has no dates.</summary>
    public int Days => axis is null ? 0 : axis.DayOf(time + past.Length) - axis.DayOf(time);

    /// <summary>Whether special days can be sought, as they can in times of day, days and weeks.</summary>
    public bool CanSearch => axis is { Step: <= 1 or 7 };

    private bool IsByHour => axis is { Step: < 1 } && Days >= DaysForHours;

    /// <summary>The responses to the regressors that vary in the past.</summary>
    public IEnumerable<Response> Responses()
    {
        foreach (var regressor in backdrop.Regressors)
        {
            double[] known = regressor.Numbers.AsSpan((int)(time - backdrop.First), past.Length).ToArray();
            double[] seen = [.. known.Where((_, t) => !double.IsNaN(past[t]))];
            if (seen.Length > 0 && !SeriesCheck.IsConstant(seen))
                yield return Response.To(regressor.Name, seen, perDay: 1 / (axis?.Step ?? 1));
        }
    }

    /// <summary>
    /// Some given days as causes. Nothing says whether a week is dated by its first day or by its last, so it is taken to be the
    /// one that puts them in the more surprising weeks.
    /// </summary>
    public GivenDay[] Given(IReadOnlyList<SpecialDay> days)
    {
        if (days.Count == 0)
            return [];
        var rows = Rows.Of(backdrop, time, past.Length, byHour: false)[0];
        bool IsSeen(GivenDay day) => day.RowsIn(rows).Exists(row => !double.IsNaN(past[row]));
        GivenDay[] Dated(int back) =>
            [.. days.Select(day => new GivenDay(day, back)).Select(day => day with { IsSeen = IsSeen(day) })];
        if (axis is not { HasWeekdays: false, IsOfMonths: false })
            return Dated(0);
        double[] scores = new Surprises(rows, past).Scores;
        scores.AsSpan().Replace(double.NaN, 0);
        double Evidence(GivenDay day)
        {
            var counts = SparseColumn.Counting(day.RowsIn(rows));
            return Math.Pow(counts.Dot(scores), 2) / Math.Max(counts.Dot(counts), 1);
        }

        return new[] { Dated(0), Dated((int)axis.Step - 1) }.MaxBy(all => all.Sum(Evidence))!;
    }

    /// <summary>The special days that show in what some effects leave of the past.</summary>
    public List<FoundDay> Search(Effects known)
    {
        if (!CanSearch)
            return [];
        var days = Rows.Averaged(backdrop, time, past.Length, byHour: false)[0];
        return DaySearch.Find(days, days.Means(Less(known), time));
    }

    /// <summary>The past without some effects.</summary>
    public double[] Less(Effects effects)
    {
        double[] rest = effects.At(backdrop, time, past.Length);
        Vectors.Subtract(past, rest, rest);
        return rest;
    }

    public Effects Estimate(Cause[] causes)
    {
        if (causes.Length == 0)
            return Effects.None;
        var sets = IsByHour ? Rows.Averaged(backdrop, time, past.Length, true) : Rows.Of(backdrop, time, past.Length, false);
        double[][] coefficients = [.. Enumerable.Repeat<double[]>([], IsByHour ? Rows.Hours : 1)];
        double load = 0;
        foreach (var rows in sets)
        {
            double[] values = rows.Means(past, time);
            int observed = values.Length - Vectors.CountNaN(values);
            if (observed < FewestRows)
                continue;
            Vectors.Standardise(values, Array.Find(values, double.IsFinite), 1, values);
            EffectColumn[] own = [.. causes.SelectMany(cause => cause.Columns(rows))];
            var fit = Regress([.. own, .. Background(rows, causes)], values, observed);
            coefficients[rows.Hour] = fit.Coefficients[..own.Length];
            load += fit.Shares.Take(own.Length).Sum() / observed / sets.Length;
        }

        // Waves that were doubted away are no effect.
        var effects = new Effects(causes, coefficients) { Load = load };
        bool IsNil(Cause cause) => effects.Of(cause.Equals).Coefficients.All(set => set.All(value => value == 0));
        return effects.Of(cause => cause is not Waves || !IsNil(cause));
    }

    private Ridge Regress(EffectColumn[] columns, double[] values, int observed)
    {
        double daysPerRow = IsByHour ? 1 : axis?.Step ?? double.NaN;
        int order = daysPerRow switch
        {
            < 1 => OrderOfHours,
            1 => OrderOfDays,
            _ => OrderOfOthers,
        };

        // Slow series have too few values to forget any.
        double memory = daysPerRow <= 7 ? Memory * DayAxis.DaysInYear / daysPerRow : double.PositiveInfinity;
        return RobustRegression.Fit(columns, values, Math.Clamp(observed / RowsPerLag, 1, order), memory);
    }

    private IEnumerable<EffectColumn> Background(Rows rows, Cause[] causes)
    {
        yield return new(Array.ConvertAll(rows.Times, _ => 1.0), Slight);
        yield return new(Array.ConvertAll(rows.Times, t => (double)(t - time) / past.Length), Slight);
        if (axis is { Step: 1 } || IsByHour)
        {
            foreach (int weekday in Enumerable.Range(1, 6))
                yield return new(Array.ConvertAll(rows.Days, day => day % 7 == weekday ? 1.0 : 0), Slight);
            yield break;
        }

        bool hasYear = Array.Exists(causes, cause => cause.Kind == EffectKind.Year);
        foreach (int period in hasYear ? [] : periods)
        {
            double[] turns = Array.ConvertAll(rows.Times, t => (double)(t % period) / period);
            foreach (double[] wave in Waves.Harmonics(turns, Math.Min(period / 2, MostSeasonalPairs)))
                yield return new(wave, WavePenalty, period);
        }
    }
}

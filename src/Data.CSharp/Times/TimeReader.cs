using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>What a column says about time.</summary>
internal enum TimePart
{
    /// <summary>Dates, with or without a clock time.</summary>
    Date,

    /// <summary>Dates that are also numbers, such as 20240131.</summary>
    CompactDate,

    /// <summary>Any other rising or falling number: a row number, seconds, a spreadsheet's serial date.</summary>
    Number,
    Year,
    Quarter,
    Month,
    Week,
    Day,
    Hour,
    Minute,

    /// <summary>A clock time, alone or beside a date.</summary>
    Clock,
}

/// <summary>Reads the time of every row, from one column or from several that make a date together.</summary>
internal static class TimeReader
{
    public static Stamps? Read(IReadOnlyDictionary<TimePart, Strip> parts, ReadContext context)
    {
        if (FiscalYears.Read(parts, context) is { } fiscal)
            return fiscal;
        if (parts.TryGetValue(TimePart.Date, out var dates))
            return OfDates(dates, parts, context);
        var zone = context.Options.Zone;
        if (parts.TryGetValue(TimePart.CompactDate, out var compact))
        {
            var written = NumberedTimes.YearPoint(compact.All()) ?? Each(compact, i => DateText.ParseCompact(compact[i]));
            return Place(written, parts, zone, context);
        }

        if (
            parts.TryGetValue(TimePart.Year, out var years)
            && parts.Keys.Any(part => part is TimePart.Quarter or TimePart.Month or TimePart.Week or TimePart.Day)
        )
            return Place(Each(years, i => Assembled(parts, i)), parts, zone, context);
        if (years is null && parts.TryGetValue(TimePart.Clock, out var clocks))
            return WrittenDates.Place(Each(clocks, i => DateText.Parse(clocks[i], DateOrder.Dmy)));
        if (years is null && parts.Count == 1 && parts.TryGetValue(TimePart.Month, out var months))
            return WrittenDates.Place(Each(months, i => DateText.InSomeYear(PartNumber(months[i].ToString()) ?? 0, null)));
        if ((years ?? parts.GetValueOrDefault(TimePart.Number)) is not { } numbers)
            return null;

        double[] times = Each(
            numbers,
            i => NumberText.Value(numbers[i]) is var value && double.IsFinite(value) ? value : (double?)null
        );
        if (NumberedTimes.Unix(times, zone) is { } unix)
            return unix;
        if (NumberedPeriods.ReadingOf(times) is { } dateOf)
            return WrittenDates.Place(Array.ConvertAll(times, dateOf), zone);

        // Serial dates of 1927 to 2119 that leave out weekends are ordinary daily data. Serial day 2 is a Monday.
        bool serial =
            Spacing.Share(times) < 1 && Array.TrueForAll(times, time => time is > 10_000 and < 80_000 && double.IsInteger(time));
        var stamps = Stamps.OfNumbers(times);
        int shift = context.Grid.From1904 ? 1462 : 0;
        var asDates = serial
            ? WrittenDates.Place(
                Array.ConvertAll(times, time => new WrittenDate(DateTime.FromOADate(time + shift), default, Grain.Day))
            )
            : stamps;
        return serial && asDates.Evenness > Spacing.Share(times) + 0.1 ? asDates : stamps;
    }

    /// <summary>The number of a month, quarter or other part: 3, Mar, Q3 or M03. Null if the cell is none of these.</summary>
    public static int? PartNumber(string cell) =>
        DateText.Month(cell) is > 0 and int month ? month
        : NumberText.Value(cell.TrimStart('Q', 'q', 'M', 'm', 'W', 'w')) is var value
        && double.IsInteger(value)
        && Math.Abs(value) < 1e4
            ? (int)value
        : null;

    /// <summary>
    /// 01/02/2024 reads in several ways. The reading under which every cell is a date wins, and then the more evenly spaced.
    /// </summary>
    private static Stamps OfDates(Strip cells, IReadOnlyDictionary<TimePart, Strip> parts, ReadContext context)
    {
        var zone = context.Options.Zone ?? (IsoText.ZoneName(cells[0].ToString()) is string name ? Zones.Find(name) : null);
        Stamps As(DateOrder order) => Place(Each(cells, i => DateText.Parse(cells[i], order)), parts, zone, context);
        if (context.Options.DateOrder is DateOrder given)
            return As(given);

        // One order stands for all that read the sample alike.
        string[] sample = [.. cells.Sample()];
        var readings = Enum.GetValues<DateOrder>()
            .Select(order => (Order: order, Dates: Array.ConvertAll(sample, cell => DateText.Parse(cell, order))))
            .ToArray();

        // Oct-23, Nov-23 are months of 2023, and not the 23rd of months in no year.
        readings =
        [
            .. readings.Where(reading =>
                reading is not { Order: DateOrder.Mdy, Dates: [{ Unknown: 1 }, ..] }
                || 2
                    * reading
                        .Dates.Zip(reading.Dates.Skip(1))
                        .Count(pair => pair.First?.Local.Day == pair.Second?.Local.Day && pair.First != pair.Second)
                    < sample.Length - 1
            ),
        ];
        int fewest = readings.Min(reading => reading.Dates.Count(date => date is null));
        readings = [.. readings.Where(reading => reading.Dates.Count(date => date is null) == fewest)];
        DateOrder[] orders =
        [
            .. readings
                .Where((reading, i) => !readings.Take(i).Any(earlier => earlier.Dates.SequenceEqual(reading.Dates)))
                .Select(reading => reading.Order),
        ];
        DateOrder[] valid =
            orders.Length == 1
                ? orders
                : [.. orders.Where(order => cells.All().All(cell => DateText.Parse(cell, order) is not null))];
        if (valid.Length <= 1)
            return As(valid.Length == 1 ? valid[0] : orders[0]);

        var ranked = valid
            .Select(As)
            .Select(stamps =>
                (Stamps: stamps, Share: stamps.Evenness, Direction: Spacing.Direction(stamps.Positions))
            )
            .OrderByDescending(each => each.Share)
            .ToArray();
        if (
            ranked[0].Share > ranked[1].Share
            && (ranked[0].Share >= 0.95 || (ranked[0].Direction != 0 && ranked[1].Direction == 0))
        )
            return ranked[0].Stamps;
        string doubt =
            $"Dates such as {UserError.Quote(cells[0])} can be read in more than one way. Give --date-order "
            + $"{string.Join(" or ", valid).ToLowerInvariant()}";
        if (ranked[0].Direction == 0 || ranked[0].Direction != ranked[1].Direction)
            throw new UserError($"{doubt}.");
        if (!context.Options.IsBatch)
            context.Remarks.Notes.Add($"{doubt} to date the forecasts; the order of the values is the same either way.");
        return ranked[0].Stamps with { Label = _ => null };
    }

    private static WrittenDate? Assembled(IReadOnlyDictionary<TimePart, Strip> parts, int row)
    {
        int Part(TimePart part) => parts.TryGetValue(part, out var cells) ? PartNumber(cells[row].ToString()) ?? -1 : 1;
        int year = Part(TimePart.Year);
        int day = Part(TimePart.Day);
        if (parts.ContainsKey(TimePart.Month) && day > 31)
            return DateText.OfDayOfYear(year, day) is { } date && date.Local.Month == Part(TimePart.Month) ? date : null;
        if (parts.ContainsKey(TimePart.Month))
            return DateText.Of(year, Part(TimePart.Month), day, parts.ContainsKey(TimePart.Day) ? Grain.Day : Grain.Month);
        if (parts.ContainsKey(TimePart.Week))
            return DateText.OfWeek(year, Part(TimePart.Week));
        return parts.ContainsKey(TimePart.Quarter)
            ? DateText.Of(year, (3 * Part(TimePart.Quarter)) - 2, 1, Grain.Quarter)
            : DateText.OfDayOfYear(year, day);
    }

    /// <summary>Adds the columns that hold the time of day.</summary>
    private static Stamps Place(WrittenDate[] dates, IReadOnlyDictionary<TimePart, Strip> parts, Zone? zone, ReadContext context)
    {
        foreach (var (part, cells) in parts.Where(pair => pair.Key >= TimePart.Hour))
        {
            TimeSpan[] times = Each(
                cells,
                i =>
                    part == TimePart.Clock ? DateText.Parse(cells[i], DateOrder.Dmy)?.Local.TimeOfDay
                    : PartNumber(cells[i].ToString()) is >= 0 and <= 60 and int count
                        ? TimeSpan.FromMinutes(part == TimePart.Hour ? 60 * count : count)
                    : null
            );
            if (part == TimePart.Hour)
                times = NumberedHours.OnClock(dates, times, zone, context);
            for (int i = 0; i < dates.Length; i++)
                dates[i] =
                    dates[i].Local is { Year: < 9999, TimeOfDay.Ticks: var ticks } && (ticks == 0 || part == TimePart.Minute)
                        ? dates[i] with
                        {
                            Local = dates[i].Local + times[i],
                        }
                        : dates[i];
        }

        return WrittenDates.Place(dates, zone);
    }

    private static T[] Each<T>(Strip cells, Func<int, T?> read)
        where T : struct
    {
        var times = new T[cells.Count];
        for (int i = 0; i < times.Length; i++)
            times[i] =
                read(i)
                ?? throw new UserError(
                    $"At {cells.Where(i)}, {UserError.Quote(cells[i])} is not a valid time like the others in its column. "
                        + "Correct it or remove that row."
                );
        return times;
    }
}

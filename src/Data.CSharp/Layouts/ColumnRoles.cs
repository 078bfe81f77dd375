using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>Why a column is taken for times, from the best reason to the worst.</summary>
internal enum Grounds
{
    NameOrDates,
    Spacing,
    Count,
}

/// <summary>A column that holds times, or a part of them.</summary>
internal sealed record TimeColumn(ColumnHead Head, TimePart Part, Grounds Ground)
{
    public int Column => Head.Column;

    /// <summary>
    /// Whether the column gives times by itself: it changes, and is neither a row count nor a part within the year.
    /// </summary>
    public bool TellsTime => Part <= TimePart.Year && Ground != Grounds.Count && !Head.IsConstant;
}

/// <summary>Tells the columns that hold times or labels from those that may be a series.</summary>
internal sealed class ColumnRoles
{
    private readonly FoundTable table;
    private readonly List<TimeColumn> times = [];

    /// <summary>Gives roles from the rows of one series. The reserved columns are those that the user has named.</summary>
    public ColumnRoles(FoundTable table, params int[] reserved)
    {
        this.table = table;
        foreach (int column in Enumerable.Range(0, table.Width).Except(reserved))
        {
            var head = new ColumnHead(table, column);
            if (new TimeParts(table, head, times).Find() is TimePart part)
                times.Add(new(head, part, Ground(head, part)));
            else if (table.Kinds[column] == Kind.Number && !IsLabel(head))
                Values.Add(column);
        }

        times.RemoveAll(times.FindAll(IsIdlePeriod).Contains);

        // A straight line is evenly spaced too, so a column that was taken for times on no other ground may be a series.
        foreach (var guess in times.Where(time => time.Ground == Grounds.Spacing).Reverse().ToArray())
        {
            if ((reserved.Length == 0 && LacksSeries) || IsNamedSeries(guess))
                TakeAsValues(guess);
        }

        if (LacksSeries && times.FindLast(IsCountWithoutLabel) is { } count)
            TakeAsValues(count);
        Values.Sort();
    }

    /// <summary>The columns that may be a series.</summary>
    public List<int> Values { get; } = [];

    public bool HasTimes => times.Count > 0;

    /// <summary>The columns that make a row's time. A count of the rows is among them only if there are no others.</summary>
    public IEnumerable<int> DateColumns =>
        BestTimes().Where(time => time.Ground != Grounds.Count || times.Count == 1).Select(time => time.Column);

    /// <summary>Whether no column is left for the values, though one of the times could be spared for them.</summary>
    private bool LacksSeries => Values.Count == 0 && (table.Width == 1 || times.Count > 1);

    /// <summary>The times of some rows.</summary>
    public Stamps? Stamps(int[] rows, ReadContext context)
    {
        var parts = BestTimes().ToDictionary(time => time.Part, time => new Strip(table.Grid, rows, time.Column));
        return PeriodColumn.Read(parts) ?? TimeReader.Read(parts, context);
    }

    /// <summary>The best column for each part of a time. One that changes is better than a constant, such as a name M1.</summary>
    private IEnumerable<TimeColumn> BestTimes() =>
        times
            .Where(time => !IsDateOfExport(time))
            .OrderBy(time => time.Ground)
            .ThenBy(time => time.Head.IsConstant)
            .DistinctBy(time => time.Part);

    /// <summary>Half-years and the like give times only beside their years, and only if no column gives finer ones.</summary>
    private bool IsIdlePeriod(TimeColumn time)
    {
        static bool IsCoarse(TimeColumn each) => each.Part == TimePart.Month && PeriodName.Of(each.Head.Cells[0])?.PerYear <= 2;
        bool hasYears = times.Exists(other => other.Part == TimePart.Year);
        bool hasFiner = times.Exists(other => other.Part > TimePart.Year && !IsCoarse(other) && !other.Head.IsConstant);
        return IsCoarse(time) && (!hasYears || hasFiner);
    }

    /// <summary>A date that never changes, beside times that do.</summary>
    private bool IsDateOfExport(TimeColumn time) =>
        time is { Part: TimePart.Date, Head.IsConstant: true } && times.Exists(other => other.TellsTime);

    /// <summary>With a name of its own, an evenly spaced column is a series if another gives the times, or if it falls.</summary>
    private bool IsNamedSeries(TimeColumn guess)
    {
        bool isOutranked = times.Exists(other => other != guess && other.TellsTime);
        return table.Names(guess.Column).Any() && (isOutranked || IsFallingQuantity(guess));
    }

    /// <summary>Numbers that fall and are nothing like dates. To take them for times would reverse the data.</summary>
    private static bool IsFallingQuantity(TimeColumn guess)
    {
        if (guess.Part != TimePart.Number || Spacing.Step(guess.Head.Numbers) >= 0)
            return false;
        double first = guess.Head.Numbers[0];
        return !ColumnContents.LooksLikeYear(first)
            && !ColumnContents.LooksLikeSerialDate(first)
            && !ColumnContents.LooksLikeUnixTime(first);
    }

    private bool IsCountWithoutLabel(TimeColumn time) =>
        time.Ground == Grounds.Count && !table.Names(time.Column).Any(ColumnNames.IsLabel);

    private void TakeAsValues(TimeColumn time)
    {
        Values.Add(time.Column);
        times.Remove(time);
    }

    private Grounds Ground(ColumnHead head, TimePart part)
    {
        var names = table.Names(head.Column);
        bool isNamedAsTime = names.Any(name => ColumnNames.Part(name) is not null) || names.Take(1).Any(ColumnNames.IsTime);
        if (isNamedAsTime || part is not (TimePart.Number or TimePart.Year))
            return Grounds.NameOrDates;
        return CountsRows(head) || (part == TimePart.Number && IsLabel(head)) ? Grounds.Count : Grounds.Spacing;
    }

    private bool CountsRows(ColumnHead head) => ColumnContents.IsCount(head.Numbers, table.Rows.Length);

    /// <summary>
    /// Row names under R's and pandas' empty header, or whole numbers named like an identifier that come first, stand still
    /// or count the rows.
    /// </summary>
    private bool IsLabel(ColumnHead head)
    {
        if (table.Width == 1 || !table.HasHeader)
            return false;
        bool comesFirst = head.Column == 0;
        if (table.Names(head.Column).FirstOrDefault() is not string name)
            return comesFirst;
        return ColumnNames.IsLabel(name)
            && Array.TrueForAll(head.Numbers, double.IsInteger)
            && (comesFirst || head.Numbers.Distinct().Count() == 1 || CountsRows(head));
    }
}

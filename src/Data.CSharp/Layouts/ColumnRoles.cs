using ArSelect.Series;

namespace ArSelect.Data;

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
            string[] head = [.. table.Column(column).Head()];
            double[] numbers = ColumnContents.Numbers(head);
            if (TimeRole(column, head, numbers) is TimePart part)
                times.Add(new(column, part, Ground(column, part, numbers), IsConstant: head.Distinct().Count() == 1, numbers));
            else if (table.Kinds[column] == Kind.Number && !IsLabel(column, numbers))
                Values.Add(column);
        }

        // A straight line is evenly spaced too. With a name of its own, such a column is a series if another gives the
        // times, or if it falls and is nothing like a date: taking that for times would reverse the data.
        foreach (var guess in times.Where(time => time.Ground == Grounds.Spacing).Reverse().ToArray())
        {
            bool outranked = times.Exists(other => other != guess && other.TellsTime);
            bool falls =
                guess.Part == TimePart.Number
                && Spacing.Step(guess.Numbers) < 0
                && guess.Numbers[0] is (< 1000 or > 2300) and (< 10_000 or > 80_000) and < 1e8;
            bool isOnlyCandidate = Values.Count == 0 && reserved.Length == 0 && (table.Width == 1 || times.Count > 1);
            if (isOnlyCandidate || (table.Names(guess.Column).Any() && (outranked || falls)))
                TakeAsValues(guess);
        }

        if (
            Values.Count == 0
            && times.LastOrDefault(time => time.Ground == Grounds.Count && !table.Names(time.Column).Any(ColumnNames.IsLabel))
                is { } count
            && (table.Width == 1 || times.Count > 1)
        )
            TakeAsValues(count);
        Values.Sort();
    }

    /// <summary>Why a column is taken for times, from the best reason to the worst.</summary>
    private enum Grounds
    {
        NameOrDates,
        Spacing,
        Count,
    }

    /// <summary>The columns that may be a series.</summary>
    public List<int> Values { get; } = [];

    public bool HasTimes => times.Count > 0;

    /// <summary>
    /// The times of some rows. Of several columns of one kind the best serves; a date that never changes, such as that of an
    /// export, does not.
    /// </summary>
    public Stamps? Stamps(int[] rows, ReadContext context) =>
        TimeReader.Read(
            times
                .Where(time => !(time is { Part: TimePart.Date, IsConstant: true } && times.Exists(other => other.TellsTime)))
                .OrderBy(time => time.Ground)
                .DistinctBy(time => time.Part)
                .ToDictionary(time => time.Part, time => new Strip(table.Grid, rows, time.Column)),
            context
        );

    private void TakeAsValues(TimeColumn time)
    {
        Values.Add(time.Column);
        times.Remove(time);
    }

    private Grounds Ground(int column, TimePart part, double[] numbers) =>
        part is not (TimePart.Number or TimePart.Year)
        || table.Names(column).Any(name => ColumnNames.Part(name) is not null)
        || table.Names(column).Take(1).Any(ColumnNames.IsTime)
            ? Grounds.NameOrDates
        : ColumnContents.IsCount(numbers, table.Rows.Length) || (part == TimePart.Number && IsLabel(column, numbers))
            ? Grounds.Count
        : Grounds.Spacing;

    private TimePart? TimeRole(int column, string[] head, double[] numbers)
    {
        if (table.Kinds[column] == Kind.Date)
            return DateText.Parse(head[0], DateOrder.Dmy)?.Grain == Grain.Clock ? TimePart.Clock : TimePart.Date;
        if (table.Kinds[column] == Kind.Empty)
            return null;
        int?[] parts = [.. head.Select(TimeReader.PartNumber)];
        bool Within(int least, int most) => parts.Count(part => part >= least && part <= most) >= 0.9 * parts.Length;
        if (table.Kinds[column] == Kind.Text)
            return head[0] switch
            {
                var first when DateText.Month(first) > 0 || first is ['M', ..] => Within(1, 12) ? TimePart.Month : null,
                ['Q' or 'q', ..] when Within(1, 4) => TimePart.Quarter,
                _ => null,
            };

        // A constant before a count of months is their year.
        bool oneYear =
            Within(1000, 2300)
            && parts.Distinct().Count() == 1
            && table is { Rows.Length: <= 12, Width: > 2 }
            && ColumnContents.LooksLikeTime(table.Column(column + 1));
        var content = oneYear ? TimePart.Year : ColumnContents.Role(head);

        // A short name such as "mm" names a part of a date only if the numbers behave like one.
        var named = table
            .Names(column)
            .Where(name =>
                name.Length > 3
                || name is "doy" or "DOY"
                || ColumnNames.Part(name) == TimePart.Year
                || ColumnContents.IsCyclic(numbers)
            )
            .Select(ColumnNames.Part)
            .FirstOrDefault(part => part is not null);
        bool dated = times.Exists(time => time.Part != TimePart.Number);
        bool inDate = dated || content is null;
        return named switch
        {
            TimePart.Year when content != TimePart.CompactDate => Within(1, 9998) ? TimePart.Year : TimePart.Number,
            TimePart.Quarter when Within(1, 4) => named,
            TimePart.Month when Within(1, 12) => named,
            TimePart.Week when Within(1, 53) && inDate => named,
            TimePart.Day when Within(1, dated ? 366 : 31) && inDate => named,
            TimePart.Hour or TimePart.Minute when Within(0, 60) && inDate => named,
            _ => FinerPart(column, numbers)
                ?? content
                ?? (
                    table.Names(column).Take(1).Any(ColumnNames.IsTime) && ColumnContents.IsOrdered(numbers)
                        ? TimePart.Number
                        : null
                ),
        };
    }

    /// <summary>
    /// Without a known name, a column just after the year or the month that counts up and starts again is the next finer
    /// part.
    /// </summary>
    private TimePart? FinerPart(int column, double[] numbers)
    {
        if (
            times is not [.., var before]
            || before.Column != column - 1
            || numbers.Length == 0
            || numbers.Min() < 1
            || !Array.TrueForAll(numbers, double.IsInteger)
            || Spacing.Step(numbers) == 0
            || !ColumnContents.IsCyclic(numbers)
            || table.Column(column - 1).Head().Distinct().Count() >= numbers.Length / 2.0
        )
        {
            return null;
        }

        // Days of the year are known by starting again after 365 or 366.
        bool restarts = Spacing.Steps(numbers).Any(step => Math.Abs(step) > 50);
        return (before.Part, numbers.Max()) switch
        {
            (TimePart.Year, 4) when !Spacing.Steps(numbers).Contains(0) => TimePart.Quarter,
            (TimePart.Year, <= 12) => TimePart.Month,
            (TimePart.Year, 365 or 366) when restarts => TimePart.Day,
            (TimePart.Month, <= 31) => TimePart.Day,
            _ => null,
        };
    }

    /// <summary>
    /// Row names under R's and pandas' empty header, or whole numbers named like an identifier that come first, stand still
    /// or count the rows.
    /// </summary>
    private bool IsLabel(int column, double[] numbers) =>
        table.Width > 1
        && table.HasHeader
        && (
            table.Names(column).FirstOrDefault() is not string name
                ? column == 0
                : ColumnNames.IsLabel(name)
                    && Array.TrueForAll(numbers, double.IsInteger)
                    && (column == 0 || numbers.Distinct().Count() == 1 || ColumnContents.IsCount(numbers, table.Rows.Length))
        );

    private sealed record TimeColumn(int Column, TimePart Part, Grounds Ground, bool IsConstant, double[] Numbers)
    {
        /// <summary>
        /// Whether the column gives times by itself: it changes, and is neither a row count nor a part within the year.
        /// </summary>
        public bool TellsTime => Part <= TimePart.Year && Ground != Grounds.Count && !IsConstant;
    }
}

using System.Text.RegularExpressions;

namespace ArSelect.Cli.Input;

/// <summary>Tells the columns that hold times or labels from those that may be a series, by their names and their contents.</summary>
internal sealed partial class ColumnRoles
{
    private static readonly (TimePart Part, string[] Names)[] PartNames =
    [
        (TimePart.Year, ["year", "years", "yr", "yyyy", "jahr", "année", "annee", "año", "ano", "anno", "jaar"]),
        (TimePart.Quarter, ["quarter", "qtr", "quartal", "trimestre"]),
        (TimePart.Month, ["month", "mon", "mo", "mm", "monat", "mois", "mes", "mese", "maand"]),
        (TimePart.Week, ["week", "wk", "woche"]),
        (TimePart.Day, ["day", "dd", "dy", "doy", "tag", "jour", "dia", "día"]),
        (TimePart.Hour, ["hour", "hh", "stunde"]),
        (TimePart.Minute, ["minute"]),
    ];

    private readonly Table table;
    private readonly Dictionary<TimePart, int> times = [];

    /// <summary>Gives roles from the rows of one series. The reserved columns are those that the user has named.</summary>
    public ColumnRoles(Table table, params int[] reserved)
    {
        this.table = table;
        var evenlySpaced = new List<int>();
        foreach (int column in Enumerable.Range(0, table.Width).Except(reserved))
        {
            string[] head = [.. table.Column(column).Head()];
            if (TimeRole(column, head) is TimePart part)
            {
                // A second evenly spaced column with a name of its own may be a series that is a straight line.
                bool doubtful = part is TimePart.Number or TimePart.Year && !IsNamedAsTime(column);
                if (doubtful && times.Count > 0 && part == TimePart.Number && table.Names(column).Any() && head[0] is not ("0" or "1"))
                    Values.Add(column);
                else
                    times.TryAdd(part, column);
                if (doubtful)
                    evenlySpaced.Add(column);
            }
            else if (table.Kinds[column] == Kind.Number && !IsLabel(column))
            {
                Values.Add(column);
            }
        }

        // With nothing else to read, an evenly spaced column that is alone, or has times beside it, is the series after all.
        if (Values.Count == 0 && evenlySpaced is [.., int last] && (table.Width == 1 || times.Values.Any(column => column != last)))
        {
            Values.Add(last);
            times = times.Where(pair => pair.Value != last).ToDictionary();
        }
    }

    /// <summary>The columns that may be a series.</summary>
    public List<int> Values { get; } = [];

    public bool HasTimes => times.Count > 0;

    public static bool IsLabelName(string name) => LabelName().IsMatch(name);

    public static bool IsTimeName(string name) => TimeName().IsMatch(name);

    /// <summary>Whether a column of numbers is evenly spaced, or years in order, or dates without separators.</summary>
    public static bool LooksLikeTime(Strip cells) => ByContent([.. cells.Head().Where(NumberText.IsNumber)]) is not null;

    /// <summary>The times of some rows.</summary>
    public Stamps? Stamps(int[] rows, ReadContext context) =>
        TimeReader.Read(times.ToDictionary(pair => pair.Key, pair => new Strip(table.Grid, rows, pair.Value)), context);

    public static TimePart? ByContent(string[] cells)
    {
        // A mistyped time is refused later, with its line; here it must not hide what the column is.
        double[] values = [.. cells.Select(cell => NumberText.Value(cell)).Where(double.IsFinite)];
        if (values.Length < 3 || values.Length < 0.8 * cells.Length)
            return null;
        WrittenDate[] dates = [.. cells.Take(DateText.ParseCompact(cells[0]) is null ? 0 : cells.Length).Select(cell => DateText.ParseCompact(cell)).OfType<WrittenDate>()];
        if (dates.Length == values.Length && Spacing.Share(Calendar.Place(dates).Positions) >= Math.Max(Spacing.Regular, Spacing.Share(values)))
            return TimePart.CompactDate;

        bool years = values.Count(value => value is >= 1000 and <= 2300) >= 0.95 * values.Length, whole = Array.TrueForAll(values, double.IsInteger);
        double step = Spacing.Step(values), exact = Spacing.Steps(values).Count(each => Math.Abs(each - step) <= 1e-6 * Math.Abs(step)) / (values.Length - 1.0);
        bool onward = Spacing.Steps(values).Count(each => each * step < 0) <= values.Length / 50;
        if (years && whole && onward && Math.Abs(step) == 1)
            return TimePart.Year;
        bool serialMonths = whole && Spacing.Steps(values).All(each => Math.Abs(each) is >= 28 and <= 31) && values[0] is > 10_000 and < 80_000;
        return step != 0 && onward && (exact >= Spacing.Regular || serialMonths || (years && Math.Abs(step) < 1 && Spacing.Share(values) >= 0.95)) ? TimePart.Number : null;
    }

    private TimePart? TimeRole(int column, string[] head)
    {
        if (table.Kinds[column] == Kind.Date)
            return DateText.Parse(head[0], DateOrder.Dmy)?.Grain == Grain.Clock ? TimePart.Clock : TimePart.Date;
        if (table.Kinds[column] == Kind.Empty)
            return null;
        int?[] parts = [.. head.Select(TimeReader.PartNumber)];
        bool Within(int least, int most) => parts.Count(part => part >= least && part <= most) >= 0.9 * parts.Length;
        if (table.Kinds[column] == Kind.Text)
            return DateText.Month(head[0]) > 0 || head[0] is ['M', ..] ? (Within(1, 12) ? TimePart.Month : null) : head[0] is ['Q' or 'q', ..] && Within(1, 4) ? TimePart.Quarter : null;

        var content = ByContent(head) ?? (Within(1000, 2300) && parts.Distinct().Count() == 1 && IsMonthCount(column + 1) ? TimePart.Year : null);
        var named = NamedPart(column);
        bool dated = times.Keys.Any(part => part != TimePart.Number);
        return named switch
        {
            TimePart.Year when content != TimePart.CompactDate => Within(1, 9998) ? TimePart.Year : TimePart.Number,
            TimePart.Quarter when Within(1, 4) => named,
            TimePart.Month when Within(1, 12) && (dated || content is null || head.Length <= 12) => named,
            TimePart.Week when Within(1, 53) && (dated || content is null) => named,
            TimePart.Day when Within(1, dated ? 366 : 31) && (dated || content is null) => named,
            TimePart.Hour or TimePart.Minute when Within(0, 60) && (dated || content is null) => named,
            _ => Cyclic(column, parts) ?? content ?? (IsNamedAsTime(column) && !IsLabel(column) && IsOrdered(head) ? TimePart.Number : null),
        };
    }

    /// <summary>Whether a column counts through the months of one year, which marks a constant before it as that year.</summary>
    private bool IsMonthCount(int column) => table.Rows.Length <= 12 && table.Width > 2 && LooksLikeTime(table.Column(column));

    /// <summary>Without a known name, a column just after the year or the month that counts up and starts again is the next finer part.</summary>
    private TimePart? Cyclic(int column, int?[] parts)
    {
        double[] values = [.. parts.Select(part => (double)(part ?? 0))];
        bool Follows(TimePart part) => times.GetValueOrDefault(part, -2) == column - 1 && table.Column(column - 1).Head().Distinct().Count() < values.Length / 2.0;
        if (values.Min() < 1 || Math.Abs(Spacing.Step(values)) != 1 || Spacing.Steps(values).Count(step => Math.Abs(step) <= 1) < Spacing.Regular * (values.Length - 1))
            return null;
        return Follows(TimePart.Year) && values.Max() <= 12 ? (values.Max() == 4 && !Spacing.Steps(values).Contains(0) ? TimePart.Quarter : TimePart.Month)
            : Follows(TimePart.Month) && values.Max() <= 31 ? TimePart.Day
            : null;
    }

    /// <summary>In order, or shuffled but evenly spaced.</summary>
    private static bool IsOrdered(string[] cells)
    {
        double[] values = [.. cells.Select(cell => NumberText.Value(cell)).Where(double.IsFinite)];
        return Spacing.Direction(values) != 0 || Spacing.Share([.. values.Order()]) >= Spacing.Regular;
    }

    private TimePart? NamedPart(int column) =>
        PartNames.Where(each => table.Names(column).Intersect(each.Names, StringComparer.OrdinalIgnoreCase).Any()).Select(each => (TimePart?)each.Part).FirstOrDefault();

    private bool IsNamedAsTime(int column) => NamedPart(column) is not null || table.Names(column).Take(1).Any(IsTimeName) || IsLabel(column);

    /// <summary>An identifier by its name, or row names under R's and pandas' empty header.</summary>
    private bool IsLabel(int column) =>
        table.Width > 1 && (table.Names(column).Take(1).Any(IsLabelName) || (column == 0 && table.HasHeader && !table.Names(0).Any()));

    [GeneratedRegex(@"^(t|ds|dt|time|times|zeit|period|step|epoch|timestamp|datetime|(.*[ _])?(date|datum|fecha)([ _].*)?|time[ _(\[].*|decimal.?year)$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(@"^(#|id|index|idx|row|rownames?|obs|no\.?|nr\.?|name|series|code|station|unnamed: 0|.*[ _.]id)$", RegexOptions.IgnoreCase)]
    private static partial Regex LabelName();
}

using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// Reads a list of events. A row has a date, a name and perhaps a last date, in any order of columns and under a header or none.
/// </summary>
internal sealed class EventFile
{
    // Each name is a column of a regression, and each day of an event is kept.
    private const int MostNames = 300;
    private const int MostDays = 1_000_000;

    private const string Form = "Write each row as date,name or date,name,last date, such as 2024-11-29,Black Friday.";

    private static readonly string[] EndWords = ["last", "end", "until", "to"];
    private static readonly Delimiter[] Delimiters = [Delimiter.Comma, Delimiter.Semicolon, Delimiter.Tab, Delimiter.Pipe];

    private readonly string source;
    private readonly Grid grid;
    private readonly int[] rows;
    private readonly int[] dateColumns;
    private readonly int? nameColumn;

    private EventFile(string source, Grid grid)
    {
        this.source = source;
        this.grid = grid;
        int[] all = [.. Enumerable.Range(0, grid.Rows).Where(row => grid.Names(row).Any(cell => cell.Length > 0))];

        // A row with a digit in it is an event, however badly its date is written. The header is the last row before those.
        rows = [.. all.SkipWhile(row => !string.Concat(grid.Names(row)).Any(char.IsDigit))];
        string[] header = rows.Length < all.Length ? grid.Names(all[^(rows.Length + 1)]) : [];
        if (rows.Length == 0)
            throw new UserError($"{source} has no events. {Form}");
        if (Array.Find(header, name => name.EndsWith("_window", StringComparison.Ordinal)) is { } window)
            throw new UserError($"{source} has the column {UserError.Quote(window)}, which is not read. {Form}");
        int[] columns = [.. Enumerable.Range(0, rows.Max(grid.Width))];
        int[] filled = Array.FindAll(columns, column => Array.Exists(rows, row => Cell(row, column).Length > 0));
        bool IsNamedLast(int column) =>
            column < header.Length && EndWords.Any(word => header[column].StartsWith(word, StringComparison.OrdinalIgnoreCase));
        dateColumns = [.. filled.Where(HoldsDates).DefaultIfEmpty(filled[0]).Take(2).OrderBy(IsNamedLast)];
        nameColumn = filled.Except(dateColumns).Cast<int?>().FirstOrDefault();
    }

    public static SpecialDay[] Read(string path, DateOrder? given)
    {
        using var stream = Sources.OfFile(path);
        return Read(Path.GetFileName(path), stream, given);
    }

    public static SpecialDay[] Read(string source, Stream stream, DateOrder? given)
    {
        var grid = Workbook.Is(stream) ? Workbook.Read(stream, new(), new()) : Split(stream);
        var file = new EventFile(source, grid);
        return file.Events(file.OrderOf(given));
    }

    /// <summary>The text as cells, by the delimiter that parts the most rows.</summary>
    private static Grid Split(Stream stream)
    {
        string text = TextDecoding.Decode(stream);
        string[] lines = text.Split('\n');
        return Splitter.Split(text, Delimiters.MaxBy(delimiter => lines.Count(line => line.Contains((char)delimiter))));
    }

    /// <summary>A whole day. A time of day after it is ignored.</summary>
    private static DateOnly? DateOf(string cell, DateOrder order) =>
        (DateText.Parse(cell, order) ?? DateText.ParseCompact(cell)) is { Grain: Grain.Day, Unknown: 0 } date
            ? DateOnly.FromDateTime(date.Local)
            : null;

    private string Cell(int row, int column) => grid.Name(row, column).Trim();

    private IEnumerable<string> Cells(int column) => rows.Select(row => Cell(row, column)).Where(cell => cell.Length > 0);

    /// <summary>A column holds dates if half of its cells at least look like one.</summary>
    private bool HoldsDates(int column)
    {
        static bool IsLikeDate(string cell) =>
            Enum.GetValues<DateOrder>().Any(order => DateOf(cell, order) is not null)
            || (cell.Length >= 6 && cell.All(each => char.IsDigit(each) || each is '-' or '/' or '.'));
        return 2 * Cells(column).Count(IsLikeDate) >= Cells(column).Count();
    }

    /// <summary>The order of day and month under which most dates can be read; if two can, the one that was given.</summary>
    private DateOrder OrderOf(DateOrder? given)
    {
        string[] cells = [.. dateColumns.SelectMany(Cells)];
        int Unread(DateOrder order) => cells.Count(cell => DateOf(cell, order) is null);
        var (dayFirst, monthFirst) = (Unread(DateOrder.Dmy), Unread(DateOrder.Mdy));
        if (given is { } order && Unread(order) <= Math.Min(dayFirst, monthFirst))
            return order;
        if (dayFirst != monthFirst)
            return dayFirst < monthFirst ? DateOrder.Dmy : DateOrder.Mdy;
        return Array.Find(cells, cell => DateOf(cell, DateOrder.Dmy) != DateOf(cell, DateOrder.Mdy)) is { } open
            ? throw new UserError(
                $"In {source}, {UserError.Quote(open)} may have its day or its month first. Give --date-order dmy or mdy, or "
                    + "write dates as 2024-11-29."
            )
            : DateOrder.Dmy;
    }

    private SpecialDay[] Events(DateOrder order)
    {
        List<SpecialDay> events = [];
        long days = 0;
        foreach (int row in rows)
        {
            var first = Date(row, dateColumns[0], order);
            var last = dateColumns is [_, int column] && Cell(row, column).Length > 0 ? Date(row, column, order) : first;
            string name = nameColumn is int named ? Cell(row, named) : "event";
            if (name.Length == 0)
                throw Bad(row, $"the event has no name. {Form}");
            if (last < first)
                throw Bad(row, $"the last date, {last:O}, is before the first, {first:O}. Give the earlier one first.");
            if ((days += last.DayNumber - first.DayNumber + 1) > MostDays)
                throw Bad(row, $"the events pass {MostDays:N0} days in all. Check the years of their last dates.");
            events.Add(new(name, Enumerable.Sequence(first.DayNumber, last.DayNumber, 1).Select(DateOnly.FromDayNumber)));
        }

        var joined = SpecialDays.Joined(events);
        return joined.Length <= MostNames
            ? joined
            : throw new UserError(
                $"{source} has {joined.Length} different names; the limit is {MostNames}. Give like events one name, so that "
                    + "their effect can be learnt."
            );
    }

    private DateOnly Date(int row, int column, DateOrder order) =>
        DateOf(Cell(row, column), order) ?? throw Bad(row, $"{UserError.Quote(Cell(row, column))} is not a date. {Form}");

    private UserError Bad(int row, string fault) => new($"At {grid.RowName} {grid.Line(row)} of {source}, {fault}");
}

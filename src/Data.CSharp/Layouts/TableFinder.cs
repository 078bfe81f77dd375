namespace ArSelect.Data;

/// <summary>
/// Finds the data among titles and footers. It runs from the first row that has the shape of the body to the last, and
/// takes in neighbours that look like damaged data, so that those are refused and not skipped.
/// </summary>
internal sealed class TableFinder
{
    private const int MostColumns = 1_000_000;

    private readonly ReadContext context;
    private readonly Grid grid;
    private readonly Kind[] kinds;
    private readonly bool[] haveUnits;
    private readonly int key;

    private TableFinder(ReadContext context, int[] body)
    {
        this.context = context;
        grid = context.Grid;
        int width = body.Select(grid.Width).Order().ElementAt(body.Length / 2);
        if (width > MostColumns)
            throw new UserError(
                $"The table has {width:N0} columns; the limit is {MostColumns:N0}. Keep only the columns that you need."
                    + Remedies.Layout(context.Options, Layout.Rows, "If each row is a series")
            );
        kinds = KindsOf(body, width);
        haveUnits = [.. kinds.Select((kind, column) => kind == Kind.Number && ColumnKinds.HasUnits(new(grid, body, column)))];

        // The key is a column of times: it tells a row of data from a label beside a number.
        key = Array.IndexOf(kinds, Kind.Date);
        for (int column = 0; key < 0 && width > 1 && column < Math.Min(width, 10); column++)
            key = kinds[column] == Kind.Number && ColumnContents.LooksLikeTime(new Strip(grid, body, column)) ? column : -1;
    }

    public static FoundTable Find(ReadContext context)
    {
        var grid = context.Grid;
        int[] body = [.. Enumerable.Range(0, grid.Rows).Where(row => HoldsFigure(grid, row)).Take(1000)];
        return body.Length > 0 ? new TableFinder(context, body).Cut() : throw NoNumbers(grid);
    }

    public static UserError NoNumbers(Grid grid, int row = -1)
    {
        row = row < 0 ? grid.Rows - 1 : row;
        return new(
            $"Found no column of numbers, so the series is empty; line {grid.Line(row)} reads "
                + $"{UserError.Quote(string.Join(" | ", grid.Names(row).Take(20)))}. Give a file with at least 5 values."
                + Remedies.Delimiter(grid, row)
        );
    }

    private static bool HoldsFigure(Grid grid, int row) =>
        Enumerable
            .Range(0, grid.Width(row))
            .Any(column => NumberText.IsMeantAsNumber(grid[row, column]) || DateText.IsDate(grid[row, column]));

    private Kind[] KindsOf(int[] rows, int width) => ColumnKinds.Of(grid, rows, width, context.Missing);

    private FoundTable Cut()
    {
        int first = 0;
        int last = grid.Rows - 1;
        while (first <= last && !IsData(first))
            first++;
        while (last >= first && (!IsData(last) || IsTotal(last)))
            last--;
        if (first > last)
            throw NoData();
        while (first > 0 && IsDamaged(first - 1, below: false))
            first--;
        last = WithDamagedRows(last);

        var rows = new int[last - first + 1];
        for (int i = 0; i < rows.Length; i++)
            rows[i] = first + i;
        string[][] headers = HeaderRows.Above(grid, first, kinds.Length);
        var whole = new FoundTable(grid, rows, kinds, headers) { Preamble = HeaderRows.Preamble(grid, first) };
        int[] joined = RepeatedHeaders.Without(whole, context).Rows;
        int width = EvenRows.Require(joined, kinds, headers.FirstOrDefault()?.Length, context);
        var table = whole with { Rows = joined, Kinds = KindsOf(joined, width) };
        TableRemarks.Add(table, context.Remarks);
        if (context.Options.IdColumn is null)
            UnitColumns.Remark(table, context.Remarks);
        var kept = AnnualRows.Without(table, context);
        return kept.Rows == joined ? table : kept with { Kinds = KindsOf(kept.Rows, width) };
    }

    /// <summary>Footnotes below a few series in rows can outnumber them, and leave no column that holds numbers.</summary>
    private UserError NoData()
    {
        bool areInRows = RowLayout.SeriesUnderTimes(context) > 0;
        string advice = areInRows ? Remedies.Layout(context.Options, Layout.Rows, "If each row is a series") : "";
        return new(NoNumbers(grid).Message + advice);
    }

    /// <summary>The table's last row, if the damaged ones below some row are taken in.</summary>
    private int WithDamagedRows(int last)
    {
        bool isBelowGap = false;
        for (int row = last + 1; row < grid.Rows; row++)
        {
            bool adjoins = row == last + 1;
            isBelowGap = grid.FollowsGap(row) || (isBelowGap && !adjoins);
            bool isFootnote = ((!adjoins || isBelowGap) && Footnotes.Is(grid, row)) || (isBelowGap && HasOnlyTime(row));
            if ((adjoins || key >= 0) && !isFootnote && IsDamaged(row, below: true) && !IsTotal(row))
                last = row;
        }

        return last;
    }

    /// <summary>Whether a row has no figure but its time, as "1,Revised" and the date under "Last updated" have.</summary>
    private bool HasOnlyTime(int row) =>
        key >= 0
        && context.Options.Regressors.Count == 0
        && !Enumerable.Range(0, grid.Width(row)).Any(column => column != key && NumberText.IsMeantAsNumber(grid[row, column]));

    /// <summary>Whether a cell is what its column holds; null if that says nothing, as for text or an empty cell.</summary>
    private bool? Fits(int row, int column) =>
        kinds[column] switch
        {
            _ when column != key && context.Missing.Has(grid[row, column]) => null,
            Kind.Number when haveUnits[column] => NumberText.IsNumber(Quantities.NumberIn(grid[row, column])),
            Kind.Number => NumberText.IsNumber(grid[row, column]),
            Kind.Date => DateText.IsDate(grid[row, column]),
            _ => null,
        };

    private IEnumerable<bool?> Fits(int row) => Enumerable.Range(0, kinds.Length).Select(column => Fits(row, column));

    private bool IsData(int row)
    {
        if (key < 0)
            return Fits(row).Contains(true) && !Fits(row).Contains(false);

        // A date alone may be a title; with a figure beside it, it is data.
        var others = Enumerable.Range(0, kinds.Length).Where(column => column != key && kinds[column] == Kind.Number);
        return Fits(row, key) == true
            && (!others.Any() || others.Any(column => NumberText.IsMeantAsNumber(grid[row, column])));
    }

    /// <summary>
    /// A row labelled like a summary, unless it has a time or the label is an ordinary one that other rows have too.
    /// </summary>
    private bool IsTotal(int row) =>
        (key < 0 || Fits(row, key) != true)
        && Enumerable
            .Range(0, Math.Min(grid.Width(row), 3))
            .Any(column =>
                ColumnNames.IsTotal(grid[row, column])
                && !Enumerable
                    .Range(Math.Max(row - 1000, 0), Math.Min(row, 1000))
                    .Any(other => grid[other, column].SequenceEqual(grid[row, column]) && IsData(other))
            );

    /// <summary>A time with a remark, such as "2023 (provisional)".</summary>
    private static bool IsNearKey(string cell) =>
        NumberText.IsNearMiss(cell)
        || (
            !cell.Contains(':')
            && cell.Split(' ') is var words
            && words.Take(words.Length == 2 ? 2 : 1).Any(word => NumberText.IsNumber(word) || DateText.IsDate(word))
        );

    private bool IsDamaged(int row, bool below)
    {
        if (key >= 0)
            return Fits(row, key) == true
                || (Fits(row).Contains(true) && (IsNearKey(grid.Name(row, key)) || (below && grid[row, key].IsEmpty)));
        if (Fits(row).Contains(true))
            return below || !grid[row, 0].IsEmpty;

        // Below the data, a word or two without a colon and with no gap before it is a bad value; a footer says more.
        return grid.Width(row) == 0
            || Enumerable
                .Range(0, kinds.Length)
                .Where(column => kinds[column] == Kind.Number)
                .Select(column => grid[row, column].ToString())
                .Any(cell =>
                    cell.Length > 0
                    && (
                        context.Missing.Has(cell)
                        || NumberText.IsNearMiss(cell)
                        || (below && !grid.FollowsGap(row) && !cell.Contains(':') && cell.Count(c => c == ' ') < 2)
                    )
                );
    }
}

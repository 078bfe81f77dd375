using System.Text.RegularExpressions;

namespace ArSelect.Data;

/// <summary>
/// Tells rows whose label starts with a comment's mark, as "#summer,2023-02,105" does, from comments and from rows that
/// were commented out.
/// </summary>
internal sealed partial class MarkedRows
{
    // A file with fewer numbers than this outside its comments holds no series there.
    private const int Fewest = 5;

    private readonly ReadContext context;
    private readonly Grid marked;
    private readonly FoundTable model;
    private readonly Lazy<int[]> timeColumns;
    private readonly Lazy<HashSet<string>> times;
    private readonly Lazy<Dictionary<string, int>> labels;

    /// <summary>Judges the marked lines, split into cells, against a table of rows that are known to be data.</summary>
    private MarkedRows(ReadContext context, Grid marked, FoundTable model)
    {
        this.context = context;
        this.marked = marked;
        this.model = model;
        timeColumns = new(() => [.. new ColumnRoles(model).DateColumns]);
        times = new(() => [.. model.Rows.Select(row => model.Grid.Joined(row, timeColumns.Value))]);
        labels = new(() => model.Column(0).All().CountBy(Stem).ToDictionary());
    }

    private bool NamesSeries => context.NamesSeries;

    /// <summary>Splits a text, with the marked lines that are data among its rows.</summary>
    public static Grid Split(string text, Delimiter delimiter, ReadOptions options, Remarks remarks)
    {
        var grid = Splitter.Split(text, delimiter, options.Skip);
        if (grid.Comments.Count == 0 || delimiter == Delimiter.None)
            return grid;
        var marked = Splitter.SplitComments(grid);
        int[] candidates = RowsWithFigures(marked);
        if (candidates.Length == 0)
            return grid;

        var context = new ReadContext(grid, options, remarks);
        int[] lines = [.. DataAmong(candidates, marked, context).Select(marked.Line)];
        if (lines.Length == 0)
            return grid;
        remarks.Notes.Add(
            $"Read line {UserError.Some(lines)} as data with a label that starts like a comment. Remove any that is a comment."
        );
        return Splitter.Split(text, delimiter, options.Skip, lines.ToHashSet());
    }

    private static IEnumerable<int> DataAmong(int[] candidates, Grid marked, ReadContext context)
    {
        var grid = context.Grid;
        int[] live = RowsWithFigures(grid);
        var numbers = live.SelectMany(grid.Names).Where(NumberText.IsNumber);
        bool standAlone = candidates.Length >= Fewest && numbers.Take(Fewest).Count() < Fewest;
        if (standAlone && !live.Any(row => Figures.Is(grid[row, 0])))
            return new MarkedRows(context, marked, TableOf(marked, candidates, context)).AllLabelled();
        return live.Length == 0
            ? candidates.Where(row => IsSeriesName(marked.Line(row), context))
            : new MarkedRows(context, marked, TableOf(grid, live, context)).AmongRows();
    }

    /// <summary>The rows that have a number or a date after their first cell.</summary>
    private static int[] RowsWithFigures(Grid grid)
    {
        bool HasDate(int row) => grid.Names(row).Skip(1).Any(cell => DateText.IsDate(cell));
        return [.. Enumerable.Range(0, grid.Rows).Where(row => grid.HasNumber(row, from: 1) || HasDate(row))];
    }

    private static FoundTable TableOf(Grid grid, int[] rows, ReadContext context)
    {
        // The first columns show a row's shape, however many there are.
        const int MostCompared = 30;
        int width = Math.Min(grid.Width(rows[rows.Length / 2]), MostCompared);
        return new(grid, rows, ColumnKinds.Of(grid, rows, width, context.Missing), []);
    }

    /// <summary>Where every row is marked, as by #1001, #1002, the marks are labels unless they stand before the times.</summary>
    private IEnumerable<int> AllLabelled()
    {
        bool IsTime(string label) => DateText.IsDate(label) || (YearTable.Year(label) is not null && timeColumns.Value is []);
        return Enumerable.Range(0, marked.Rows).Where(row => HasShape(row) && !IsTime(Unmarked(row)));
    }

    /// <summary>The marked rows that are data, in a file that has ordinary rows too.</summary>
    private IEnumerable<int> AmongRows()
    {
        // The table reaches from the line above its first row, such as a header, to the line below its last.
        var grid = model.Grid;
        int above = model.Rows[0] > 0 ? grid.Line(model.Rows[0] - 1) : 0;
        int below = model.Rows[^1] + 1 < grid.Rows ? grid.Line(model.Rows[^1] + 1) : int.MaxValue;
        bool IsInTable(int row) => marked.Line(row) > above && marked.Line(row) < below;
        bool IsData(int row) => IsSeriesName(marked.Line(row), context) || (IsInTable(row) && HasShape(row) && HasLabel(row));

        var all = Enumerable.Range(0, marked.Rows);
        var counts = all.CountBy(row => marked.Name(row, 0)).ToDictionary();
        return all.Where(row => IsData(row) && !IsCommentedOut(row, counts[marked.Name(row, 0)]));
    }

    /// <summary>Where lines start with a series' name, "% change,1,2" is a series wherever it stands.</summary>
    private static bool IsSeriesName(int line, ReadContext context) =>
        context.NamesSeries && NamedValues().IsMatch(context.Grid.Comments[line]);

    /// <summary>Whether the cells after the label are what their columns hold. A bad value passes, to be refused later.</summary>
    private bool HasShape(int row)
    {
        bool Fits(int column) =>
            model.Kinds[column] switch
            {
                Kind.Date => DateText.IsDate(marked[row, column]),
                Kind.Number => NumberText.IsMeantAsNumber(marked[row, column]) || context.Missing.Has(marked[row, column]),
                _ => true,
            };
        var columns = Enumerable.Range(1, model.Width - 1);
        bool isLoneMark = marked.Delimiter == Delimiter.Space && Unmarked(row).Length == 0;
        return !isLoneMark && columns.All(Fits) && columns.Any(column => Figures.Is(marked[row, column]));
    }

    /// <summary>Whether the first column holds labels, and the row's first cell passes for one.</summary>
    private bool HasLabel(int row)
    {
        if (model.Kinds[0] is Kind.Number or Kind.Date || timeColumns.Value.Contains(0))
            return false;

        // A space after the mark is how comments are written, as in "# last updated,2020-01-01,60". But "% off" is a label.
        bool isSpaced = marked[row, 0].TrimStart(Splitter.CommentMarks) is [' ', ..];
        if (isSpaced && marked[row, 0] is not ['%', ..])
            return false;

        // The best evidence is a time of the row's own. Where times come again for each series, it tells nothing.
        bool hasOwnTimes = !NamesSeries && times.Value.Count == model.Rows.Length && timeColumns.Value.Length > 0;
        if (hasOwnTimes)
            return !times.Value.Contains(marked.Joined(row, timeColumns.Value));

        // Without it, "% source,2019" is a comment, and so is "#Bob,7" among other names that come once each.
        bool isRowName = labels.Value.Count == model.Rows.Length && Unmarked(row) is [var first, ..] && char.IsLetter(first);
        return !isSpaced && !isRowName;
    }

    /// <summary>
    /// Whether the label without its mark is an ordinary row's. But "% sales" beside "sales" is a series of its own, if it
    /// has at least half as many rows.
    /// </summary>
    private bool IsCommentedOut(int row, int rowsWithLabel)
    {
        int ordinary = labels.Value.GetValueOrDefault(Stem(Unmarked(row)));
        return NamesSeries ? ordinary > 2 * rowsWithLabel : ordinary > 0;
    }

    private string Unmarked(int row) => marked[row, 0].TrimStart(Splitter.CommentMarks).Trim().Trim('"').ToString();

    /// <summary>What numbered labels such as run17 and run18 share. Series' names are compared whole.</summary>
    private string Stem(string label) => NamesSeries || !label.Any(char.IsLetter) ? label : Digits().Replace(label, "0");

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(@"^[#%] ?\p{L}[^,;\t|]*[,;\t|].*[,;\t|] ?""?[-+]?[0-9][0-9.]*""?$")]
    private static partial Regex NamedValues();
}

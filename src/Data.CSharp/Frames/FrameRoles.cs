namespace ArSelect.Data;

/// <summary>
/// The parts that a frame's columns play. Those that the options do not name are found by the usual names of a long frame,
/// unique_id, ds and y, and otherwise by their types.
/// </summary>
internal sealed class FrameRoles
{
    private const string UsualId = "unique_id";
    private const string UsualTime = "ds";
    private const string UsualValue = "y";

    private readonly Frame frame;
    private readonly FoundTable table;

    public FrameRoles(Frame frame, FoundTable table, ReadContext context)
    {
        this.frame = frame;
        this.table = table;
        var options = context.Options;
        Ids = SeriesIds.Columns(table, options);
        int[] given = options.Column is string wanted ? [table.Find(wanted, "--column")] : [];
        Regressors = [.. RegressorColumn.Find(table, context, [.. Ids, .. given]).Select(each => each.Column)];
        Array.ForEach(Regressors, RequireNoDates);
        int[] free = [.. Enumerable.Range(0, table.Width).Except([.. Ids, .. given, .. Regressors])];
        Time = frame.TimeColumn is string name ? table.Find(name, "--time-column") : FindTime(free, given.Length > 0, options);
        int[] rest = Array.FindAll(free, column => column != Time && !frame.Columns[column].IsIndex);
        Values = given.Length > 0 ? given : FindValues(rest, options);
        Array.ForEach(Values, RequireNumbers);
        if (Time is int time && (Ids.Contains(time) || Values.Contains(time)))
            throw new UserError($"{Named(time)} is given as the times and as another part. Give each column one part.");
    }

    public int[] Ids { get; }

    public int[] Regressors { get; }

    public int? Time { get; }

    /// <summary>The column of the series or, if each column is one, of them all.</summary>
    public int[] Values { get; }

    /// <summary>The options, with the usual column of names if the frame has one and they name no other.</summary>
    public static ReadOptions WithUsualId(Frame frame, ReadOptions options) =>
        !options.IsBatch && Array.Exists(frame.Columns, column => column is { Name: UsualId, IsSeries: false })
        && options.Column != UsualId
            ? options with { IdColumn = UsualId }
            : options;

    private CellType TypeOf(int column) => frame.Columns[column].Type;

    private string Named(params int[] columns) => UserError.Some([.. columns.Select(each => UserError.Quote(table.Name(each)))]);

    private int? FindTime(int[] free, bool hasValues, ReadOptions options)
    {
        free = Array.FindAll(free, column => !frame.Columns[column].IsSeries);
        bool IsIndex(int column) => frame.Columns[column].IsIndex;
        bool HoldsDates(int column) =>
            TypeOf(column) == CellType.Date
            || (TypeOf(column) == CellType.Text && ColumnKinds.Of(table.Column(column), new([])) == Kind.Date);
        int[] dates = Array.FindAll(free, HoldsDates);
        int[] numbers = Array.FindAll(free, column => TypeOf(column) == CellType.Number && !IsIndex(column));

        // A year beside a month is only a part of the time, and the one column of numbers is the series whatever its name.
        int[] namedAsTimes = Array.FindAll(free, column => !IsIndex(column) && ColumnNames.IsTime(table.Name(column)));
        bool isNumbered =
            namedAsTimes is [int only]
            && numbers.Contains(only)
            && ColumnNames.Part(table.Name(only)) is null or TimePart.Year
            && (hasValues || numbers.Length > 1);

        // An index of numbers runs on from one series of a long frame to the next.
        int[][] choices =
        [
            Array.FindAll(free, column => table.Name(column) == UsualTime),
            Array.FindAll(dates, IsIndex),
            dates,
            isNumbered ? namedAsTimes : [],
            Array.FindAll(free, column => IsIndex(column) && TypeOf(column) == CellType.Number && options.Ids.Length == 0),
        ];
        return Array.Find(choices, columns => columns.Length > 0) switch
        {
            null => null,
            [int column] => column,
            var several => throw new UserError(
                $"Several columns could be the times: {Named(several)}. Choose one with --time-column."
            ),
        };
    }

    private int[] FindValues(int[] rest, ReadOptions options)
    {
        int[] numbers = Array.FindAll(rest, column => TypeOf(column) == CellType.Number);
        if (rest.Length == 0)
            throw new UserError("No column is left for the series. Add one of numbers.");
        if (options.Layout == Layout.Columns && numbers.Length > 0)
            return numbers;
        foreach (string? name in (string?[])[options.PreferredColumn, UsualValue])
        {
            if (Array.FindAll(rest, column => table.Name(column) == name) is [int column])
                return [column];
        }

        if (numbers.Length > 1)
            throw new UserError(
                $"Several columns could be the series: {Named(numbers)}. Choose one with --column"
                    + (options.IsBatch ? "." : ", or take each as a series with --layout columns.")
            );
        return numbers.Length == 1 ? numbers : [rest[^1]];
    }

    private void RequireNumbers(int column)
    {
        var own = frame.Columns[column];
        if (own.Type == CellType.Number)
            return;
        string? odd = own.Levels.FirstOrDefault(level => !NumberText.IsNumber(level)) ?? own.Levels.FirstOrDefault();
        string example = odd is null ? "" : $", such as {UserError.Quote(odd)}";
        throw new UserError($"The series {Named(column)} holds {own.Contents()}{example}. Convert it to numbers.");
    }

    private void RequireNoDates(int regressor)
    {
        if (TypeOf(regressor) == CellType.Date)
            throw new UserError($"The regressor {Named(regressor)} holds dates. Give numbers, true and false, or categories.");
    }
}

using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>
/// A frame to series. Once its columns have their parts, they are read by the code that reads a file's, so order, gaps, clocks
/// and regressors are dealt with alike.
/// </summary>
internal sealed class FrameReader
{
    private const string Source = "the data";

    private readonly Frame frame;
    private readonly FrameRoles roles;
    private readonly FoundTable table;
    private readonly FrameFuture? future;
    private readonly FrameTimes? times;

    // The rows from this one on are the future's.
    private readonly int firstFuture;

    private FrameReader(Frame given, ReadOptions options, Remarks remarks)
    {
        table = given.ToTable();
        roles = new(given, table, new(table.Grid, options, remarks));
        firstFuture = given.Rows;
        future = given.Future is { } later ? new(given, later, roles) : null;
        frame = future?.Joined() ?? given;
        table = future is null ? table : frame.ToTable();
        times = Times is null ? null : new(Times);
    }

    private FrameColumn? Times => roles.Time is int time ? frame.Columns[time] : null;

    public static DataFile Read(Frame frame, ReadOptions options)
    {
        if (frame.Columns.Length == 0 || frame.Rows == 0)
            throw new UserError("The data are empty. Give at least 5 values.");
        if (options.Layout is not (null or Layout.Columns))
            throw new UserError("A frame's series run down its columns. Give --layout columns, or leave it out.");
        options = FrameRoles.WithUsualId(frame, options) with { Decimal = DecimalMark.Point };
        var remarks = new Remarks();
        var reader = new FrameReader(frame, options, remarks);
        if (options.TimeZone is null && reader.Times?.Zone is string zone && Zones.Find(zone) is not null)
            options = options with { TimeZone = zone };
        var places = reader.Places();
        var file = SeriesReader.Collect(Source, options, remarks, own =>
            reader.Read(places, new(reader.table.Grid, own, remarks))
        );
        var rows = Array.ConvertAll(places, place => place.Rows);
        return file with { Places = new(reader.roles.Ids, rows, reader.roles.Time, options.TimeZone) };
    }

    /// <summary>The rows of each series, in the order of their first rows. The future's alone make no series.</summary>
    private int[][] Groups()
    {
        if (roles.Ids.Length == 0)
            return [table.Rows];
        var groupOf = new int[frame.Rows];
        foreach (int column in roles.Ids)
        {
            double[] cells = frame.Columns[column].Cells;
            if (Array.FindIndex(cells, double.IsNaN) is >= 0 and int missing)
                throw new UserError(
                    $"At {table.Column(column).Where(missing)}, {UserError.Quote(table.Name(column))} is missing, so that row "
                        + "belongs to no series. Name its series, or remove it."
                );
            Dictionary<(int, double), int> numbers = [];
            for (int row = 0; row < cells.Length; row++)
            {
                if (!numbers.TryGetValue((groupOf[row], cells[row]), out int number))
                    numbers[(groupOf[row], cells[row])] = number = numbers.Count;
                groupOf[row] = number;
            }
        }

        return [.. table.Rows.GroupBy(row => groupOf[row]).Select(rows => rows.ToArray()).Where(rows => rows[0] < firstFuture)];
    }

    private Place[] Places()
    {
        string NameOf(int row, int column) =>
            roles.Ids.Length == 0
                ? table.Name(column)
                : string.Join(" / ", roles.Ids.Select(id => frame.Columns[id].TextAt(row)));
        return [.. from rows in Groups() from column in roles.Values select new Place(NameOf(rows[0], column), column, rows)];
    }

    private SourceSeries[] Read(Place[] places, ReadContext context)
    {
        var regressors = RegressorColumn.Find(table, context);
        SourceSeries Of(Place place)
        {
            int[] rows =
                future?.WithoutOverlap(place.Rows, frame, place.Column, some => StampsOf(some, context).Positions) ?? place.Rows;
            place.Rows = rows;
            var own = frame.KeepsEnd ? context with { LastCell = Array.FindLastIndex(rows, row => row < firstFuture) } : context;
            var cells = new Strip(table.Grid, rows, place.Column);
            return SeriesValues.Read(place.Name, cells, StampsOf(rows, context), DecimalMark.Point, own, regressors);
        }

        if (Times is null && frame.Columns.Length > roles.Ids.Length + roles.Values.Length + regressors.Length)
            context.Remarks.Notes.Add("No column was recognised as times, so the rows were taken as oldest first.");
        return context.Options.IsBatch
            ? [.. places.AsParallel().AsOrdered().Select(place => SeriesValues.ReadOrFail(place.Name, () => Of(place)))]
            : [Of(places[0])];
    }

    /// <summary>Rows without times are numbered, so that every forecast has a place.</summary>
    private Stamps StampsOf(int[] rows, ReadContext context)
    {
        if (roles.Time is not int time)
            return Stamps.OfNumbers([.. Enumerable.Sequence<double>(frame.FirstRow, frame.FirstRow + rows.Length - 1, 1)]);
        int[] timed = future is { IsTimed: false } ? Array.FindAll(rows, row => row < firstFuture) : rows;
        var stamps = times!.Read(new(table.Grid, timed, time), timed, context);
        return timed.Length == rows.Length ? stamps : FrameTimes.Continued(stamps, rows.Length - timed.Length);
    }

    /// <summary>Where one series is. Its rows lose those that overlap with the future's when it is read.</summary>
    private sealed class Place(string name, int column, int[] rows)
    {
        public string Name => name;

        public int Column => column;

        public int[] Rows { get; set; } = rows;
    }
}

using System.CommandLine;
using ArSelect.Data;
using ArSelect.Saving;

namespace ArSelect.Cli.Commands;

/// <summary>Where the series comes from, and how to read it.</summary>
internal sealed class InputFlags
{
    private readonly Argument<string?> file = new("FILE")
    {
        Description = "CSV, text, JSON, .tsf, .xlsx or .xls, perhaps in gzip or zip; - for standard input.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string?> example = Flag.Text(
        "--example",
        string.Join('|', Sources.Examples),
        "A built-in series, in place of a file."
    );
    private readonly Option<string?> column = Flag.Text("--column", "NAME|NUMBER", "The column of values, if several could be.");
    private readonly Option<Layout?> layout = Flag.Choice<Layout>(
        "--layout",
        "Many series, one in each row or column; or one, wrapped over lines."
    );
    private readonly Option<string[]> idColumn = Flag.Texts(
        "--id-column",
        "NAME|NUMBER",
        "Read many series in long form, named by this column. Repeats."
    );
    private readonly Option<string?> sheet = Flag.Text("--sheet", "NAME|NUMBER", "The sheet of a workbook.");
    private readonly Option<int?> table = Flag.Whole("--table", "NUMBER", "The table to read, if the file holds several.");
    private readonly Option<MissingRule?> missing = Flag.Choice<MissingRule>(
        "--missing",
        "Missing values inside the series; model fits around them. Default: refuse."
    );
    private readonly Option<string[]> missingValue = Flag.Texts(
        "--missing-value",
        "TEXT",
        "Another spelling of a missing value, such as -99.99. Repeats."
    );
    private readonly Option<string[]> exclude = Flag.Texts(
        "--exclude",
        "FROM..TO",
        "Take these times as gaps, such as 2020-04..2020-07 with both ends, or a single time. Repeats."
    );
    private readonly Option<Delimiter?> delimiter = Flag.Choice<Delimiter>(
        "--delimiter",
        "What parts the cells. Default: detected."
    );
    private readonly Option<DecimalMark?> mark = Flag.Choice<DecimalMark>("--decimal", "The decimal mark. Default: detected.");
    private readonly Option<DateOrder?> dateOrder = Flag.Choice<DateOrder>(
        "--date-order",
        "How to read 01/02/2024. Default: detected."
    );
    private readonly Option<string?> timeZone = Flag.Text(
        "--time-zone",
        "ZONE",
        "The clock that seasons follow, such as Europe/Berlin, for times in UTC or with no offset."
    );
    private readonly Option<int?> skip = Flag.Whole("--skip", "LINES", "Ignore this many lines at the top.");

    public InputFlags(Command command)
    {
        command.Add(file);
        Option[] reading = [sheet, table, missing, missingValue, exclude, delimiter, mark, dateOrder, timeZone, skip];
        foreach (var option in (Option[])[example, column, Regressor, layout, idColumn, .. reading])
            command.Add(option);
    }

    public Option<string[]> Regressor { get; } =
        Flag.Texts(
            "--regressor",
            "NAME",
            "A column that helps to predict. Rows after the series' last value give its future. Repeats."
        );

    public ReadOptions Options(ParseResult parsed)
    {
        var options = new ReadOptions
        {
            Column = parsed.GetValue(column),
            IdColumns = parsed.GetValue(idColumn) ?? [],
            Layout = parsed.GetValue(layout),
            Sheet = parsed.GetValue(sheet),
            Table = parsed.GetValue(table),
            Skip = parsed.GetValue(skip) ?? 0,
            Delimiter = parsed.GetValue(delimiter),
            Decimal = parsed.GetValue(mark),
            DateOrder = parsed.GetValue(dateOrder),
            TimeZone = parsed.GetValue(timeZone),
            Missing = parsed.GetValue(missing) ?? MissingRule.Refuse,
            MissingValues = parsed.GetValue(missingValue) ?? [],
            Exclude = parsed.GetValue(exclude) ?? [],
            Regressors = parsed.GetValue(Regressor) ?? [],
            HasSeasons = ChainFlags.AskForSeasons(parsed),
            IsAutomatic = Flag.Values(parsed, "--auto") is not null,
            RefusesGaps = ChainFlags.RefuseGaps(parsed),
        };
        return options.Validated();
    }

    public string? Path(ParseResult parsed) => parsed.GetValue(file);

    /// <summary>Reads the series.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="terminal">Its streams.</param>
    /// <param name="keepsGaps">Whether missing values are kept unless --missing says otherwise.</param>
    /// <param name="models">Saved models, which name their own regressors.</param>
    public DataFile Read(ParseResult parsed, Terminal terminal, bool keepsGaps = false, SavedModels? models = null)
    {
        var options = models is null ? Options(parsed) : ModelFiles.Suiting(Options(parsed), models);
        if (keepsGaps && parsed.GetValue(missing) is null)
            options = options with { Missing = MissingRule.Model };
        if (terminal.Attached?.Frame is { } frame)
            return FrameReader.Read(
                frame,
                options with
                {
                    TakesEmptyAsGaps = parsed.GetValue(missing) is null && !options.RefusesGaps,
                }
            );
        var (source, stream) = (Path(parsed) is string given ? Flag.NotAFlag(given) : null, parsed.GetValue(example)) switch
        {
            (null, string name) => ($"the example {name}", Sources.OfExample(name)),
            ("-", null) => ("standard input", Sources.OfPipe(terminal.Input, "Standard input")),
            (string path, null) => (System.IO.Path.GetFileName(path), Sources.OfFile(path)),
            _ => throw new UserError("Give one source: a file, - for standard input, or --example sunspots."),
        };
        using (stream)
            return SeriesReader.Read(source, stream, options);
    }
}

using ArSelect.Series;

namespace ArSelect.Data;

/// <summary>How a file holds its series, if not as one column.</summary>
public enum Layout
{
    /// <summary>One in each row.</summary>
    Rows,

    /// <summary>One in each column.</summary>
    Columns,

    /// <summary>A single series, several values to a line.</summary>
    Wrapped,
}

/// <summary>What to do with missing values inside a series.</summary>
public enum MissingRule
{
    /// <summary>Refuse the series, and say where they are.</summary>
    Refuse,

    /// <summary>Close the gaps, which shifts any season.</summary>
    Drop,

    /// <summary>Fill them along straight lines.</summary>
    Interpolate,

    /// <summary>Keep them as NaN, for <see cref="ArOptions.AllowGaps"/>.</summary>
    Model,
}

/// <summary>What parts a number's whole part from its fraction.</summary>
public enum DecimalMark
{
    /// <summary>As in 1,234.5.</summary>
    Point,

    /// <summary>As in 1.234,5.</summary>
    Comma,
}

/// <summary>What parts the cells of a line. Each value is its character.</summary>
public enum Delimiter
{
    /// <summary>A comma.</summary>
    Comma = ',',

    /// <summary>A semicolon.</summary>
    Semicolon = ';',

    /// <summary>A tab.</summary>
    Tab = '\t',

    /// <summary>A vertical bar.</summary>
    Pipe = '|',

    /// <summary>A run of spaces.</summary>
    Space = ' ',

    /// <summary>Nothing: no line holds a line feed, so each is one cell.</summary>
    None = '\n',
}

/// <summary>How to read a date such as 01/02/03.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    Dmy,

    /// <summary>Month, day, year.</summary>
    Mdy,

    /// <summary>Year, month, day.</summary>
    Ymd,
}

/// <summary>What is known about a file. Whatever is null is worked out from the file.</summary>
public sealed record ReadOptions
{
    /// <summary>The name of the column of values, or its number from 1.</summary>
    public string? Column { get; init; }

    /// <summary>The column that names each row's series, in a file of many in long form.</summary>
    public string? IdColumn { get; init; }

    /// <summary>
    /// Further columns beside <see cref="IdColumn"/>. A series is then named by all of them, as in "north / tea".
    /// </summary>
    public IReadOnlyList<string> IdColumns { get; init; } = [];

    /// <summary>How the values are laid out, if not as one column.</summary>
    public Layout? Layout { get; init; }

    /// <summary>The name of a workbook's sheet, or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>Which table to read, from 1, in a file or a sheet that holds several.</summary>
    public int? Table { get; init; }

    /// <summary>How many lines at the top to ignore.</summary>
    public int Skip { get; init; }

    /// <summary>What parts the cells.</summary>
    public Delimiter? Delimiter { get; init; }

    /// <summary>The decimal mark.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "It is named as the flag is.")]
    public DecimalMark? Decimal { get; init; }

    /// <summary>The order of a date's parts.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// The IANA name of the zone whose clock the seasons follow, such as Europe/Berlin. Times in UTC or with an offset are
    /// converted to it, and times with none are taken as its own.
    /// </summary>
    public string? TimeZone { get; init; }

    /// <summary>What to do with missing values; they are refused unless given.</summary>
    public MissingRule Missing { get; init; }

    /// <summary>Further spellings of a missing value, such as -99.99.</summary>
    public IReadOnlyList<string> MissingValues { get; init; } = [];

    /// <summary>
    /// Times whose values become gaps, each a range such as <c>2020-04..2020-07</c> or a single time. Both ends are included as
    /// written, so that one covers all of July. Without times, values are numbered from 1. Every model takes these gaps,
    /// whatever <see cref="ArOptions.AllowGaps"/> says.
    /// </summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>The names or numbers of the columns that hold regressors.</summary>
    public IReadOnlyList<string> Regressors { get; init; } = [];

    /// <summary>Ranges that saved models were fitted without. They are excluded again, if the file has them.</summary>
    internal IReadOnlyList<string> ExcludedEarlier { get; init; } = [];

    /// <summary>The ranges of <see cref="Exclude"/> while a file is being read; null if there are none.</summary>
    internal Exclusions? Exclusions { get; init; }

    /// <summary>
    /// Whether a series with missing values inside it is read under <see cref="MissingRule.Model"/>. Each series of a batch
    /// decides that for itself, so its result does not depend on which others are beside it.
    /// </summary>
    internal bool TakesEmptyAsGaps { get; init; }

    /// <summary>Whether the model has a period, whatever the times say.</summary>
    internal bool HasSeasons { get; init; }

    /// <summary>Whether the automatic forecast is wanted, which deals with skipped times by itself.</summary>
    internal bool IsAutomatic { get; init; }

    /// <summary>Whether gaps are kept for a model that fills them, as the automatic forecast does.</summary>
    internal bool FillsGapsUnasked => IsAutomatic && Missing == MissingRule.Model;

    /// <summary>Whether the model would refuse <see cref="MissingRule.Model"/>, so that no message should advise it.</summary>
    internal bool RefusesGaps { get; init; }

    /// <summary>The name of the column to take if several could be the series and none is given.</summary>
    internal string? PreferredColumn { get; init; }

    /// <summary>
    /// Whether a saved model is to be applied. Its regressors' names are then matched as names and kept as given.
    /// </summary>
    internal bool IsForSavedModel { get; init; }

    /// <summary>Whether the model puts a series on its local clock.</summary>
    internal bool FollowsClock => HasSeasons || IsAutomatic;

    /// <summary>All the columns that name a row's series.</summary>
    internal string[] Ids => IdColumn is null ? [.. IdColumns] : [IdColumn, .. IdColumns];

    internal Zone? Zone => TimeZone is null ? null : Zones.Named(TimeZone);

    internal bool IsBatch => Layout is Data.Layout.Rows or Data.Layout.Columns || Ids.Length > 0;

    /// <summary>The options, if they suit some file, with the first of any id columns in <see cref="IdColumn"/>.</summary>
    internal ReadOptions Validated()
    {
        if (IdColumn is null && IdColumns.Count > 0)
            return (this with { IdColumn = IdColumns[0], IdColumns = [.. IdColumns.Skip(1)] }).Validated();
        _ = Zone;
        if (Layout is not null && (Column ?? IdColumn) is not null)
            throw new UserError(
                "--layout reads every row or column, so it does not go with --column or --id-column. Give one or the other."
            );
        if (Table < 1)
            throw new UserError("--table must be 1 or more.");
        return Skip >= 0 ? this : throw new UserError("--skip must be 0 or more.");
    }
}

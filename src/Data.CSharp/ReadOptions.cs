namespace ArSelect.Data;

internal enum Layout
{
    Rows,
    Columns,
}

/// <summary>What to do with missing values inside a series.</summary>
internal enum MissingRule
{
    Refuse,
    Drop,
    Interpolate,
    Model,
}

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Each value is its character. No line holds a line feed, so that one splits nothing.</summary>
internal enum Delimiter
{
    Comma = ',',
    Semicolon = ';',
    Tab = '\t',
    Pipe = '|',
    Space = ' ',
    None = '\n',
}

internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>What the user said about a file. Whatever is null is worked out from the file.</summary>
internal sealed record ReadOptions
{
    public string? Column { get; init; }

    public string? IdColumn { get; init; }

    public Layout? Layout { get; init; }

    public string? Sheet { get; init; }

    public int Skip { get; init; }

    public Delimiter? Delimiter { get; init; }

    public DecimalMark? Decimal { get; init; }

    public DateOrder? DateOrder { get; init; }

    public MissingRule Missing { get; init; }

    public IReadOnlyList<string> MissingValues { get; init; } = [];

    /// <summary>The names or numbers of the columns that hold regressors.</summary>
    public IReadOnlyList<string> Regressors { get; init; } = [];

    /// <summary>Whether the model has a period, whatever the times say.</summary>
    public bool HasSeasons { get; init; }

    /// <summary>The models that the file is read for, if they were saved.</summary>
    public SavedModels? Saved { get; private init; }

    public bool IsBatch => Layout is not null || IdColumn is not null;

    /// <summary>The options with the regressors that some saved models need.</summary>
    public ReadOptions For(SavedModels models) =>
        this with
        {
            Saved = models,
            HasSeasons = models.All.Any(model => model.Options.Seasons.Count > 0 || model.Options.SeasonalDifference is not null),
            Regressors =
            [
                .. models.All.SelectMany(model => model.Options.Regressors).Select(regressor => regressor.Name).Distinct(),
            ],
        };
}

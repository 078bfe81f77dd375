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

    public bool IsBatch => Layout is not null || IdColumn is not null;
}

namespace ArSelect.Reports;

/// <summary>A part of a result for people.</summary>
internal abstract record Block;

internal sealed record Heading(string Text) : Block;

internal sealed record Paragraph(params string[] Lines) : Block;

/// <summary>Cells are strings, numbers, booleans, null, a <see cref="Figure"/> or a <see cref="SeriesName"/>.</summary>
internal sealed record Table(IReadOnlyList<string> Columns, IEnumerable<object?[]> Rows) : Block;

/// <summary>The cell that names a series of a batch. It knows the series' place too, since two may have one name.</summary>
internal sealed record SeriesName(int Index, string Text)
{
    public override string ToString() => Text;
}

/// <summary>A number that a view has already written out. It is aligned like a number.</summary>
internal sealed record Figure(string Text);

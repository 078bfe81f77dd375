namespace ArSelect.Reports;

/// <summary>A part of a result for people.</summary>
internal abstract record Block;

internal sealed record Heading(string Text) : Block;

internal sealed record Paragraph(params string[] Lines) : Block;

/// <summary>Cells are strings, numbers, booleans, null, or a <see cref="Figure"/>.</summary>
internal sealed record Table(IReadOnlyList<string> Columns, IEnumerable<object?[]> Rows) : Block;

/// <summary>A number that a view has already written out. It is aligned like a number.</summary>
internal sealed record Figure(string Text);

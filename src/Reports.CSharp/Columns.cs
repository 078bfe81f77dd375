using System.Collections;

namespace ArSelect.Reports;

/// <summary>Typed columns, each a name and a function of the row. One list serves a table and the fields of JSON.</summary>
internal sealed class Columns<TRow> : IEnumerable<(string Name, Func<TRow, object?> Cell)>
{
    private readonly List<(string Name, Func<TRow, object?> Cell)> columns = [];

    public void Add(string name, Func<TRow, object?> cell, bool shown = true)
    {
        if (shown)
            columns.Add((name, cell));
    }

    public void Add(IEnumerable<(string Name, Func<TRow, object?> Cell)> more) => columns.AddRange(more);

    /// <summary>The same columns, for rows that hold one of these rows.</summary>
    public IEnumerable<(string Name, Func<TOuter, object?> Cell)> Of<TOuter>(Func<TOuter, TRow> part) =>
        columns.Select(column => (column.Name, (Func<TOuter, object?>)(row => column.Cell(part(row)))));

    public Table Table(IEnumerable<TRow> rows) => new([.. columns.Select(column => column.Name)], rows.Select(Cells));

    public Fields Fields(TRow row) => Reports.Fields.Of(columns.Select(column => column.Name), Cells(row));

    public IEnumerator<(string Name, Func<TRow, object?> Cell)> GetEnumerator() => columns.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private object?[] Cells(TRow row) => [.. columns.Select(column => column.Cell(row))];
}

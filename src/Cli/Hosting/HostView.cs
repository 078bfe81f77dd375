using ArSelect.Reports;

namespace ArSelect.Cli.Hosting;

/// <summary>A view whose messages are in a host's terms, wherever they appear.</summary>
internal sealed class HostView(View inner, Dialect dialect) : View
{
    // The fields of JSON that hold messages, or objects that do.
    private static readonly string[] Worded = ["notes", "warnings", "error", "omissions", "findings", "series", "largeSample"];

    public override string Title => inner.Title;

    public override IEnumerable<(string Kind, string Text)> Messages =>
        field ??= [.. inner.Messages.Select(message => (message.Kind, dialect.Translated(message.Text)))];

    public override Fields Json() => (Fields)Translated(inner.Json())!;

    public override Table Csv() => Translated(inner.Csv());

    public override IEnumerable<Block> Blocks() =>
        inner.Blocks().Select(block => block switch
        {
            Paragraph paragraph => new Paragraph(Array.ConvertAll(paragraph.Lines, dialect.Translated)),
            Table table => Translated(table),
            _ => block,
        });

    public override IEnumerable<Chart> Charts() => inner.Charts();

    /// <summary>A table with its column of errors, if it has one, in the host's terms.</summary>
    public Table Translated(Table table)
    {
        int errors = table.Columns.ToList().IndexOf("error");
        object?[] RowOf(object?[] row)
        {
            row[errors] = Translated(row[errors]);
            return row;
        }

        return errors < 0 ? table : table with { Rows = table.Rows.Select(RowOf) };
    }

    private object? Translated(object? value) =>
        value switch
        {
            string text => dialect.Translated(text),
            Fields fields => Fields.Of(
                fields.Keys,
                fields.Select(each => Worded.Contains(each.Key) ? Translated(each.Value) : each.Value)
            ),
            IEnumerable<object?> items => items.Select(Translated),
            _ => value,
        };
}

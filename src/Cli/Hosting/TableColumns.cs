using System.Text.Json;
using ArSelect.Reports;

namespace ArSelect.Cli.Hosting;

/// <summary>
/// A table as columns of doubles, with NaN for an empty cell. A column of anything but real numbers says what its doubles stand
/// for: an <c>integer</c>, a <c>logical</c>, the index of a <c>text</c> among its levels, or the index of a <c>series</c>.
/// </summary>
internal static class TableColumns
{
    /// <summary>The columns by their names, which are those of CSV in snake case.</summary>
    public static Fields Of(Table table)
    {
        Column[] columns = [.. table.Columns.Select(name => new Column(name))];
        foreach (object?[] row in table.Rows)
        {
            for (int c = 0; c < columns.Length; c++)
                columns[c].Add(row[c]);
        }

        return Fields.Of(table.Columns.Select(InSnakeCase), columns.Select(column => column.Finished()));
    }

    /// <summary>Names such as q0.1 and a criterion's are kept as they are.</summary>
    private static string InSnakeCase(string name) =>
        name.All(char.IsAsciiLetter) ? JsonNamingPolicy.SnakeCaseLower.ConvertName(name) : name;

    private sealed class Column(string name)
    {
        private readonly List<double> cells = [];
        private readonly OrderedDictionary<string, int> levels = [];

        // A batch's errors are text even if there are none, so that the tables of two batches can be joined.
        private string? type = name == "error" ? "text" : null;

        public void Add(object? cell) =>
            cells.Add(
                cell switch
                {
                    null => double.NaN,
                    double number => As("number", number),
                    int count => As("integer", count),
                    bool truth => As("logical", truth ? 1 : 0),
                    SeriesName series => As("series", series.Index),
                    _ => As("text", LevelOf(cell as string ?? Words.Cell(cell))),
                }
            );

        public object Finished() =>
            type is null or "number"
                ? cells.ToArray()
                : new Fields { ["type"] = type, ["cells"] = cells.ToArray(), ["levels"] = levels.Keys.ToArray() };

        /// <summary>A column of both whole and real numbers is one of real numbers.</summary>
        private double As(string own, double cell)
        {
            type = type == "number" ? type : own;
            return cell;
        }

        private int LevelOf(string text)
        {
            levels.TryAdd(text, levels.Count, out int index);
            return index;
        }
    }
}

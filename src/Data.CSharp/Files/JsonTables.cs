using System.Text.Json;
using Field = (string Name, ArSelect.Data.SheetCell Cell);

namespace ArSelect.Data;

/// <summary>The records at some place in a JSON document.</summary>
internal sealed record JsonTable(string Path, int Count, IEnumerable<IEnumerable<Field>> Records);

/// <summary>Finds the tables in a JSON document: lists of records, records under their times, and lists of one length.</summary>
internal sealed class JsonTables
{
    /// <summary>Starts the name of a field that has only a position.</summary>
    public const char Unnamed = '\0';

    // A shorter list is taken for metadata, such as footnotes or coordinates, if there is a longer one.
    private const int Fewest = 5;

    private readonly List<JsonTable> tables = [];
    private readonly List<Column> columns = [];

    public static List<JsonTable> In(JsonElement root)
    {
        var found = new JsonTables();
        found.Search(root, "", default);
        List<JsonTable> all =
        [
            .. found.tables,
            .. found
                .columns.GroupBy(column => (column.Cells.Length, Keys: string.Join('\n', column.Keys ?? [])))
                .Select(group => SideBySide([.. group])),
        ];
        var likely = all.FindAll(table =>
            table.Count >= Fewest
            && table.Records.Take(1000).Any(record => record.Any(field => NumberText.IsNumber(field.Cell.Text)))
        );
        return likely.Count > 0 ? likely : all;
    }

    private static bool IsScalar(JsonElement value) => value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array);

    private static bool IsTime(string key) => NumberText.IsNumber(key) || DateText.IsDate(key);

    private static bool IsKeyedByTime(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object
        && value.GetPropertyCount() >= 3
        && value.EnumerateObject().Take(Fewest).All(property => IsTime(property.Name));

    /// <summary>Whether a value has a table somewhere inside, and so is no mere record or field.</summary>
    private static bool HoldsTable(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => value.GetArrayLength() >= Fewest || value.EnumerateArray().Any(HoldsTable),
            JsonValueKind.Object => IsKeyedByTime(value) || value.EnumerateObject().Any(property => HoldsTable(property.Value)),
            _ => false,
        };

    private static bool IsRecord(JsonElement item) =>
        item.ValueKind == JsonValueKind.Array ? item.EnumerateArray().All(IsScalar) : !HoldsTable(item);

    private static string Joined(string path, string name) => path.Length == 0 ? name : $"{path}.{name}";

    private static SheetCell Cell(JsonElement value) =>
        value.ValueKind == JsonValueKind.String
            ? new(value.GetString()!)
            : new(value.GetRawText(), value.ValueKind == JsonValueKind.Number);

    /// <summary>A record's fields, with those of an inner object as country.id. A list inside a record is left out.</summary>
    private static List<Field> Fields(JsonElement record, string[] names)
    {
        var fields = new List<Field>();
        void Add(JsonElement value, string name)
        {
            if (IsScalar(value))
                fields.Add((name.Length == 0 ? $"{Unnamed}" : name, Cell(value)));
            else if (value.ValueKind == JsonValueKind.Object)
                foreach (var property in value.EnumerateObject())
                    Add(property.Value, Joined(name, property.Name));
        }

        if (record.ValueKind == JsonValueKind.Array)
            foreach (var (i, item) in record.EnumerateArray().Index())
                Add(item, names.ElementAtOrDefault(i) ?? $"{Unnamed}{i}");
        else if (record.ValueKind != JsonValueKind.Null)
            Add(record, "");
        return fields;
    }

    private static JsonTable SideBySide(Column[] group)
    {
        bool areDistinct = group.DistinctBy(column => column.Name).Count() == group.Length;
        string[] names = Array.ConvertAll(group, column => areDistinct ? column.Name : column.Path);
        IEnumerable<Field> Record(int row)
        {
            if (group[0].Keys is { } keys)
                yield return ("timestamp", new(keys[row]));
            for (int i = 0; i < group.Length; i++)
                yield return (names[i].Length == 0 ? $"{Unnamed}" : names[i], Cell(group[i].Cells[row]));
        }

        int count = group[0].Cells.Length;
        return new(string.Join(", ", group.Select(column => column.Path)), count, Enumerable.Range(0, count).Select(Record));
    }

    /// <summary>
    /// The items of a list that stands beside the rows under one of some names, as pandas' "columns" and "index" do.
    /// </summary>
    private static JsonElement[] Beside(JsonElement parent, params string[] names) =>
        parent.ValueKind != JsonValueKind.Object
            ? []
            :
            [
                .. parent
                    .EnumerateObject()
                    .Where(property => names.Contains(property.Name) && property.Value.ValueKind == JsonValueKind.Array)
                    .Take(1)
                    .SelectMany(property => property.Value.EnumerateArray()),
            ];

    private void Search(JsonElement value, string path, JsonElement parent)
    {
        if (IsKeyedByTime(value) && value.EnumerateObject().Take(Fewest).All(property => IsRecord(property.Value)))
            AddKeyed(value, path);
        else if (value.ValueKind == JsonValueKind.Object)
            foreach (var property in value.EnumerateObject())
                Search(property.Value, Joined(path, property.Name), value);
        else if (value.ValueKind == JsonValueKind.Array && value.GetArrayLength() > 0)
            SearchList(value, path, parent);
    }

    private void SearchList(JsonElement list, string path, JsonElement parent)
    {
        int count = list.GetArrayLength();
        if (list.EnumerateArray().All(IsScalar))
        {
            columns.Add(new(path, [.. list.EnumerateArray()], null));
        }
        else if (list.EnumerateArray().Take(Fewest).All(IsRecord) && count > 1)
        {
            string[] names = Array.ConvertAll(Beside(parent, "columns", "column_names", "fields"), name => Cell(name).Text);
            IEnumerable<IEnumerable<Field>> records = list.EnumerateArray().Select(item => Fields(item, names));
            var index = Beside(parent, "index");
            if (index.Length == count)
            {
                records = records.Select((record, i) => record.Prepend(("timestamp", Cell(index[i]))));
                columns.RemoveAll(column => column.Name == "index");
            }

            tables.Add(new(path, count, records));
        }
        else
        {
            foreach (var (i, item) in list.EnumerateArray().Index())
                Search(item, $"{path}[{i}]", default);
        }
    }

    private void AddKeyed(JsonElement value, string path)
    {
        var properties = value.EnumerateObject().AsEnumerable();
        if (properties.All(property => IsScalar(property.Value)))
        {
            columns.Add(new(path, [.. properties.Select(each => each.Value)], [.. properties.Select(each => each.Name)]));
            return;
        }

        var records = properties.Select(each => Fields(each.Value, []).Prepend(("timestamp", new(each.Name))));
        tables.Add(new(path, value.GetPropertyCount(), records));
    }

    private sealed record Column(string Path, JsonElement[] Cells, string[]? Keys)
    {
        public string Name => Path[(Path.LastIndexOf('.') + 1)..];
    }
}

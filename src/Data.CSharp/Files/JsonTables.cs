using System.Text.Json;
using static ArSelect.Data.JsonRecords;

namespace ArSelect.Data;

/// <summary>Finds the tables in a JSON document: lists of records, records under their times, and lists of one length.</summary>
internal sealed class JsonTables
{
    // A shorter list is taken for metadata, such as footnotes or coordinates, if there is a longer one.
    private const int Fewest = 5;

    private readonly List<JsonTable> tables = [];
    private readonly List<Column> columns = [];

    public static List<JsonTable> In(JsonElement root)
    {
        var found = new JsonTables();
        found.Search(root, "", Legend.None);
        var all = found.All();
        var likely = all.FindAll(IsLikely);
        if (likely.Count == 0)
            likely = UnderRowNames(root).FindAll(IsLikely);
        return likely.Count > 0 ? likely : all;
    }

    private static bool IsLikely(JsonTable table) =>
        table.Count >= Fewest
        && table.Records.Take(1000).Any(record => record.Any(field => NumberText.IsNumber(field.Cell.Text)));

    /// <summary>
    /// The table of a document that is only objects of the same keys, as pandas writes a frame whose rows have names. Either
    /// level may be the rows, so the longer is. Such objects deeper in a document are likelier to be metadata.
    /// </summary>
    private static List<JsonTable> UnderRowNames(JsonElement root)
    {
        static bool IsFlat(JsonElement value) =>
            value.ValueKind == JsonValueKind.Object && value.EnumerateObject().All(property => IsScalar(property.Value));
        static IEnumerable<string> Keys(JsonProperty outer) => outer.Value.EnumerateObject().Select(inner => inner.Name);

        JsonProperty[] parts = root.ValueKind == JsonValueKind.Object ? [.. root.EnumerateObject()] : [];
        if (parts.Length == 0 || !Array.TrueForAll(parts, part => IsFlat(part.Value) && Keys(part).SequenceEqual(Keys(parts[0]))))
            return [];
        var found = new JsonTables();
        if (parts.Length > parts[0].Value.GetPropertyCount())
            found.AddKeyed(root, "");
        else
            Array.ForEach(parts, part => found.AddKeyed(part.Value, part.Name));
        return found.All();
    }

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

    private static bool IsRows(JsonElement list) =>
        list.GetArrayLength() > 1 && !list.EnumerateArray().All(IsScalar) && list.EnumerateArray().Take(Fewest).All(IsRecord);

    private static JsonTable SideBySide(Column[] group)
    {
        bool areDistinct = group.DistinctBy(column => column.Name).Count() == group.Length;
        string[] names = Array.ConvertAll(group, column => areDistinct ? column.Name : column.Path);
        IEnumerable<JsonField> Record(int row)
        {
            foreach (var field in group[0].Keys is { } keys ? KeyFields(keys[row]) : [])
                yield return field;
            for (int i = 0; i < group.Length; i++)
                yield return new(names[i].Length == 0 ? $"{Unnamed}" : names[i], Cell(group[i].Cells[row]));
        }

        int count = group[0].Cells.Length;
        return new(string.Join(", ", group.Select(column => column.Path)), count, Enumerable.Range(0, count).Select(Record));
    }

    private List<JsonTable> All() =>
        [
            .. tables,
            .. columns
                .GroupBy(column => (column.Cells.Length, Keys: string.Join('\n', column.Keys ?? [])))
                .Select(group => SideBySide([.. group])),
        ];

    private void Search(JsonElement value, string path, Legend legend)
    {
        if (IsKeyedByTime(value) && value.EnumerateObject().Take(Fewest).All(property => IsRecord(property.Value)))
            AddKeyed(value, path);
        else if (value.ValueKind == JsonValueKind.Object)
            SearchObject(value, path);
        else if (value.ValueKind == JsonValueKind.Array && value.GetArrayLength() > 0)
            SearchList(value, path, legend);
    }

    private void SearchObject(JsonElement value, string path)
    {
        var legend = Legend.In(value);
        bool isIndexUsed = value
            .EnumerateObject()
            .Any(property => !property.NameEquals(Legend.IndexName) && legend.Indexes(property.Value) && IsRows(property.Value));
        foreach (var property in value.EnumerateObject())
        {
            if (!(isIndexUsed && property.NameEquals(Legend.IndexName)))
                Search(property.Value, Joined(path, property.Name), isIndexUsed ? legend : legend with { Index = [] });
        }
    }

    private void SearchList(JsonElement list, string path, Legend legend)
    {
        if (list.EnumerateArray().All(IsScalar))
        {
            columns.Add(new(path, [.. list.EnumerateArray()], null));
        }
        else if (IsRows(list))
        {
            IEnumerable<IEnumerable<JsonField>> records = list.EnumerateArray().Select(item => Fields(item, legend.Names));
            if (legend.Indexes(list))
                records = records.Select((record, i) => IndexFields(legend.Index[i]).Concat(record));
            tables.Add(new(path, list.GetArrayLength(), records));
        }
        else
        {
            foreach (var (i, item) in list.EnumerateArray().Index())
                Search(item, $"{path}[{i}]", Legend.None);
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

        var records = properties.Select(each => KeyFields(each.Name).Concat(Fields(each.Value, [])));
        tables.Add(new(path, value.GetPropertyCount(), records));
    }

    /// <summary>The lists that stand beside the rows to name their fields and give their keys, as in pandas' "split".</summary>
    private sealed record Legend(string[] Names, JsonElement[] Index)
    {
        public const string IndexName = "index";

        public static readonly Legend None = new([], []);

        public static Legend In(JsonElement parent) =>
            new(
                Array.ConvertAll(Items(parent, "columns", "column_names", "fields"), name => Cell(name).Text),
                Items(parent, IndexName)
            );

        public bool Indexes(JsonElement list) => list.ValueKind == JsonValueKind.Array && list.GetArrayLength() == Index.Length;

        private static JsonElement[] Items(JsonElement parent, params string[] names) =>
            [
                .. parent
                    .EnumerateObject()
                    .Where(property => names.Contains(property.Name) && property.Value.ValueKind == JsonValueKind.Array)
                    .Take(1)
                    .SelectMany(property => property.Value.EnumerateArray()),
            ];
    }

    private sealed record Column(string Path, JsonElement[] Cells, string[]? Keys)
    {
        public string Name => Path[(Path.LastIndexOf('.') + 1)..];
    }
}

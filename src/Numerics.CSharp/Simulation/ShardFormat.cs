using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ArSelect.Simulation;

/// <summary>
/// The shard file, described in docs/simulation.md. The records' property names are its fields: a change needs a new version and
/// a migration.
/// </summary>
internal static class ShardFormat
{
    private const string Name = "arselect-shard";

    private const int Version = 3;

    public static string Write(StudyShard shard)
    {
        var content = new ShardContent(
            shard.Index,
            shard.Count,
            shard.Plan,
            Array.ConvertAll(shard.Totals, cell => new ShardCell(Array.ConvertAll(cell.Sums, sum => sum.ToString()), cell.Counts))
        );
        var element = JsonSerializer.SerializeToElement(content, ShardJson.Default.ShardContent);
        var file = new ShardFile(Name, LeastVersion(shard.Plan), element, Checksum(element));
        return JsonSerializer.Serialize(file, ShardJson.Default.ShardFile);
    }

    public static StudyShard Read(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        try
        {
            var header = JsonSerializer.Deserialize(json, ShardJson.Default.ShardHeader);
            if (header?.Format != Name)
                throw new FormatException("This is not a shard. Give the output of a study run with a shard index.");
            if (header.Version is < 1 or > Version)
                throw new FormatException(
                    $"The shard has format version {header.Version}, and this release reads versions 1 to {Version}. Merge it "
                        + $"with the release that wrote it, or a later one."
                );

            var file = JsonSerializer.Deserialize(json, ShardJson.Default.ShardFile)!;
            if (file.Checksum != Checksum(file.Content))
                throw new FormatException(
                    "The shard does not match its checksum, so it has been damaged or edited. Run it again."
                );
            var content = file.Content.Deserialize(ShardJson.Default.ShardContent)!;
            return new StudyShard(
                content.Study,
                content.Index,
                content.Count,
                Array.ConvertAll(content.Totals, cell => new CellTotals(Array.ConvertAll(cell.Sums, ExactSum.Parse), cell.Counts))
            );
        }
        catch (JsonException error)
        {
            throw new FormatException("The shard is truncated or is not a shard's JSON. Run it again.", error);
        }
    }

    /// <summary>A study is written in the first version that can hold it, so that as many releases as possible read it.</summary>
    private static int LeastVersion(StudyPlan plan) =>
        plan switch
        {
            { Settings.Noise: Noise.Skewed or Noise.Student } or { Settings.Horizon: not null } => 3,
            { OwnRules: not null } => 2,
            _ => 1,
        };

    /// <summary>
    /// SHA-256 of the content without white space, so that indenting a file or changing its line endings does no harm.
    /// </summary>
    private static string Checksum(JsonElement content) =>
        Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes(JsonSerializer.Serialize(content, ShardJson.Default.JsonElement)))
        );
}

internal sealed record ShardHeader(string? Format = null, int Version = 0);

internal sealed record ShardFile(string Format, int Version, JsonElement Content, string Checksum);

internal sealed record ShardContent(int Index, int Count, StudyPlan Study, ShardCell[] Totals);

internal sealed record ShardCell(string[] Sums, long[] Counts);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UseStringEnumConverter = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(ShardHeader))]
[JsonSerializable(typeof(ShardFile))]
[JsonSerializable(typeof(ShardContent))]
internal sealed partial class ShardJson : JsonSerializerContext;

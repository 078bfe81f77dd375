using System.Text;

namespace ArSelect.Reports;

/// <summary>A shard has one form, its own JSON, whatever format is asked for.</summary>
internal sealed class ShardResult(StudyShard shard) : Result
{
    public override void Write(Format format, Stream stream) => stream.Write(Encoding.UTF8.GetBytes(shard.ToJson() + "\n"));
}

using System.CommandLine;
using ArSelect.Data;
using ArSelect.Reports;

namespace ArSelect.Cli.Commands;

internal sealed class MergeCommand : ResultCommand
{
    private readonly Argument<string[]> files = new("SHARD")
    {
        Description = "The files that simulate --shard wrote, in any order.",
        Arity = ArgumentArity.OneOrMore,
    };

    public MergeCommand()
        : base("merge", "Join the shards of a study into the result that one run would have given.", "shard-1.json shard-2.json")
    {
        Add(files);
        AddFlags(reports: true);
    }

    protected override IEnumerable<string?> Inputs(ParseResult parsed) => parsed.GetValue(files)!;

    public override Result Compute(ParseResult parsed, Terminal terminal) =>
        new StudyView(StudyShard.Merge(parsed.GetValue(files)!.Select(Flag.NotAFlag).Select(Read)));

    private static StudyShard Read(string path)
    {
        using var file = Sources.OfFile(path);
        try
        {
            return StudyShard.Parse(TextDecoding.Decode(file));
        }
        catch (FormatException error)
        {
            throw new UserError(
                $"'{path}': {(error is UserError ? "This is not a shard, or it is damaged. Run it again." : error.Message)}"
            );
        }
    }
}

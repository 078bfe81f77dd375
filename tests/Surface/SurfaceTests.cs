using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using ArSelect.Cli;
using PublicApiGenerator;

namespace ArSelect.Tests;

/// <summary>
/// What programs rely on, against the records beside this file. Nothing recorded may go or change. To record additions,
/// run the tests once with ARSELECT_RECORD=1.
/// </summary>
public class SurfaceTests
{
    // Runs that between them fill every field.
    private static readonly string[] Runs =
    [
        "select --example nile",
        "select inputs/series-in-rows.csv --layout rows",
        "forecast --example nile --diagnostics",
        "forecast --example nile --criterion average",
        "forecast inputs/series-in-rows.csv --layout rows",
        "compare --example nile",
        "theory --ma 0.5 --n 100 --separation 0.5,0,1",
        "equivalent --delta 0.5 --n 100",
        "simulate --decay algebraic:1,3 --n 50 --replications 10",
        "simulate --preset table1 --replications 10",
        "merge shard-v1-1.json shard-v1-2.json",
        "verify example-3",
        "simulate --large-sample --ma 0.5 --n 100 --replications 10",
        "verify theorem-4 --criterion ic:3",
        "forecast sales.csv --column sales --regressor price --seasonal fourier:1 --seasonal-difference --lags 1 --intervals bootstrap --paths 40",
        "select sales.csv --column sales --regressor price --seasonal fourier:1 --seasonal-difference --lags 1",
        "compare sales.csv --column sales --regressor price --seasonal fourier:1 --seasonal-difference --lags 1 --origins 2",
        "forecast sales.csv --column sales --auto",
        "forecast inputs/series-in-rows.csv --layout rows --auto",
        "compare spike.csv --auto",
        "forecast sales.csv --column sales --link pattern:12",
        "select --example nile --transform boxcox",
        "forecast --example nile --transform boxcox",
        "forecast weeks.csv --column sales --auto --regressor price --horizon 2 --quantiles 0.9 --total --sample-paths 1",
        "compare --example nile --transform boxcox --origins 2",
        "compare --example nile --transform log --origins 2",
        "compare inputs/series-in-rows.csv --layout rows",
        "simulate --ar 0.5 --n 50 --replications 10 --noise student",
        "forecast --example nile --multistep ape --horizon 3",
        "select --example nile --horizon 3",
        "theory --ar 0.9,-0.81 --n 100 --criterion aic --horizon 3",
        "simulate --ar 0.5 --n 50 --replications 10 --horizon 2 --multistep ape",
    ];

    [Theory]
    [InlineData(typeof(Autoregression))]
    [InlineData(typeof(Theory.Loss))]
    [InlineData(typeof(Testing.Laws))]
    [InlineData(typeof(Data.SeriesFile))]
    [InlineData(typeof(Reports.Report))]
    public void Public_signatures_are_kept(Type member) =>
        Keeps(
            member.Assembly.GetName().Name!,
            member
                .Assembly.GeneratePublicApi(new() { IncludeAssemblyAttributes = false, TreatRecordsAsClasses = false })
                .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
        );

    [Fact]
    public void Flags_are_kept() =>
        Keeps(
            "flags",
            Application
                .Commands()
                .Subcommands.SelectMany(command =>
                    command
                        .Options.SelectMany(option =>
                            (option.HelpName ?? "")
                                .Split('|')
                                .Select(value =>
                                    $"{option.Name} {value}{(option.Required ? " (required)" : "")}{(option.Arity.MaximumNumberOfValues > 1 ? "..." : "")}"
                                )
                        )
                        .Concat(command.Arguments.Select(argument => argument.Name))
                        .Concat(GivenOnce(command))
                        .Select(flag => $"{command.Name} {flag}".TrimEnd())
                )
                .Order(StringComparer.Ordinal)
        );

    /// <summary>A flag that repeats may also be given once, so one that learns to repeat breaks nothing.</summary>
    private static IEnumerable<string> GivenOnce(System.CommandLine.Command command) =>
        command
            .Options.Where(option => option.Arity.MaximumNumberOfValues > 1)
            .SelectMany(option => (option.HelpName ?? "").Split('|').Select(value => $"{option.Name} {value}"));

    [Fact]
    public void JSON_fields_are_kept() =>
        Keeps(
            "json",
            Runs.SelectMany(run => Fields(run.Split(' ')[0] + " ", Output(run, "json").Json))
                .Distinct()
                .Order(StringComparer.Ordinal)
        );

    [Fact]
    public void CSV_columns_are_kept() =>
        Keeps(
            "csv",
            Runs.SelectMany(run =>
                Output(run, "csv").Output.Split('\r', '\n')[0].Split(',').Select((column, c) => $"{run}: {c + 1} {column}")
            )
        );

    [Fact]
    public void Shards_of_format_1_still_merge()
    {
        var merged = Output("merge shard-v1-2.json shard-v1-1.json", "json").Succeeded().Json;
        Assert.Empty(
            Fields("", Samples.Json("shard-v1-merged.json"), withValues: true).Except(Fields("", merged, withValues: true))
        );
    }

    [Fact]
    public void A_shard_of_format_1_merges_with_one_run_today()
    {
        // The same streams, blocks and names, so that a study begun with one release can be finished with the next.
        var today = Tool.Run(
                "simulate --ar 0.5 --ma 0.4 --n 40 60 --criterion ape --criterion two-stage --criterion average --replications 200 --seed 3 --shard 2/2"
            )
            .Succeeded();
        var merged = StudyShard.Merge([
            StudyShard.Parse(File.ReadAllText(Samples.PathOf("shard-v1-1.json"))),
            StudyShard.Parse(today.Output),
        ]);
        Expect.Close(
            Samples.Json("shard-v1-merged.json")["cells"]!
                .AsArray()
                .SelectMany(cell => cell!["results"]!.AsArray())
                .Select(result => (double)result!["excessMspe"]!),
            merged.Cells.SelectMany(cell => cell.Results).Select(result => result.ExcessMspe.Value),
            1e-10
        );
    }

    private static Tool Output(string run, string format) =>
        Tool.Run(
            "",
            [
                .. run.Split(' ').Select(word => File.Exists(Samples.PathOf(word)) ? Samples.PathOf(word) : word),
                "--format",
                format,
            ]
        );

    private static IEnumerable<string> Fields(string path, JsonNode? node, bool withValues = false) =>
        node switch
        {
            JsonObject fields => fields.SelectMany(field => Fields($"{path}.{field.Key}", field.Value, withValues)),
            JsonArray items => items
                .SelectMany((item, i) => Fields(withValues ? $"{path}[{i}]" : $"{path}[]", item, withValues))
                .Prepend($"{path}: Array"),
            _ when withValues => [$"{path}: {node}"],
            _ =>
            [
                $"{path}: {(node?.GetValueKind() is JsonValueKind.True or JsonValueKind.False ? "Boolean" : node?.GetValueKind().ToString() ?? "null")}",
            ],
        };

    private static void Keeps(string name, IEnumerable<string> lines, [CallerFilePath] string here = "")
    {
        string file = Path.Combine(Path.GetDirectoryName(here)!, name + ".txt");
        string[] recorded = File.ReadAllLines(file),
            current = [.. lines];
        int at = -1;
        foreach (string line in recorded)
            Assert.True(
                (at = Array.IndexOf(current, line, at + 1)) >= 0,
                $"This has gone or changed, which would break users' programs: {line}"
            );
        if (Environment.GetEnvironmentVariable("ARSELECT_RECORD") == "1")
            File.WriteAllText(file, string.Join('\n', current) + "\n");
        else
            Assert.True(
                recorded.Length == current.Length,
                $"There are additions to record in {name}.txt, such as {current.Except(recorded).FirstOrDefault()}. Run the tests with ARSELECT_RECORD=1."
            );
    }
}

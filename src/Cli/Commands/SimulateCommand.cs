using System.CommandLine;
using System.Globalization;
using ArSelect.Data;
using ArSelect.Reports;
using ArSelect.Theory;

namespace ArSelect.Cli.Commands;

internal sealed class SimulateCommand : ResultCommand
{
    private readonly ProcessFlags process;
    private readonly ModelFlags model;
    private readonly Option<string[]> n = Flag.Texts("--n", "N", "Sample sizes. Repeats, or takes several.");
    private readonly Option<Preset?> preset = Flag.Choice<Preset>(
        "--preset",
        "The paper's Table 1: its processes, sizes and criteria, on the r convention unless told."
    );
    private readonly Option<int?> replications = Flag.Whole("--replications", "R", "Paths in each cell. Default: 5000.");
    private readonly Option<long?> seed = Flag.Parsed<long?>("--seed", "S", "Default: 1.", "a whole number", text =>
        long.TryParse(text, CultureInfo.InvariantCulture, out long value) ? value : null
    );
    private readonly Option<int?> threads = Flag.Whole("--threads", "T", "Default: all cores. The result does not depend on it.");
    private readonly Option<Noise?> noise = Flag.Choice<Noise>("--noise", "Default: gaussian.");
    private readonly Option<Realization?> realization = Flag.Choice<Realization>(
        "--realization",
        "Predict the same series or an independent copy. Default: same."
    );
    private readonly Option<int[]?> shard = Flag.Parsed(
        "--shard",
        "I/M",
        "Run part I of M, from 1, and write it as JSON for arselect merge.",
        "two whole numbers, as in 2/8",
        text => Array.ConvertAll(text.Split('/'), Flag.ToWhole) is [int index, int count] ? new[] { index, count } : null
    );

    public SimulateCommand()
        : base(
            "simulate",
            "Measure how well criteria predict a process, by Monte Carlo.",
            "--ar 0.5 --ma 0.4 --n 180 500 --criterion bic --criterion ape"
        )
    {
        process = new(this);
        model = new(
            this,
            $"Repeats. Default: {string.Join(", ", ModelFlags.UsualCriteria)}.",
            new() { Trend = Trend.None, MinOrder = 1 }
        );
        n.AllowMultipleArgumentsPerToken = true;
        AddFlags(reports: true, n, preset, replications, seed, threads, noise, realization, shard);
    }

    private enum Preset
    {
        Table1,
    }

    protected override Result Compute(ParseResult parsed, Terminal terminal)
    {
        var study = StudyOf(parsed);
        if (parsed.GetValue(shard) is not [int index, int count])
            return new StudyView(
                terminal.WithProgress("Simulating", (progress, stop) => study.Run(parsed.GetValue(threads), progress, stop))
            );
        if (WantsReport(parsed))
            throw new UserError("A shard has no results to report. Give --report to arselect merge.");
        return new ShardResult(
            terminal.WithProgress("Simulating", (progress, stop) =>
                study.RunShard(index, count, parsed.GetValue(threads), progress, stop)
            )
        );
    }

    private Study StudyOf(ParseResult parsed)
    {
        bool table = parsed.GetValue(preset) is not null;
        if (table && process.IsGiven(parsed))
            throw new UserError(
                "--preset table1 has its own processes. Leave out the preset, or --ar, --ma, --decay and --variance."
            );
        int[] sizes =
        [
            .. (parsed.GetValue(n) ?? [])
                .SelectMany(text => text.Split(','))
                .Select(text =>
                    Flag.ToWhole(text)
                    ?? throw new UserError($"--n is {UserError.Quote(text)}; it must be a whole number up to {Limits.Values:N0}.")
                ),
        ];
        if (sizes.Length == 0 && !table)
            throw new UserError("Give a process and sample sizes, as in --ar 0.5 --n 200, or --preset table1.");

        var options = model.Options(parsed, table ? Convention.R : Convention.Paper);
        var criteria = model.Criteria(
            parsed,
            table ? [.. Table1.Criteria.Select(criterion => criterion.ToString())] : ModelFlags.UsualCriteria
        );
        var study = new Study(
            table ? Table1.Processes : [process.Read(parsed)],
            sizes.Length > 0 ? sizes : Table1.SampleSizes,
            criteria
        );
        return study with
        {
            Replications = parsed.GetValue(replications) ?? study.Replications,
            Seed = parsed.GetValue(seed) ?? study.Seed,
            Noise = parsed.GetValue(noise) ?? study.Noise,
            Realization = parsed.GetValue(realization) ?? study.Realization,
            MaxOrder = options.MaxOrder,
            MinOrder = options.MinOrder,
            Trend = options.Trend,
            Convention = options.Convention,
        };
    }
}

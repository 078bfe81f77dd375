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
    private readonly Option<bool> largeSample = new("--large-sample")
    {
        Description = "Use the large-sample model, our approximation, in place of real paths. n may then be up to 1e300.",
    };
    private readonly Option<Rate?> maxOrder = Flag.MaxOrder("min(sqrt(n), n/5, 1000), and sqrt(n) with --large-sample");
    private readonly Option<int?> replications = Flag.Whole("--replications", "R", "Paths in each cell. Default: 5000.");
    private readonly Option<long?> seed = Flag.Parsed<long?>("--seed", "S", "Default: 1.", "a whole number", text =>
        long.TryParse(text, CultureInfo.InvariantCulture, out long value) ? value : null
    );
    private readonly Option<int?> threads = Flag.Whole("--threads", "T", "Default: all cores. The result does not depend on it.");
    private readonly Option<NoiseChoice?> noise = NoiseChoice.Option();
    private readonly Option<Realization?> realization = Flag.Choice<Realization>(
        "--realization",
        "Predict the same series or an independent copy. Default: same."
    );
    private readonly Option<int?> horizon = Flag.Whole("--horizon", "H", "Predict the value H steps on. Default: 1.");
    private readonly Option<Multistep?> multistep = Flag.Choice<Multistep>(
        "--multistep",
        "How the criteria predict that step. With ape, each APE criterion chooses the method too. Default: plug-in."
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
            new() { Trend = Trend.None, MinOrder = 1 },
            maxOrder
        );
        n.AllowMultipleArgumentsPerToken = true;
        AddFlags(
            reports: true,
            n,
            preset,
            largeSample,
            replications,
            seed,
            threads,
            noise,
            realization,
            horizon,
            multistep,
            shard
        );
    }

    private enum Preset
    {
        Table1,
    }

    public override Result Compute(ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(largeSample))
            return ByModel(parsed, terminal);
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

    private bool IsTable(ParseResult parsed) => parsed.GetValue(preset) is not null;

    private StationaryProcess[] Processes(ParseResult parsed)
    {
        if (!IsTable(parsed))
            return [process.Read(parsed)];
        return process.IsGiven(parsed)
            ? throw new UserError(
                "--preset table1 has its own processes. Leave out the preset, or --ar, --ma, --decay and --variance."
            )
            : [.. Table1.Processes.Cast<StationaryProcess>()];
    }

    private double[] Sizes(ParseResult parsed, double most, string remedy)
    {
        double[] sizes =
        [
            .. (parsed.GetValue(n) ?? [])
                .SelectMany(text => text.Split(','))
                .Select(text =>
                    Flag.ToNumber(text) is double size && double.IsInteger(size) && Math.Abs(size) <= most
                        ? size
                        : throw new UserError($"--n is {UserError.Quote(text)}; it must be a whole number up to {remedy}.")
                ),
        ];
        if (sizes.Length == 0 && !IsTable(parsed))
            throw new UserError("Give a process and sample sizes, as in --ar 0.5 --n 200, or --preset table1.");
        return sizes.Length > 0 ? sizes : [.. Table1.SampleSizes];
    }

    private Criterion[] Criteria(ParseResult parsed) =>
        model.Criteria(parsed, IsTable(parsed) ? [.. Table1.Criteria.Select(each => each.ToString())] : ModelFlags.UsualCriteria);

    private Study StudyOf(ParseResult parsed)
    {
        double[] sizes = Sizes(parsed, Limits.Values, $"{Limits.Values:N0}, or up to 1e300 with --large-sample");
        var options = model.Options(parsed, IsTable(parsed) ? Convention.R : Convention.Paper);
        var study = new Study(Processes(parsed), sizes.Select(size => (int)size), Criteria(parsed));
        var most = parsed.GetValue(maxOrder);
        return study with
        {
            Replications = parsed.GetValue(replications) ?? study.Replications,
            Seed = parsed.GetValue(seed) ?? study.Seed,
            Noise = parsed.GetValue(noise)?.Noise ?? study.Noise,
            NoiseFreedom = parsed.GetValue(noise)?.Freedom,
            Realization = parsed.GetValue(realization) ?? study.Realization,
            MaxOrder = most is { IsConstant: true } ? (int)most.Limit : null,
            MaxOrderRate = most is { IsConstant: false } ? most : null,
            MinOrder = options.MinOrder,
            Trend = options.Trend,
            Convention = options.Convention,
            Horizon = parsed.GetValue(horizon) ?? study.Horizon,
            Multistep = parsed.GetValue(multistep) ?? study.Multistep,
        };
    }

    private LargeSampleView ByModel(ParseResult parsed, Terminal terminal)
    {
        RequirePapersSetting(parsed);
        var most = parsed.GetValue(maxOrder);
        Design[] designs = Array.ConvertAll(Sizes(parsed, 1e300, "1e300"), size =>
            most is null ? new Design(size) : Design.OfRate(size, most)
        );
        var processes = Processes(parsed);
        var cells = (from design in designs from each in processes select (Design: design, Process: each)).ToArray();
        var criteria = Criteria(parsed);
        var options = new LargeSampleOptions { Threads = parsed.GetValue(threads) };
        options.Draws = parsed.GetValue(replications) ?? options.Draws;
        options.Seed = parsed.GetValue(seed) ?? options.Seed;
        return new(
            terminal.WithProgress("Drawing", (progress, stop) =>
                cells
                    .Select(
                        (cell, i) =>
                            LargeSample.Run(
                                cell.Process,
                                cell.Design,
                                criteria,
                                options,
                                Terminal.Part(progress, i, cells.Length),
                                stop
                            )
                    )
                    .ToArray()
            )
        );
    }

    private void RequirePapersSetting(ParseResult parsed)
    {
        var options = model.Options(parsed);
        (string Flag, bool IsOther)[] settings =
        [
            ("--trend", options.Trend != Trend.None),
            ("--min-order", options.MinOrder != 1),
            ("--convention", options.Convention != Convention.Paper),
            ("--noise", parsed.GetValue(noise) is { Noise: not Noise.Gaussian }),
            ("--realization", parsed.GetValue(realization) is Realization.Independent),
            ("--horizon", parsed.GetValue(horizon) is not (null or 1)),
            ("--multistep", parsed.GetValue(multistep) is not (null or Multistep.PlugIn)),
            ("--shard", parsed.GetResult(shard) is not null),
        ];
        if (Array.Find(settings, setting => setting.IsOther).Flag is string flag)
            throw new UserError(
                $"{flag} does not go with --large-sample, which models the paper's setting, has no choice of noise, "
                    + $"realization or horizon, and runs in one piece. Leave one of them out."
            );
    }
}

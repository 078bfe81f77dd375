using System.CommandLine;
using ArSelect.Data;
using ArSelect.Evaluation;
using ArSelect.Links;
using ArSelect.Reports;

namespace ArSelect.Cli.Commands;

internal sealed class CompareCommand : ResultCommand
{
    private const long MostForecasts = 100_000_000;

    private readonly InputFlags input;
    private readonly ModelFlags model;
    private readonly ChainFlags chain;
    private readonly Option<int?> horizon = Flag.Whole("--horizon", "H", "How many steps each origin forecasts. Default: 1.");
    private readonly Option<double?> level = Flag.Number("--level", "P", "The coverage of the intervals. Default: 0.95.");
    private readonly Option<int?> origins = Flag.Whole(
        "--origins",
        "COUNT",
        "How many origins. Default: the second half of the series, at most 500."
    );
    private readonly Option<bool> auto = new("--auto")
    {
        Description = "Also try the automatic forecast, which the model's flags do not affect.",
    };
    private readonly Option<string[]> multistep = Flag.Texts(
        "--multistep",
        Flag.Names<Multistep>(),
        "Also try each criterion's direct forecast, or APE's choice for each step. Repeats."
    );

    public CompareCommand()
        : base(
            "compare",
            "Find which criterion suits a series, by forecasting it from its own past.",
            "--example sunspots --horizon 3"
        )
    {
        model = new(this, $"Repeats. Default: {string.Join(", ", ModelFlags.UsualCriteria)}, average.", new());
        chain = new(this, "Also try these lags, as the first method.");
        input = new(this);
        AddFlags(reports: true, auto, multistep, horizon, level, origins);
    }

    protected override IEnumerable<string?> Inputs(ParseResult parsed) => [input.Path(parsed), .. chain.Known.Files(parsed)];

    public override Result Compute(ParseResult parsed, Terminal terminal)
    {
        var criteria = model.Criteria(parsed, [.. ModelFlags.UsualCriteria, "average"]);
        var request = chain.Request(parsed, terminal, model.Options(parsed), input.Options(parsed), periodHasOtherUse: true);
        var file = request.Check(input.Read(parsed, terminal));
        int[]? periods = chain.WholePeriods(parsed);
        var options = new ComparisonOptions { Origins = parsed.GetValue(origins), Auto = parsed.GetValue(auto) };
        options = options with
        {
            Horizon = parsed.GetValue(horizon) ?? options.Horizon,
            Level = parsed.GetValue(level) ?? options.Level,
            Multistep = Array.ConvertAll(parsed.GetValue(multistep) ?? [], ToMultistep),
        };
        Comparison Compare(SourceSeries series, IProgress<double>? progress, CancellationToken stop)
        {
            var own = options with { Candidates = request.For(series), Periods = periods ?? series.Timed.ObservedTimes?.Periods };
            return Autoregression.Compare(series.Timed, criteria, own, progress, stop);
        }

        if (!file.IsBatch)
        {
            var comparison = terminal.WithProgress("Comparing", (progress, stop) => Compare(file.Series[0], progress, stop));
            return new CompareView(file, file.Series[0].As(comparison.Series), comparison);
        }

        RequireBatchable(file, criteria, options with { Candidates = request.Shared() });
        var results = terminal.WithProgress("Comparing", (progress, stop) =>
            Batch.Run(file.Series, series => Compare(series.Usable(), null, stop), progress, stop)
        );
        return new BatchCompareView(file, results);
    }

    private static Multistep ToMultistep(string text) =>
        Flag.ToChoice<Multistep>(text)
        ?? throw new UserError($"--multistep is {UserError.Quote(text)}; it must be one of {Flag.Names<Multistep>()}.");

    /// <summary>Refuses once, and not for each series, options that suit none; and a batch that is too large to keep.</summary>
    private static void RequireBatchable(DataFile file, Criterion[] criteria, ComparisonOptions options)
    {
        options.Candidates.Validate();
        Forecast.Validate(options.Horizon, options.Level);
        Require.Between(options.Origins ?? 2, 2, Limits.Values, "The number of origins");
        double origins = file.Series.Sum(series => (double)RollingOrigin.MostOrigins(series.Values.Length, options));
        int methods = criteria.Length + new MultistepMethods(criteria, options).Names.Count() + 2;
        if (origins * options.Horizon * methods > MostForecasts)
            throw new UserError(
                $"{file.Series.Count:N0} series and a horizon of {options.Horizon:N0} make more than {MostForecasts:N0} "
                    + "forecasts. Use fewer --origins, a shorter horizon or fewer criteria."
            );
    }
}

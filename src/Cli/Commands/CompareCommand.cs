using System.CommandLine;
using ArSelect.Reports;

namespace ArSelect.Cli.Commands;

internal sealed class CompareCommand : ResultCommand
{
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

    public CompareCommand()
        : base(
            "compare",
            "Find which criterion suits a series, by forecasting it from its own past.",
            "--example sunspots --horizon 3"
        )
    {
        model = new(this, $"Repeats. Default: {string.Join(", ", ModelFlags.UsualCriteria)}, average.", new());
        chain = new(this, "Also try these lags, as the first method.");
        input = new(this, batches: false);
        AddFlags(reports: true, auto, horizon, level, origins);
    }

    protected override IEnumerable<string?> Inputs(ParseResult parsed) => [input.Path(parsed)];

    protected override Result Compute(ParseResult parsed, Terminal terminal)
    {
        var criteria = model.Criteria(parsed, [.. ModelFlags.UsualCriteria, "average"]);
        var request = chain.Request(parsed, model.Options(parsed), input.Options(parsed), periodHasOtherUse: true);
        var file = request.Check(input.Read(parsed, terminal));
        var series = file.Series[0];
        var options = new ComparisonOptions
        {
            Origins = parsed.GetValue(origins),
            Candidates = request.For(series),
            Periods = chain.WholePeriods(parsed) ?? series.Timed.ObservedTimes?.Periods,
            Auto = parsed.GetValue(auto),
        };
        options = options with
        {
            Horizon = parsed.GetValue(horizon) ?? options.Horizon,
            Level = parsed.GetValue(level) ?? options.Level,
        };
        var comparison = terminal.WithProgress("Comparing", (progress, stop) =>
            Autoregression.Compare(series.Timed, criteria, options, progress, stop)
        );
        return new CompareView(file, series.As(comparison.Series), comparison);
    }
}

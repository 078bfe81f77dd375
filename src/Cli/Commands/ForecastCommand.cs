using System.CommandLine;
using ArSelect.Data;
using ArSelect.Reports;

namespace ArSelect.Cli.Commands;

internal sealed class ForecastCommand : ResultCommand
{
    private const long MostForecasts = 100_000_000;

    private readonly InputFlags input;
    private readonly ModelFlags model;
    private readonly Option<int?> order = Flag.Whole("--order", "k", "Fit this order, in place of a criterion.");
    private readonly Option<int?> horizon = Flag.Whole("--horizon", "H", "How many steps to forecast. Default: 10.");
    private readonly Option<double?> level = Flag.Number("--level", "P", "The coverage of the intervals. Default: 0.95.");
    private readonly Option<bool> diagnostics = new("--diagnostics")
    {
        Description = "Also show ACF, PACF and roots; in JSON, residuals and the spectrum too.",
    };

    public ForecastCommand()
        : base("forecast", "Choose an order, fit it and forecast with intervals.", "--example sunspots --horizon 12")
    {
        model = new(this, "Default: two-stage.", new());
        input = new(this, batches: true);
        AddFlags(reports: true, order, horizon, level, diagnostics);
    }

    protected override IEnumerable<string?> Inputs(ParseResult parsed) => [input.Path(parsed)];

    protected override Result Compute(ParseResult parsed, Terminal terminal)
    {
        var (criteria, options, given) = (model.Criteria(parsed), model.Options(parsed), parsed.GetValue(order));
        if (criteria.Length + (given is null ? 0 : 1) > 1)
            throw new UserError(
                "A forecast takes one --criterion or one --order. To weigh several criteria, use arselect compare."
            );
        var criterion = criteria.FirstOrDefault();
        int steps = parsed.GetValue(horizon) ?? 10;
        double coverage = parsed.GetValue(level) ?? 0.95;
        if (steps < 1 || steps > Limits.Horizon)
            throw new UserError($"--horizon is {steps}; it must be from 1 to {Limits.Horizon:N0}.");

        var file = input.Read(parsed, terminal);
        ForecastView ViewOf(Series series, ArModel fit) =>
            new(file, series, options, fit, fit.Forecast(steps, coverage), parsed.GetValue(diagnostics));
        if (!input.Options(parsed).IsBatch)
        {
            double[] values = file.Series[0].Values;
            return ViewOf(
                file.Series[0],
                given is int k ? Autoregression.Fit(values, k, options) : Autoregression.Fit(values, criterion, options)
            );
        }

        if ((long)steps * file.Series.Count > MostForecasts)
            throw new UserError(
                $"{file.Series.Count:N0} series and a horizon of {steps:N0} make more than {MostForecasts:N0} forecasts. Use a shorter horizon."
            );
        var batch = file.Series.Select(series => series.Values);
        var items = terminal.WithProgress("Fitting", (progress, stop) =>
            given is int k
                ? Autoregression.FitEach(batch, k, options, progress, stop)
                : Autoregression.FitEach(batch, criterion, options, progress, stop)
        );
        return BatchView.Of(file, items, ViewOf);
    }
}

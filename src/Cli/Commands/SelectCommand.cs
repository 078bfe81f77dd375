using System.CommandLine;
using ArSelect.Data;
using ArSelect.Estimation;
using ArSelect.Links;
using ArSelect.Reports;

namespace ArSelect.Cli.Commands;

internal sealed class SelectCommand : ResultCommand
{
    private readonly InputFlags input;
    private readonly ModelFlags model;
    private readonly ChainFlags chain;

    public SelectCommand()
        : base(
            "select",
            "Choose an order by several criteria, and show every order's score.",
            "--example sunspots --criterion aic --criterion ape:0.5"
        )
    {
        model = new(this, $"Repeats. Default: {string.Join(", ", ModelFlags.UsualCriteria)}.", new());
        chain = new(this, "Choose how many of these lags to keep, and use no others.");
        input = new(this);
        AddFlags(reports: true);
    }

    protected override IEnumerable<string?> Inputs(ParseResult parsed) => [input.Path(parsed), .. chain.Known.Files(parsed)];

    protected override Result Compute(ParseResult parsed, Terminal terminal)
    {
        var criteria = model.Criteria(parsed, ModelFlags.UsualCriteria);
        var request = chain.Request(parsed, model.Options(parsed), input.Options(parsed));

        // Options that suit no series are refused once, and not for each series of a batch.
        _ = Autoregression.SelectEach([], criteria, request.Shared());
        var file = request.Check(input.Read(parsed, terminal));
        SelectView ViewOf(SourceSeries series, CancellationToken stop)
        {
            var (taken, options) = LambdaEstimate.Settled(SeasonalInput.Of(series.Timed, request.For(series)), new(0, stop));
            return new(file, series.As(taken), Autoregression.Select(taken, criteria, options, stop));
        }

        if (!file.IsBatch)
            return terminal.WithProgress("Selecting", (_, stop) => ViewOf(file.Series[0], stop));
        var views = terminal.WithProgress("Selecting", (progress, stop) =>
            Batch.Run(file.Series, series => ViewOf(series.Usable(), stop), progress, stop)
        );
        return BatchView.Of(file, views, (_, view) => view);
    }
}

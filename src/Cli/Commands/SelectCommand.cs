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
    private readonly Option<int?> horizon = Flag.Whole(
        "--horizon",
        "H",
        "Also let each APE criterion choose the method, plug-in or direct, and the order for step H."
    );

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
        AddFlags(reports: true, horizon);
    }

    protected override IEnumerable<string?> Inputs(ParseResult parsed) => [input.Path(parsed), .. chain.Known.Files(parsed)];

    public override Result Compute(ParseResult parsed, Terminal terminal)
    {
        var criteria = model.Criteria(parsed, ModelFlags.UsualCriteria);
        var request = chain.Request(parsed, terminal, model.Options(parsed), input.Options(parsed));

        // Options that suit no series are refused once, and not for each series of a batch.
        _ = Autoregression.SelectEach([], criteria, request.Shared());
        int? step = parsed.GetValue(horizon);
        if (step is not null)
        {
            MultistepLimits.Validate(request.Shared(), step.Value);
            MultistepLimits.RequireApe(criteria);
        }

        var file = request.Check(input.Read(parsed, terminal));
        SelectView ViewOf(SourceSeries series, CancellationToken stop)
        {
            var (taken, options) = LambdaEstimate.Settled(SeasonalInput.Of(series.Timed, request.For(series)), new(0, stop));
            var selections = step is null
                ? Autoregression.Select(taken, criteria, options, stop)
                : Autoregression.Select(taken, step.Value, criteria, options, new(0, stop));
            return new(file, series.As(taken), selections);
        }

        if (!file.IsBatch)
            return terminal.WithProgress("Selecting", (_, stop) => ViewOf(file.Series[0], stop));
        var views = terminal.WithProgress("Selecting", (progress, stop) =>
            Batch.Run(file.Series, series => ViewOf(series.Usable(), stop), progress, stop)
        );
        return BatchView.Of(file, views, (_, view) => view);
    }
}

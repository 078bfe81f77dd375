using System.CommandLine;
using ArSelect.Reports;

namespace ArSelect.Cli.Commands;

internal sealed class SelectCommand : ResultCommand
{
    private readonly InputFlags input;
    private readonly ModelFlags model;

    public SelectCommand()
        : base(
            "select",
            "Choose an order by several criteria, and show every order's score.",
            "--example sunspots --criterion aic --criterion ape:0.5"
        )
    {
        model = new(this, $"Repeats. Default: {string.Join(", ", ModelFlags.UsualCriteria)}.", new());
        input = new(this, batches: true);
        AddFlags(reports: true);
    }

    protected override IEnumerable<string?> Inputs(ParseResult parsed) => [input.Path(parsed)];

    protected override Result Compute(ParseResult parsed, Terminal terminal)
    {
        var (criteria, options) = (model.Criteria(parsed, ModelFlags.UsualCriteria), model.Options(parsed));
        var file = input.Read(parsed, terminal);
        if (!input.Options(parsed).IsBatch)
            return new SelectView(file, file.Series[0], options, Autoregression.Select(file.Series[0].Values, criteria, options));
        var items = terminal.WithProgress("Selecting", (progress, stop) =>
            Autoregression.SelectEach(file.Series.Select(series => series.Values), criteria, options, progress, stop)
        );
        return BatchView.Of(file, items, (series, selections) => new SelectView(file, series, options, selections));
    }
}

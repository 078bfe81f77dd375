using ArSelect.Data;

namespace ArSelect.Reports;

internal sealed class AutoView(DataFile file, SourceSeries series, AutoForecast forecast) : SeriesView(file, series)
{
    // Lighter candidates are summed up in one row of the table. JSON has them all.
    private const double LeastShown = 0.01;

    public AutoForecast Forecast => forecast;

    public override string Title => $"Automatic forecast of {Series.Name}";

    protected override IEnumerable<ArWarning> Warnings => forecast.Warnings;

    private StepColumns Steps => new(Series, forecast.Steps, forecast.Level, IsMedian: true);

    private AutoCandidate[] Shown
    {
        get
        {
            AutoCandidate[] heavy = [.. forecast.Candidates.Where(candidate => candidate.Weight >= LeastShown)];
            int others = forecast.Candidates.Count - heavy.Length;
            return others < 2
                ? [.. forecast.Candidates]
                : [.. heavy, new($"{others} others", 1 - heavy.Sum(candidate => candidate.Weight))];
        }
    }

    public override Table Csv() => Steps.Exact.Table(forecast.Steps);

    public override Table Summary() =>
        new Columns<ForecastStep>
        {
            { "n", _ => forecast.Length },
            { "periods", _ => string.Join(' ', forecast.Periods) },
            Steps.Rounded(dated: true),
        }.Table(forecast.Steps);

    public override IEnumerable<Block> Blocks() =>
        [
            new Paragraph([WhatWasRead, .. forecast.Findings]),
            Steps.Rounded(Steps.AreDated).Table(forecast.Steps),
            new Columns<AutoCandidate>
            {
                { "weight", candidate => Words.At(candidate.Weight, 1, 4) },
                { "candidate: an autoregression of", candidate => candidate.Name },
            }.Table(Shown),
        ];

    public override IEnumerable<Chart> Charts()
    {
        foreach (
            var chart in SeriesCharts.WithFan(
                Series,
                forecast.Level,
                level => forecast.StepsAt(level),
                "median forecast, with prediction"
            )
        )
            yield return chart;
        yield return new Chart("The weight of each candidate in the mixture.", "weight", "") { IsWide = true }
            .Rows([.. Shown.Select(candidate => candidate.Name)])
            .Bars(Shown.Select(candidate => candidate.Weight));
    }

    protected override Fields Results() =>
        new()
        {
            ["periods"] = forecast.Periods,
            ["findings"] = forecast.Findings,
            ["candidates"] = forecast.Candidates.Select(candidate => new Fields
            {
                ["name"] = candidate.Name,
                ["weight"] = candidate.Weight,
            }),
            ["level"] = forecast.Level,
            ["median"] = true,
            ["forecasts"] = forecast.Steps.Select(Steps.Exact.Fields),
        };
}

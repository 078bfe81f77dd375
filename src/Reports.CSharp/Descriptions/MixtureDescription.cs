using ArSelect.Data;

namespace ArSelect.Reports;

/// <summary>Describes an automatic model: what it found, and the candidates that a forecast mixed.</summary>
internal sealed class MixtureDescription(AutoForecast forecast, SourceSeries series) : ModelDescription
{
    // Lighter candidates are summed up in one row of the table. JSON has them all.
    private const double LeastShown = 0.01;

    public override string Title => "Automatic forecast";

    public override (string Name, object Value) Brief => ("periods", string.Join(' ', forecast.Periods));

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

    public override IEnumerable<string> Lines() => forecast.Findings;

    public override IEnumerable<Block> Blocks(Lazy<ModelDiagnostics> diagnostics) =>
        [
            new Columns<AutoCandidate>
            {
                { "weight", candidate => Words.At(candidate.Weight, 1, 4) },
                { "candidate: an autoregression of", candidate => candidate.Name },
            }.Table(Shown),
        ];

    public override IEnumerable<Chart> Charts(Lazy<ModelDiagnostics> diagnostics)
    {
        foreach (var part in forecast.Model.Parts.All())
            yield return SeriesCharts.Part(series, part);
        yield return new Chart("The weight of each candidate in the mixture.", "weight", "") { IsWide = true }
            .Rows([.. Shown.Select(candidate => candidate.Name)])
            .Bars(Shown.Select(candidate => candidate.Weight));
    }

    public override Fields Json() =>
        new()
        {
            ["periods"] = forecast.Periods,
            ["findings"] = forecast.Findings,
            ["candidates"] = forecast.Candidates.Select(candidate => new Fields
            {
                ["name"] = candidate.Name,
                ["weight"] = candidate.Weight,
            }),
        };
}

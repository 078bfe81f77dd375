using ArSelect.Data;
using ArSelect.Models;

namespace ArSelect.Reports;

/// <summary>Describes an automatic model: what it found, and the candidates that a forecast or step 1 mixes.</summary>
internal sealed class MixtureDescription(MixtureModel model, Forecast? forecast, SourceSeries series) : ModelDescription
{
    // Lighter candidates are summed up in one row of the table. JSON has them all.
    private const double LeastShown = 0.01;

    private readonly AutoForecast? mixed = forecast is null ? null : new(model, forecast);

    public override string Title => "Automatic forecast";

    public override (string Name, object Value) Brief => ("periods", string.Join(' ', model.Fit.Periods));

    private IReadOnlyList<string> Findings => mixed?.Findings ?? model.Findings;

    private IReadOnlyList<AutoCandidate> Candidates =>
        field ??=
            mixed?.Candidates
            ?? [.. from each in model.Fit.Candidates where each.Weight > 0 select new AutoCandidate(each.Name, each.Weight)];

    private AutoCandidate[] Shown
    {
        get
        {
            AutoCandidate[] heavy = [.. Candidates.Where(candidate => candidate.Weight >= LeastShown)];
            int others = Candidates.Count - heavy.Length;
            return others < 2
                ? [.. Candidates]
                : [.. heavy, new($"{others} others", 1 - heavy.Sum(candidate => candidate.Weight))];
        }
    }

    public override IEnumerable<string> Lines() => Findings;

    public override IEnumerable<Block> Blocks(Lazy<ModelDiagnostics> diagnostics) =>
        [
            new Columns<AutoCandidate>
            {
                { "weight", candidate => Words.At(candidate.Weight, 1, 4) },
                { "candidate: an autoregression of", candidate => candidate.Name },
            }.Table(Shown),
        ];

    public override IEnumerable<Effect> Estimates(Lazy<ModelDiagnostics> diagnostics) =>
        Candidates.Select(candidate => new Effect(candidate.Name, candidate.Weight, double.NaN));

    public override IEnumerable<Chart> Charts(Lazy<ModelDiagnostics> diagnostics)
    {
        foreach (var part in model.Parts.All())
            yield return SeriesCharts.Part(series, part);
        yield return new Chart("The weight of each candidate in the mixture.", "weight", "") { IsWide = true }
            .Rows([.. Shown.Select(candidate => candidate.Name)])
            .Bars(Shown.Select(candidate => candidate.Weight));
    }

    public override Fields Json() =>
        new()
        {
            ["periods"] = model.Fit.Periods,
            ["findings"] = Findings,
            ["candidates"] = Candidates.Select(candidate => new Fields
            {
                ["name"] = candidate.Name,
                ["weight"] = candidate.Weight,
            }),
        };
}

namespace ArSelect.Benchmarks;

/// <summary>The direct forecast and APE's choice against the plug-in default, on competition series.</summary>
internal static class MultistepCompetition
{
    public static void Print(CompetitionSeries[] all)
    {
        Table("With no other flag", all, _ => new());
        Table("With a difference, and dummies for the first period", all, series =>
            new() { Differences = 1, Seasons = [.. series.Periods.Take(1).Select(Season.Dummies)] }
        );
    }

    /// <summary>A series counts only if every method can reach its horizon.</summary>
    private static void Table(string title, CompetitionSeries[] all, Func<CompetitionSeries, ArOptions> optionsOf)
    {
        Console.WriteLine($"\n{title}:\n");
        Console.WriteLine("| Group | Scored | Plug-in MASE | Direct | Wins | `ape` | Wins | `ape`, plug-in | Coverage of each |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var group in all.GroupBy(series => series.Group))
        {
            var results = Batch.Run(group, series => Scores(series, optionsOf(series)));
            CompetitionScore[][] scored = [.. results.Select(item => item.Result).OfType<CompetitionScore[]>()];
            if (scored.Length == 0)
                continue;
            CompetitionScore[] means = [.. scored[0].Select((_, m) => CompetitionScore.Mean(scored.Select(scores => scores[m])))];
            string Against(int m) =>
                $"{means[m].Mase:F3} | {100.0 * scored.Count(scores => scores[m].Mase < scores[0].Mase) / scored.Length:F0}%";
            Console.WriteLine(
                $"| {group.Key} | {scored.Length} of {results.Count} | {means[0].Mase:F3} | {Against(1)} | {Against(2)} | "
                    + $"{means[3].Mase:F3} | {string.Join(", ", means[..3].Select(mean => $"{100 * mean.Coverage:F0}"))}% |"
            );
        }
    }

    private static CompetitionScore[] Scores(CompetitionSeries series, ArOptions options)
    {
        int horizon = series.Future.Length;
        var usual = Autoregression.Fit(series.Past, options: options);
        var byApe = Autoregression.Fit(series.Past, Criterion.Ape(), options);
        ArModel[] models =
        [
            usual,
            usual.WithMultistep(Multistep.Direct, horizon),
            byApe.WithMultistep(Multistep.Ape, horizon),
            byApe,
        ];
        return Array.ConvertAll(models, model => CompetitionScore.Of(series, model.Forecast(horizon).Steps));
    }
}

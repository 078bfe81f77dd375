namespace ArSelect.Benchmarks;

/// <summary>The scores of forecasts with 95% intervals, as the M4 competition defines them. Each is a mean over the steps.</summary>
internal readonly record struct CompetitionScore(double Mase, double Msis, double Coverage, double Smape)
{
    public static CompetitionScore Of(CompetitionSeries series, IEnumerable<ForecastStep> steps)
    {
        double scale = series.Scale;
        return Mean(
            steps.Zip(
                series.Future,
                (step, actual) =>
                {
                    double error = Math.Abs(actual - step.Value);
                    double outside = Math.Max(0, Math.Max(step.Lower - actual, actual - step.Upper));
                    return new CompetitionScore(
                        error / scale,
                        (step.Upper - step.Lower + (40 * outside)) / scale,
                        outside == 0 ? 1 : 0,
                        error == 0 ? 0 : 200 * error / (Math.Abs(actual) + Math.Abs(step.Value))
                    );
                }
            )
        );
    }

    public static CompetitionScore Mean(IEnumerable<CompetitionScore> scores)
    {
        CompetitionScore[] all = [.. scores];
        return new(all.Average(s => s.Mase), all.Average(s => s.Msis), all.Average(s => s.Coverage), all.Average(s => s.Smape));
    }

    /// <summary>Three cells of a Markdown table.</summary>
    public override string ToString() => $"{Mase:F3} | {Msis:F2} | {100 * Coverage:F1}%";
}

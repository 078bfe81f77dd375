using ArSelect.Data;

namespace ArSelect.Reports;

/// <summary>The columns of a series' forecasts: in full for programs, and rounded for people.</summary>
internal sealed record StepColumns(SourceSeries Series, IReadOnlyList<ForecastStep> Steps, double Level, bool IsMedian)
{
    public bool AreDated => Time(Steps[0]) is not null;

    public Columns<ForecastStep> Exact =>
        new()
        {
            { "step", step => step.Step },
            { "value", step => step.Value },
            { "standardError", step => step.StandardError },
            { "lower", step => step.Lower },
            { "upper", step => step.Upper },
            { "time", Time },
        };

    public Columns<ForecastStep> Rounded(bool dated)
    {
        string level = $"{Words.Of(100 * Level)}%";
        Figure Shown(double number) => Words.At(number, Steps[0].StandardError, 4);
        return new()
        {
            { "step", step => step.Step },
            { "time", Time, dated },
            { IsMedian ? "median" : "forecast", step => Shown(step.Value) },
            { "std. error", step => Shown(step.StandardError) },
            { $"lower {level}", step => Shown(step.Lower) },
            { $"upper {level}", step => Shown(step.Upper) },
        };
    }

    private string? Time(ForecastStep step) => Series.Times?.Label(Series.Values.Length + step.Step - 1);
}

using ArSelect.Kernels;

namespace ArSelect;

/// <summary>The one-step errors of one order, each from a fit to the past alone: the terms of APE.</summary>
public sealed class PredictionErrors
{
    internal PredictionErrors(SeriesEvidence evidence, int order, int firstStage, Work work)
    {
        var design = evidence.Design with { Order = Math.Min(order, evidence.Common.UsefulOrder) };
        FirstStage = evidence.Errors(Criterion.ApeFrom(firstStage)).FirstStage;
        var errors = new double[design.End - FirstStage];
        var forecasts = new double[design.Order + 1];
        using var fit = AccumulatedErrors.At(design, FirstStage, work);
        for (int i = 0; i < errors.Length; i++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            double value = design.Series.Values[FirstStage + i];
            fit.Forecasts(forecasts);
            errors[i] = (value - forecasts[^1]) * evidence.Unit;
            fit.Add(value);
        }

        Errors = Array.AsReadOnly(errors);
    }

    /// <summary>The stage of the first error, which is also the zero-based index of the value that it predicts.</summary>
    public int FirstStage { get; }

    /// <summary>Value minus forecast, for every stage from <see cref="FirstStage"/> to n − 1.</summary>
    public IReadOnlyList<double> Errors { get; }
}

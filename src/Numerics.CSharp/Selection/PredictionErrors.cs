namespace ArSelect;

/// <summary>The one-step errors of one order, each from a fit to the past alone: the terms of APE.</summary>
public sealed class PredictionErrors
{
    internal PredictionErrors(int firstStage, double[] errors)
    {
        FirstStage = firstStage;
        Errors = Array.AsReadOnly(errors);
    }

    /// <summary>The stage of the first error, which is also the zero-based index of the value that it predicts.</summary>
    public int FirstStage { get; }

    /// <summary>
    /// Value minus forecast, for every stage from <see cref="FirstStage"/> to n − 1, after any transform and differences. NaN at
    /// a gap.
    /// </summary>
    public IReadOnlyList<double> Errors { get; }
}

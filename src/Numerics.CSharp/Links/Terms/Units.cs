using ArSelect.Kernels;
using ArSelect.Series;

namespace ArSelect.Links;

/// <summary>
/// The units in which a regression sees a sample, so that no column is large beside the constant or beside another.
/// </summary>
/// <param name="Series">Those of the differenced series.</param>
/// <param name="Regressors">Those of each differenced regressor.</param>
/// <param name="Origin">The index at which the time column is zero.</param>
internal sealed record Units(Scaling Series, Scaling[] Regressors, int Origin)
{
    /// <summary>Units for a sample, given its differenced series with any gaps filled.</summary>
    public static Units Of(Sample sample, ReadOnlySpan<double> series)
    {
        int length = series.Length;
        int trend = sample.Options.Terms;
        var regressors = Array.ConvertAll(
            sample.Regressors,
            values =>
            {
                double shift = SeriesCheck.Shift(values, trend);
                return Scaling.For(shift, Vectors.MaxDeviation(values.AsSpan(0, length), shift));
            }
        );
        return new(SeriesCheck.Scale(series, trend), regressors, 0);
    }

    /// <summary>A copy of differenced values in these units.</summary>
    public double[] Scale(ReadOnlySpan<double> series)
    {
        var scaled = GC.AllocateUninitializedArray<double>(series.Length);
        Vectors.Standardise(series, Series.Shift, 1 / Series.Unit, scaled);
        return scaled;
    }
}

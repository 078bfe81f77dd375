using ArSelect.Kernels;

namespace ArSelect;

/// <summary>Sample autocorrelations and partial autocorrelations, as R's <c>acf</c> and <c>pacf</c> compute them.</summary>
public sealed class Correlogram
{
    internal Correlogram(double[] values, int lags)
    {
        double[] centred = new double[values.Length],
            correlations = new double[lags];
        Vectors.Standardise(values, values.Average(), 1, centred);
        double total = Vectors.Dot(centred, centred);
        for (int lag = 1; total > 0 && lag <= lags; lag++)
            correlations[lag - 1] = Vectors.Dot(centred.AsSpan(lag), centred) / total;
        Autocorrelations = Array.AsReadOnly(correlations);
        PartialAutocorrelations = Array.AsReadOnly(Levinson.Partials(correlations));
        Band = Quantiles.Normal(0.95) / Math.Sqrt(values.Length);
    }

    /// <summary>The autocorrelations from lag 1; zeros if the values do not vary.</summary>
    public IReadOnlyList<double> Autocorrelations { get; }

    /// <summary>The partial autocorrelations from lag 1.</summary>
    public IReadOnlyList<double> PartialAutocorrelations { get; }

    /// <summary>1.96/√(number of values): for white noise, about 95% of either kind lie within ± this.</summary>
    public double Band { get; }
}

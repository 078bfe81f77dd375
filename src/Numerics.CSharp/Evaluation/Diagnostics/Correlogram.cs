using ArSelect.Kernels;

namespace ArSelect;

/// <summary>Sample autocorrelations and partial autocorrelations, as R's <c>acf</c> and <c>pacf</c> compute them.</summary>
public sealed class Correlogram
{
    internal Correlogram(double[] values, int lags)
    {
        int observed = values.Length - Vectors.CountNaN(values);
        var centred = new double[values.Length];
        var correlations = new double[lags];
        if (observed == values.Length && observed > 0)
            Vectors.Standardise(values, values.Average(), 1, centred);
        else if (observed > 0)
            CentreAroundGaps(values, centred);
        double[]? present = observed < values.Length ? Array.ConvertAll(values, value => double.IsNaN(value) ? 0 : 1.0) : null;
        Pairs =
        [
            .. Enumerable
                .Range(1, lags)
                .Select(lag => present is null ? values.Length - lag : Vectors.Dot(present.AsSpan(lag), present)),
        ];

        // As in R, a sum of products is divided by its pairs plus the lag, which without gaps is the number of values.
        double total = Vectors.Dot(centred, centred);
        for (int lag = 1; total > 0 && lag <= lags; lag++)
            correlations[lag - 1] = Math.Clamp(
                Vectors.Dot(centred.AsSpan(lag), centred) / total * (observed / (Pairs[lag - 1] + lag)),
                -1,
                1
            );
        Autocorrelations = Array.AsReadOnly(correlations);
        PartialAutocorrelations = Array.AsReadOnly(Levinson.Partials(correlations));
        Band = Quantiles.Normal(0.95) / Math.Sqrt(lags == 0 ? observed : Pairs.Select((pairs, i) => pairs + i + 1).Average());
    }

    /// <summary>The autocorrelations from lag 1; zeros if the values do not vary.</summary>
    public IReadOnlyList<double> Autocorrelations { get; }

    /// <summary>The partial autocorrelations from lag 1.</summary>
    public IReadOnlyList<double> PartialAutocorrelations { get; }

    /// <summary>
    /// 1.96/√(number of values), counting pairs where there are gaps: for white noise, about 95% of either kind lie within ±
    /// this.
    /// </summary>
    public double Band { get; }

    /// <summary>For each lag, the number of pairs of values that are both there.</summary>
    internal double[] Pairs { get; }

    /// <summary>A gap becomes zero, and so adds nothing to any product.</summary>
    private static void CentreAroundGaps(double[] values, Span<double> centred)
    {
        Vectors.Standardise(values, values.Where(double.IsFinite).Average(), 1, centred);
        centred.Replace(double.NaN, 0);
    }
}

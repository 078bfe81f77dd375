namespace ArSelect.Kernels;

/// <summary>
/// The Yule-Walker estimates of all orders in O(nK + K²): the Durbin-Levinson recursion on the sample autocovariances.
/// </summary>
internal static class YuleWalker
{
    /// <summary>Fits orders 0…K to a series whose mean has been removed, with the arguments of <see cref="Burg.Fit"/>.</summary>
    public static void Fit(ReadOnlySpan<double> series, Span<double> reflections, Span<double> variances, Work work)
    {
        double[] products = Products(series, reflections.Length, work);
        reflections.Clear();
        variances[..products.Length].Clear();
        if (products[0] == 0)
            return;

        Levinson.Partials(Array.ConvertAll(products[1..], product => product / products[0])).CopyTo(reflections);
        variances[0] = products[0] / series.Length;
        for (int k = 0; k < reflections.Length; k++)
            variances[k + 1] = variances[k] * (1 - reflections[k]) * (1 + reflections[k]);
    }

    /// <summary>Σ x_t·x_{t−a} for a = 0…K, which is n times the autocovariance.</summary>
    public static double[] Products(ReadOnlySpan<double> series, int order, Work work)
    {
        // K zeros in front make every value a target of the lagged products.
        using var padded = new ScaledSeries(series, 0, new Scaling(0, 1), zeros: order);
        var design = new Design(padded, order, order, padded.Length);
        var sums = LaggedProducts.Of(design, extended: false, work);
        var products = new double[order + 1];
        for (int lag = 0; lag <= order; lag++)
            products[lag] = sums[design.Column(lag)].High;
        return products;
    }
}

namespace ArSelect.Kernels;

/// <summary>The fits of all orders at one stage, with the squared errors that each has made.</summary>
internal interface IStageFits : ILastCoefficients
{
    /// <summary>An order's squared prediction errors since the last restart.</summary>
    double Errors(int order);

    void RestartSums();

    /// <summary>Takes the next value, given the variance that its rounding could have.</summary>
    void Add(double value, double roundingVariance);

    /// <summary>Writes each order's forecast of the next value.</summary>
    void Forecasts(Span<double> forecasts);

    /// <summary>Writes each order's residual sum of squares, and returns the highest order with a unique fit.</summary>
    int ResidualSums(Span<double> sums);
}

using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>Forecasts after the transform, with the standard deviations of their errors.</summary>
internal sealed record Moments(double[] Means, double[] Errors);

/// <summary>
/// A regression set to work on a sample, which need not be the one that it was fitted to. With terms g and coefficients β,
/// least squares has w_t = g_t′β + Σφ_j·w_{t−j} + e_t; the other estimators have the same for w − g′β without the terms.
/// </summary>
internal sealed class Equation
{
    // The levels with each gap filled: the last ones by their means given the rest, and the others by any guess.
    private readonly double[] levels;

    public Equation(Regression fit, Sample sample)
    {
        Fit = fit;
        Sample = sample;
        Terms = new Terms(sample, fit.Units);
        Phi = Regression.ByLag(fit.Lags, fit.Coefficients);
        Expanded = sample.Differencing.Expand(Phi);
        levels = sample.Levels;
        if (sample.Gaps == 0)
            return;

        levels = GapFilter.Carried(sample.Levels);
        foreach (var (index, correction) in Filter().State.State)
            levels[index] += correction * Unit;
    }

    public Regression Fit { get; }

    public Sample Sample { get; }

    public Terms Terms { get; }

    /// <summary>φ₁…φ_k, with zeros at the lags left out.</summary>
    public double[] Phi { get; }

    /// <summary>The coefficients of the levels' autoregression, which holds the differences too.</summary>
    public double[] Expanded { get; }

    /// <summary>Whether the lags act on the series less its terms.</summary>
    public bool RemovesTerms => Sample.Options.Estimator != Estimator.Ols;

    public double Unit => Fit.Units.Series.Unit;

    private int Length => Sample.Series.Length;

    /// <summary>The scaled residuals of the last values, as many as were fitted if there are so many.</summary>
    public double[] Residuals() => Residuals(Math.Max(Length - Fit.Rows, Fit.Order));

    /// <summary>The scaled residuals from an index on. Around gaps they are prediction errors brought to the noise's variance, and NaN at a gap.</summary>
    public double[] Residuals(int first) =>
        Sample.Gaps == 0 ? Errors(levels, first) : Filter().Innovations[(first - Fit.Order)..];

    /// <summary>The leverage of the row from which the next value is forecast; zero if a regressor has no value for it.</summary>
    public double NextLeverage()
    {
        if (Sample.Regressors.Length > 0 && Sample.Regressors.Min(values => values.Length) == Length)
            return 0;
        var gradient = new double[Fit.Coefficients.Length];
        Predict(Length, Latest(0), gradient);
        return Fit.Leverage(gradient);
    }

    /// <summary>The variance of each step's error over σ², if the coefficients are right: Σψ², and more if gaps hide the last values.</summary>
    public double[] Noise(int horizon, bool withGaps = true)
    {
        var noise = new double[horizon];
        if (withGaps && Sample.Gaps > 0 && Sample.Levels.AsSpan(^Expanded.Length..).Contains(double.NaN))
        {
            var filter = Filter().State;
            for (int h = 0; h < horizon; h++)
                noise[h] = filter.Step(levels.Length + h, 0, isMissing: true).Variance;
            return noise;
        }

        noise[0] = 1;
        Levinson.Respond(Expanded, noise);
        double sum = 0;
        foreach (ref double psi in noise.AsSpan())
            psi = sum += psi * psi;
        return noise;
    }

    /// <summary>Forecasts whose errors, unless the convention is plug-in, include those of the coefficients by the delta method.</summary>
    public Moments Forecast(int horizon)
    {
        Sample.RequireFuture(horizon);
        bool isPlugIn = Sample.Options.IsPlugIn;
        int order = Fit.Order;
        double[] path = Latest(horizon);
        double[] errors = Noise(horizon);
        var gradient = new double[Fit.Coefficients.Length];

        // The gradient of a forecast in the coefficients obeys the forecast's own recursion: g_h = z_h + Σ a_i g_{h−i}.
        // A ring holds the last of them.
        var gradients = new double[isPlugIn ? 0 : Math.Min(Expanded.Length, horizon)][];
        for (int h = 0; h < horizon; h++)
        {
            path[order + h] = Predict(Length + h, path.AsSpan(0, order + h), gradient);
            for (int lag = 1; lag <= Math.Min(gradients.Length, h); lag++)
            {
                if (Expanded[lag - 1] != 0)
                    Vectors.AddScaled(gradient, Expanded[lag - 1], gradients[(h - lag) % gradients.Length]);
            }

            if (gradients.Length > 0)
                gradient.CopyTo(gradients[h % gradients.Length] ??= new double[gradient.Length], 0);
            double variance =
                Fit.ErrorVariance == 0 ? 0 : Fit.ErrorVariance * (errors[h] + (isPlugIn ? 0 : Fit.Leverage(gradient)));
            errors[h] = Math.Sqrt(variance) * Unit;
        }

        double[] means = path[order..];
        foreach (ref double mean in means.AsSpan())
            mean = Fit.Units.Series.Undo(mean);
        Sample.Differencing.Undo(levels, means);
        return new(means, errors);
    }

    /// <summary>The levels that the equation gives with no noise at all, from the sample's first values on.</summary>
    public double[] Skeleton()
    {
        double[] guess = GapFilter.Carried(Sample.Levels);
        double[] noise = Errors(guess, Fit.Order);
        Levinson.Respond(Expanded, noise);
        Vectors.AddScaled(guess.AsSpan(Expanded.Length), -Unit, noise);
        return guess;
    }

    /// <summary>The last k differences in scaled units, with room after them.</summary>
    private double[] Latest(int room)
    {
        var path = new double[Fit.Order + room];
        Vectors.Standardise(Sample.Differences(levels[^Expanded.Length..]), Fit.Units.Series.Shift, 1 / Unit, path);
        return path;
    }

    /// <summary>The scaled value expected at an index after a past, with its gradient in the coefficients.</summary>
    private double Predict(int index, ReadOnlySpan<double> past, Span<double> gradient)
    {
        Terms.Row(index, gradient);
        var lagged = gradient[Terms.Count..];
        for (int j = 0; j < lagged.Length; j++)
            lagged[j] = past[^Fit.Lags[j]];
        if (!RemovesTerms)
            return Vectors.Dot(Fit.Coefficients, gradient);

        double expected = Vectors.Dot(gradient[..Terms.Count], Fit.Coefficients);
        Span<double> earlier = stackalloc double[Terms.Count];
        for (int j = 0; j < lagged.Length; j++)
        {
            Terms.Row(index - j - 1, earlier);
            lagged[j] -= Vectors.Dot(earlier, Fit.Coefficients);
            expected += Phi[j] * lagged[j];
            Vectors.AddScaled(gradient[..Terms.Count], -Phi[j], earlier);
        }

        return expected;
    }

    /// <summary>The scaled errors of some complete levels, from an index of their differences on.</summary>
    private double[] Errors(double[] complete, int first)
    {
        double[] series = Fit.Units.Scale(Sample.Differences(complete).AsSpan(first - Fit.Order));
        if (RemovesTerms)
            Terms.Subtract(Fit.Coefficients, first - Fit.Order, series);
        double[] errors = Levinson.Filter(series, Phi);
        if (!RemovesTerms)
            Terms.Subtract(Fit.Coefficients, first, errors);
        return errors;
    }

    private (GapFilter State, double[] Innovations) Filter()
    {
        var filter = new GapFilter(Expanded);
        double[] innovations = Errors(GapFilter.Carried(Sample.Levels), Fit.Order);
        for (int index = 0; index < levels.Length; index++)
        {
            bool isMissing = double.IsNaN(Sample.Levels[index]);
            if (index >= Expanded.Length)
            {
                var (error, variance) = filter.Step(index, innovations[index - Expanded.Length], isMissing);
                innovations[index - Expanded.Length] = error / Math.Sqrt(variance);
            }
            else if (isMissing)
            {
                filter.Assume(index);
            }
        }

        return (filter, innovations);
    }
}

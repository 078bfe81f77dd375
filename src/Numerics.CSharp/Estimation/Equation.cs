using ArSelect.Kernels;
using ArSelect.Links;
using ArSelect.Series;

namespace ArSelect.Estimation;

/// <summary>Forecasts after the transform, with the standard deviations of their errors.</summary>
internal sealed record Moments(double[] Means, double[] Errors);

/// <summary>
/// A regression set to work on a sample, which need not be the one that it was fitted to. With terms g and coefficients β,
/// least squares has w_t = g_t′β + Σφ_j·w_{t−j} + e_t; the other estimators have the same for w − g′β without the terms.
/// </summary>
internal sealed class Equation
{
    // The levels with each gap filled: the last ones by their means given the rest, and so any at the end by their forecasts.
    private readonly double[] levels;

    // If there are gaps: each target's error over its deviation, and that deviation in units of σ.
    private readonly double[]? innovations;
    private readonly double[]? deviations;

    public Equation(Regression fit, Sample sample)
    {
        Fit = fit;
        Sample = sample;
        Terms = new Terms(sample, fit.Units);
        Chain = new(sample.Preparation, Regression.ByLag(fit.Lags, fit.Coefficients));
        Expanded = sample.Differencing.Expand(Phi);
        levels = sample.Levels;
        if (sample.Gaps == 0)
            return;

        levels = Gaps.Carried(sample.Levels);
        (var filter, innovations, deviations) = Filter();
        foreach (var (index, correction) in filter.Corrections)
            levels[index] += correction * Unit;
    }

    public Regression Fit { get; }

    public Sample Sample { get; }

    public Terms Terms { get; }

    public Chain Chain { get; }

    /// <summary>φ₁…φ_k, with zeros at the lags left out.</summary>
    public double[] Phi => Chain.Phi;

    /// <summary>The coefficients of the levels' autoregression, which holds the differences too.</summary>
    public double[] Expanded { get; }

    /// <summary>Whether the lags act on the series less its terms.</summary>
    public bool RemovesTerms => Sample.Options.Estimator != Estimator.Ols;

    public double Unit => Fit.Units.Series.Unit;

    private int Length => Sample.Series.Length;

    /// <summary>The scaled residuals of the last values, as many as were fitted if there are so many.</summary>
    public double[] Residuals() => Residuals(Math.Max(Length - Fit.Rows, Fit.Order));

    /// <summary>
    /// The scaled residuals from an index on. Around gaps they are prediction errors brought to the noise's variance, and NaN at
    /// a gap.
    /// </summary>
    public double[] Residuals(int first) => innovations?[(first - Fit.Order)..] ?? Errors(levels, first);

    /// <summary>
    /// Each value that has all its lags less its forecast from them, after the transform. Unlike the residuals, the errors just
    /// after a gap keep their full size.
    /// </summary>
    public double[] PredictionErrors()
    {
        double[] errors = Residuals(Fit.Order);
        return [.. errors.Select((error, i) => error * (deviations?[i] ?? 1) * Unit)];
    }

    /// <summary>The leverage of the row from which the next value is forecast; zero if a regressor has no value for it.</summary>
    public double NextLeverage()
    {
        if (Sample.Regressors.Length > 0 && Sample.Regressors.Min(values => values.Length) == Length)
            return 0;
        var gradient = new double[Fit.Coefficients.Length];
        Gradient(Length, Latest(Fit.Order), gradient);
        return Fit.Leverage(gradient);
    }

    /// <summary>
    /// The variance of each step's error over σ², if the estimates are right. Gaps among the last values add to it.
    /// </summary>
    public double[] NoiseVariances(int horizon)
    {
        if (Sample.Gaps == 0 || !Sample.Levels.AsSpan(^Expanded.Length..).Contains(double.NaN))
            return Chain.ShockVariances(horizon);
        var variances = new double[horizon];
        var filter = Filter().State;
        for (int h = 0; h < horizon; h++)
            variances[h] = filter.Step(levels.Length + h, 0, isMissing: true).Variance;
        return variances;
    }

    /// <summary>Forecasts whose errors, unless the convention is plug-in, include those of the estimates.</summary>
    public Moments Forecast(int horizon)
    {
        var (means, path) = Continued(horizon);

        // An exact fit has no error, however its weights grow.
        if (Fit.ErrorVariance == 0)
            return new(means, new double[horizon]);
        double[] errors = NoiseVariances(horizon);
        if (!Sample.Options.IsPlugIn)
            AddErrorOfEstimates(path, errors);
        foreach (ref double error in errors.AsSpan())
            error = Math.Sqrt(Fit.ErrorVariance * error) * Unit;
        return new(means, errors);
    }

    /// <summary>The forecasts alone.</summary>
    public double[] Means(int horizon) => Continued(horizon).Means;

    /// <summary>The levels that the equation gives with no noise at all, from the sample's first values on.</summary>
    public double[] Skeleton()
    {
        double[] guess = Gaps.Carried(Sample.Levels);
        double[] noise = Errors(guess, Fit.Order);
        LagFilter.Continue(Expanded, noise);
        Vectors.AddScaled(guess.AsSpan(Expanded.Length), -Unit, noise);
        return guess;
    }

    /// <summary>The forecasts after the transform; and the last k scaled differences, followed by their own forecasts.</summary>
    private (double[] Means, double[] Path) Continued(int horizon)
    {
        Sample.RequireFuture(horizon);
        double[] path = Latest(Fit.Order, horizon);
        TermsOfNext(horizon).CopyTo(path, Fit.Order);
        var means = new double[horizon];
        Chain.Forecast(levels, path, Fit.Units.Series, (long)Sample.Start + levels.Length, means);
        return (means, path);
    }

    /// <summary>The last few differences in scaled units, with room after them.</summary>
    private double[] Latest(int count, int room = 0)
    {
        var path = new double[count + room];
        Vectors.Standardise(
            Sample.SeriesOf(levels[^(count + Sample.Differencing.Lost)..]),
            Fit.Units.Series.Shift,
            1 / Unit,
            path
        );
        return path;
    }

    /// <summary>
    /// Adds the error of the coefficients to each step's variance by the delta method, and that of a level that a link took out.
    /// </summary>
    private void AddErrorOfEstimates(double[] path, double[] variances)
    {
        // The gradient of a forecast in the coefficients obeys the forecast's own recursion: g_h = z_h + Σ a_i g_{h−i}.
        // A ring holds the last of them. Gaps at the series' end hold forecasts too, so it starts at the first of those.
        int trailing = Math.Min(levels.Length - Gaps.TrimmedLength(Sample.Levels), Length - Fit.Order);
        path = [.. Latest(Fit.Order + trailing), .. path.AsSpan(Fit.Order)];
        var added = new double[trailing + variances.Length];
        var gradient = new double[Fit.Coefficients.Length];
        var gradients = new double[Math.Min(Expanded.Length, added.Length)][];
        for (int h = 0; h < added.Length; h++)
        {
            Gradient(Length - trailing + h, path.AsSpan(0, Fit.Order + h), gradient);
            for (int lag = 1; lag <= Math.Min(gradients.Length, h); lag++)
            {
                if (Expanded[lag - 1] != 0)
                    Vectors.AddScaled(gradient, Expanded[lag - 1], gradients[(h - lag) % gradients.Length]);
            }

            if (gradients.Length > 0)
                gradient.CopyTo(gradients[h % gradients.Length] ??= new double[gradient.Length], 0);
            added[h] = Fit.Leverage(gradient);
        }

        if (Sample.Options.Links.Count > 0 && Sample.Options.LevelRemover is not null)
            Chain.AddErrorOfMean(Fit.Rows, added);
        Vectors.AddScaled(variances, 1, added.AsSpan(trailing));
    }

    /// <summary>What the terms give to each next value: g_t′β, less Σφ_j·g_{t−j}′β if they come off before the lags.</summary>
    private double[] TermsOfNext(int horizon)
    {
        int earlier = RemovesTerms ? Fit.Order : 0;
        var terms = new double[earlier + horizon];
        Terms.Subtract(Fit.Coefficients, Length - earlier, terms);
        Vectors.Standardise(terms, 0, -1, terms);
        return RemovesTerms ? LagFilter.Errors(terms, Phi) : terms;
    }

    /// <summary>Writes the gradient in the coefficients of the scaled value that is expected at an index after a past.</summary>
    private void Gradient(int index, ReadOnlySpan<double> past, Span<double> gradient)
    {
        Terms.Row(index, gradient);
        var lagged = gradient[Terms.Count..];
        for (int j = 0; j < lagged.Length; j++)
            lagged[j] = past[^Fit.Lags[j]];
        if (!RemovesTerms)
            return;

        // These estimators have every lag, so cell j is for the index j + 1 steps back.
        Span<double> earlier = stackalloc double[Terms.Count];
        for (int j = 0; j < lagged.Length; j++)
        {
            Terms.Row(index - j - 1, earlier);
            lagged[j] -= Vectors.Dot(earlier, Fit.Coefficients);
            Vectors.AddScaled(gradient[..Terms.Count], -Phi[j], earlier);
        }
    }

    /// <summary>The scaled errors of some complete levels, from an index of their differences on.</summary>
    private double[] Errors(double[] complete, int first)
    {
        double[] series = Fit.Units.Scale(Sample.SeriesOf(complete).AsSpan(first - Fit.Order));
        if (RemovesTerms)
            Terms.Subtract(Fit.Coefficients, first - Fit.Order, series);
        double[] errors = LagFilter.Errors(series, Phi);
        if (!RemovesTerms)
            Terms.Subtract(Fit.Coefficients, first, errors);
        if (Sample.Excess.Length > 0)
            Vectors.AddScaled(errors, 1 / Unit, Sample.Excess.AsSpan(first));
        return errors;
    }

    /// <summary>The filter after the last value; and each target's error over its deviation, which is in units of σ.</summary>
    private (GapFilter State, double[] Innovations, double[] Deviations) Filter()
    {
        var filter = new GapFilter(Expanded);
        double[] errors = Errors(Gaps.Carried(Sample.Levels), Fit.Order);
        return (filter, errors, filter.Run(Sample.Levels, errors));
    }
}

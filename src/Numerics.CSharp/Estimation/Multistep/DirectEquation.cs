using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>The direct regression of one step, set to work at the end of a sample.</summary>
internal sealed class DirectEquation
{
    // A regressor is scaled to about 1, so a smaller departure from the other columns is rounding.
    private const double LeastDeparture = 1e-6;

    private readonly Regression fit;
    private readonly Sample sample;
    private readonly Lead lead;
    private readonly double[] regressors;

    /// <param name="fit">The regression.</param>
    /// <param name="step">The step that it was fitted for.</param>
    /// <param name="sample">The series to forecast, which need not be the one that it was fitted to.</param>
    public DirectEquation(Regression fit, int step, Sample sample)
    {
        this.fit = fit;
        this.sample = sample;
        lead = new(step, sample.Differencing);
        int reach = fit.Order + sample.Differencing.Lost;
        if (sample.Gaps > 0 && sample.Levels.AsSpan(^reach..).Contains(double.NaN))
            throw Require.Refusal(
                $"The direct predictor of step {step} reads the last {Phrases.Count(reach, "value")}, and there is a gap there. "
                    + $"Fill it by interpolation, or use a plug-in model."
            );
        regressors = new double[fit.Coefficients.Length];
        new Terms(sample, fit.Units, lead).Row(sample.Series.Length, regressors);
        Design.Regressors(fit.Units.Scale(sample.Series.AsSpan(^fit.Order..)), 0, 0, regressors.AsSpan(fit.Terms));
    }

    /// <summary>The forecast after the transform.</summary>
    public double Mean()
    {
        // The way back is linear, so the level is what it would be if every difference were zero, plus their weighted sum.
        var atRest = new double[lead.Step];
        sample.Preparation.Undo(sample.Levels, (long)sample.Start + sample.Levels.Length, atRest);
        return atRest[^1] + (lead.Total * fit.Units.Series.Undo(Vectors.Dot(regressors, fit.Coefficients)));
    }

    /// <summary>
    /// The regressors whose effect the forecast needs and lacks. A later step has fewer targets, and over those a regressor may not
    /// have varied by itself. That does no harm unless it does so now.
    /// </summary>
    public IEnumerable<Regressor> UnknownEffects()
    {
        double[] departures = [.. regressors];
        fit.Factor.Residualise(departures);
        int first = fit.Terms - sample.Regressors.Length;
        return sample.Options.Regressors.Where(
            (_, j) => fit.Shares[first + j] == 0 && Math.Abs(departures[first + j]) > LeastDeparture
        );
    }

    /// <summary>The standard deviation of the forecast's error, with that of the estimates, and its degrees of freedom.</summary>
    /// <param name="fitted">The sample that the regression was fitted to.</param>
    /// <param name="oneStep">The one-step model of that sample.</param>
    public (double Error, double Freedom) Uncertainty(Sample fitted, Equation oneStep)
    {
        if (fit.ErrorVariance == 0)
            return (0, fit.DegreesOfFreedom);
        int end = fitted.Series.Length;
        int first = end - (lead.Step - 1) - fit.Rows;
        var design = new TermDesign(fit.Units.Scale(fitted.Series), fit.Units, new(fitted, fit.Units), fit.Lags, first, end);
        var overlap = new Overlap(design.Aiming(lead), fit, oneStep.Chain.Psi(lead.Step));
        double variance = fit.ErrorVariance * overlap.VarianceFactor * (1 + overlap.Leverage([.. regressors]));

        var ofMean = new double[lead.Step];
        if (sample.Options.LevelRemover is not null)
            oneStep.Chain.AddErrorOfMean(fit.Rows, ofMean);
        double error = double.Hypot(
            Math.Sqrt(variance) * lead.Total * fit.Units.Series.Unit,
            Math.Sqrt(oneStep.Fit.ErrorVariance * ofMean[^1]) * oneStep.Unit
        );
        return (error, overlap.DegreesOfFreedom);
    }
}

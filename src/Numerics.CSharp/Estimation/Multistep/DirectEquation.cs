using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>The direct regression of one step, set to work at the end of a sample.</summary>
internal sealed class DirectEquation
{
    // A long step on a short series leaves its residuals hardly any degrees of freedom, and their variance may then be far off
    // either way. The one-step model's variance for that step makes them up to this many, at which t is 18% above the normal.
    private const double LeastFreedom = 8;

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

    /// <summary>The forecast with the size of its error.</summary>
    /// <param name="fitted">The sample that the regression was fitted to.</param>
    /// <param name="oneStep">The one-step model of that sample.</param>
    public StepForecast Forecast(Sample fitted, Equation oneStep)
    {
        if (fit.ErrorVariance == 0 && oneStep.Fit.ErrorVariance == 0)
            return new(Mean(), 0, fit.DegreesOfFreedom);

        // Variances are in units of the square of the target's scale, since they may overflow in the series' own.
        double unit = lead.Total * fit.Units.Series.Unit;
        double ofShock = oneStep.Fit.ErrorVariance * Math.Pow(oneStep.Unit / unit, 2);
        var overlap = new Overlap(DesignOn(fitted), fit, oneStep.Chain.Psi(lead.Step));
        double noise = overlap.ErrorVariance;
        if (overlap.DegreesOfFreedom < LeastFreedom)
            noise = double.Lerp(
                ofShock * oneStep.Chain.ShockVariances(lead.Step)[^1],
                noise,
                overlap.DegreesOfFreedom / LeastFreedom
            );

        double leverage = overlap.Leverage([.. regressors]);
        var ofMean = new double[lead.Step];
        if (sample.Options.LevelRemover is not null)
            oneStep.Chain.AddErrorOfMean(fit.Rows, ofMean);
        double variance = (noise * (1 + leverage)) + (ofShock * ofMean[^1]);
        return new(Mean(), Math.Sqrt(variance) * unit, Math.Max(overlap.DegreesOfFreedom, LeastFreedom), leverage > 1);
    }

    /// <summary>The scaled errors of the rows, if the sample is the one that was fitted. They include what links hid.</summary>
    public double[] Residuals()
    {
        var design = DesignOn(sample);
        double[] residuals = design.Residuals(fit.Coefficients);
        Vectors.AddScaled(residuals, 1 / fit.Units.Series.Unit, lead.Between(sample.Excess, design.First, design.End));
        return residuals;
    }

    private TermDesign DesignOn(Sample fitted)
    {
        int end = fitted.Series.Length;
        int first = end - (lead.Step - 1) - fit.Rows;
        return new TermDesign(fit.Units.Scale(fitted.Series), fit.Units, new(fitted, fit.Units), fit.Lags, first, end).Aiming(
            lead
        );
    }
}

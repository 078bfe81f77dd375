using ArSelect.Kernels;

namespace ArSelect.Estimation;

/// <summary>
/// An equation's terms in the units of the differenced series and of the regressors, with the first value at t = 1.
/// </summary>
internal readonly struct NaturalUnits(Equation equation)
{
    /// <summary>The constant of the recursion, in which the series is regressed on its own lags.</summary>
    public double Intercept
    {
        get
        {
            if (Trend == Trend.None)
                return 0;
            double level = Level + (equation.RemovesTerms ? Shift : 0) - (TimeEffect * (Fit.Units.Origin + 1));
            return equation.RemovesTerms ? (level * Reversion) + (TimeEffect * MeanLag) : (Shift * Reversion) + level;
        }
    }

    /// <summary>
    /// The constant that stands beside the other terms. If they come off before the lags are fitted, it is their fitted value at
    /// t = 0 with every regressor at zero, which gives its gradient. Otherwise it is the recursion's.
    /// </summary>
    public Estimate RegressionIntercept
    {
        get
        {
            if (Trend == Trend.None || !equation.RemovesTerms)
                return new(Intercept, InterceptError());
            double value = Level + Shift - (TimeEffect * (Fit.Units.Origin + 1));
            return new(value, Unit * Fit.StandardError(TermsAtZero()));
        }
    }

    /// <summary>The coefficient of time that stands beside the other terms.</summary>
    public Estimate RegressionSlope => Trend == Trend.Linear ? new(TimeEffect, Unit * Fit.StandardError(1)) : default;

    public double Slope => TimeEffect * Filtering;

    /// <summary>The mean of a stationary process that has at most a constant.</summary>
    public double Mean => Shift + (equation.RemovesTerms ? Level : Level / Reversion);

    private Regression Fit => equation.Fit;

    private Trend Trend => equation.Sample.Options.Trend;

    private double Unit => equation.Unit;

    private double Shift => Fit.Units.Series.Shift;

    /// <summary>1 − Σφ.</summary>
    private double Reversion => 1 - equation.Phi.Sum();

    /// <summary>Σ j·φ_j.</summary>
    private double MeanLag => equation.Phi.Select((phi, j) => phi * (j + 1)).Sum();

    /// <summary>What the lags make of a term that was removed before them.</summary>
    private double Filtering => equation.RemovesTerms ? Reversion : 1;

    private double TimeEffect => Trend == Trend.Linear ? Fit.Coefficients[1] * Unit : 0;

    /// <summary>What the constant gives once the regressors' shifts are taken back.</summary>
    private double Level
    {
        get
        {
            double level = Trend == Trend.None ? 0 : Fit.Coefficients[0];
            for (int j = 0; j < Fit.Units.Regressors.Length; j++)
                level += Fit.Coefficients[equation.Terms.FirstRegressor + j] * Fit.Units.Regressors[j].Apply(0);
            return level * Unit;
        }
    }

    /// <summary>
    /// The intercept is the fitted value at t = 0 with every lag and regressor at zero, which gives its gradient.
    /// </summary>
    public double InterceptError()
    {
        if (Trend == Trend.None)
            return 0;
        double[] gradient = TermsAtZero();
        Vectors.Standardise(gradient, 0, Filtering, gradient);
        if (Trend == Trend.Linear && equation.RemovesTerms)
            gradient[1] += MeanLag;
        for (int j = 0; j < Fit.Lags.Length; j++)
        {
            double removed = equation.RemovesTerms ? Level - (TimeEffect * (Fit.Units.Origin + 1 + Fit.Lags[j])) : 0;
            gradient[Fit.Terms + j] = -(Shift + removed) / Unit;
        }

        return Unit * Fit.StandardError(gradient);
    }

    public double SlopeError()
    {
        if (Trend != Trend.Linear)
            return 0;
        var gradient = new double[Fit.Coefficients.Length];
        gradient[1] = Filtering;
        gradient.AsSpan(Fit.Terms).Fill(equation.RemovesTerms ? -Fit.Coefficients[1] : 0);
        return Unit * Fit.StandardError(gradient);
    }

    public Effect[] Effects()
    {
        string[] names = equation.Terms.Names();
        var effects = new Effect[names.Length - (int)Trend];
        for (int j = (int)Trend; j < names.Length; j++)
        {
            int regressor = j - equation.Terms.FirstRegressor;
            double scale = Unit / (regressor < 0 ? 1 : Fit.Units.Regressors[regressor].Unit);
            effects[j - (int)Trend] = new(names[j], Fit.Coefficients[j] * scale, Fit.StandardError(j) * scale);
        }

        return effects;
    }

    /// <summary>A row of the regression at t = 0, with every season, regressor and lag at zero.</summary>
    private double[] TermsAtZero()
    {
        var row = new double[Fit.Coefficients.Length];
        row[0] = 1;
        if (Trend == Trend.Linear)
            row[1] = -(Fit.Units.Origin + 1);
        for (int j = 0; j < Fit.Units.Regressors.Length; j++)
            row[equation.Terms.FirstRegressor + j] = Fit.Units.Regressors[j].Apply(0);
        return row;
    }
}

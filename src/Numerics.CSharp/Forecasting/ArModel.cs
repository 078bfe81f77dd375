using System.Numerics;
using ArSelect.Kernels;

namespace ArSelect;

/// <summary>
/// A fitted autoregression: x_t = Intercept + Slope·t + φ₁x_{t−1} + … + φ_k x_{t−k} + e_t, with the first value at t = 1.
/// The signs are R's and statsmodels'; the paper's a is −φ.
/// </summary>
public sealed class ArModel
{
    // An exact unit root, as of a line or a tone, is computed to within this.
    private const double UnitRootMargin = 1e-9;

    // At this leverage the coefficients' error is ten times the noise. An ordinary row has about (regressors)/(rows).
    private const double FarLeverage = 100;

    private readonly Regression regression;

    private ArModel(SeriesEvidence evidence, int order, double[]? weights, IEnumerable<ArWarning> warnings)
    {
        regression = new Regression(evidence, order, weights);
        (Order, Trend, Convention) = (order, evidence.Options.Trend, evidence.Options.Convention);
        Coefficients = Array.AsReadOnly(regression.Lags.ToArray());
        Weights = weights is null ? null : Array.AsReadOnly(weights);
        IsStationary = Levinson.IsStationary(regression.Lags, UnitRootMargin);

        var (shift, unit) = regression.Scaling;
        double level = Trend == Trend.None ? 0 : regression.Coefficients[0] * unit,
            reversion = 1 - Coefficients.Sum();
        Slope = Trend == Trend.Linear ? regression.Coefficients[1] * unit : 0;
        Intercept = Trend == Trend.None ? 0 : (shift * reversion) + level - (Slope * (regression.First + 1));
        Mean = IsStationary && Trend != Trend.Linear ? shift + (level / reversion) : null;
        InnovationVariance = regression.Variance * unit * unit;
        if (!IsStationary)
            warnings = warnings.Append(
                new(
                    WarningKind.NotStationary,
                    $"The fit is not stationary: a root lies on or inside the unit circle, so forecasts revert to no mean and may be explosive. Consider differencing, logarithms or a linear trend."
                )
            );
        if (regression.Variance > 0 && regression.NextLeverage() > FarLeverage)
            warnings = warnings.Append(
                new(
                    WarningKind.Extrapolation,
                    $"The last values are far from any that the model was fitted to, so the forecast is a long extrapolation. Check them for an outlier or a change of regime."
                )
            );
        Warnings = Array.AsReadOnly(warnings.ToArray());
    }

    /// <summary>k. For an average, the highest order in the mixture.</summary>
    public int Order { get; }

    /// <summary>The deterministic regressors.</summary>
    public Trend Trend { get; }

    /// <summary>The convention of the fit and its intervals.</summary>
    public Convention Convention { get; }

    /// <summary>n, the number of values in the series.</summary>
    public int Length => regression.Series.Length;

    /// <summary>The number of regression rows: the last so many values were the targets.</summary>
    public int Rows => regression.Rows;

    /// <summary>φ₁…φ_k.</summary>
    public IReadOnlyList<double> Coefficients { get; }

    /// <summary>The constant of the regression, which is not the level of the series: see <see cref="Mean"/>.</summary>
    public double Intercept { get; }

    /// <summary>The coefficient of time; zero unless the trend is linear.</summary>
    public double Slope { get; }

    /// <summary>The mean of the process, Intercept/(1 − Σφ). Null if it has none: with a linear trend, or if not stationary.</summary>
    public double? Mean { get; }

    /// <summary>σ̂², the residual sum of squares over <see cref="Rows"/>.</summary>
    public double InnovationVariance { get; }

    /// <summary>Whether every root lies outside the unit circle.</summary>
    public bool IsStationary { get; }

    /// <summary>How the order was chosen; null for a given order and for an average.</summary>
    public Selection? Selection { get; private init; }

    /// <summary>For an average, the weight of each order from 0 to K; otherwise null.</summary>
    public IReadOnlyList<double>? Weights { get; }

    /// <summary>Reasons to doubt the choice or the fit.</summary>
    public IReadOnlyList<ArWarning> Warnings { get; }

    /// <summary>Forecasts of the next values, with prediction intervals of the given coverage.</summary>
    public Forecast Forecast(int horizon = 10, double level = 0.95) => new(regression, horizon, level);

    /// <summary>Standard errors, residuals, correlograms, the Ljung-Box test and roots.</summary>
    /// <param name="lags">The lags of the correlograms and the test. Unless given, 10·log₁₀ of the rows, and at least 10 more than the order.</param>
    public ModelDiagnostics Diagnose(int? lags = null) => new(regression, lags);

    /// <summary>The spectrum σ̂²/|1 − Σφ_j·e^{−2πifj}|², scaled as R's <c>spec.ar</c>: its integral over (−½, ½) is the variance.</summary>
    /// <param name="frequency">f, in cycles per step, from 0 to 0.5.</param>
    public double Spectrum(double frequency)
    {
        if (!(frequency is >= 0 and <= 0.5))
            throw Require.Refusal($"The frequency is {frequency}; give it in cycles per step, from 0 to 0.5.");
        Complex z = Complex.FromPolarCoordinates(1, 2 * Math.PI * frequency),
            sum = 0;
        for (int j = Order - 1; j >= 0; j--)
            sum = (sum + Coefficients[j]) * z;
        return InnovationVariance == 0 ? 0 : InnovationVariance / Math.Pow(Complex.Abs(1 - sum), 2);
    }

    /// <summary>A summary: the order, the estimates with their standard errors, and any warnings.</summary>
    public override string ToString() => ModelSummary.Of(this);

    internal static ArModel OfOrder(SeriesEvidence evidence, int order) =>
        new(evidence, order, null, SelectionWarnings.OfSeries(evidence.Scored, order) is { } warning ? [warning] : []);

    internal static ArModel Chosen(SeriesEvidence evidence, Criterion criterion)
    {
        var choice = criterion.Choose(evidence);
        var selection = new Selection(evidence, criterion, choice);
        return new(evidence, choice.Order, choice.Weights, selection.Warnings)
        {
            Selection = choice.Weights is null ? selection : null,
        };
    }
}

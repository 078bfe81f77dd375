using System.Numerics;
using MathNet.Numerics;

namespace ArSelect;

/// <summary>
/// How well a model is determined and how well it fits. Standard errors take the order as given. They use
/// s² = RSS/(rows − regressors) on the paper's convention, and σ̂² on the others, as R and statsmodels do.
/// </summary>
public sealed class ModelDiagnostics
{
    private readonly Lazy<IReadOnlyList<Complex>> roots;

    internal ModelDiagnostics(Regression fit, int? lags)
    {
        int most = Math.Min(fit.Rows - 1, 2 * Limits.Order),
            terms = fit.Terms,
            size = fit.Coefficients.Length;
        if (lags is int given)
            Require.Between(given, 1, most, "The number of lags");
        int count = lags ?? Math.Min(Math.Max((int)(10 * Math.Log10(fit.Rows)), (int)Math.Ceiling(fit.EffectiveLags) + 10), most);
        var (shift, unit) = fit.Scaling;

        double[] residuals = fit.Residuals();
        SeriesCorrelogram = new Correlogram(fit.Series, count);
        ResidualCorrelogram = new Correlogram(residuals, count);
        LjungBox =
            count > fit.EffectiveLags && fit.Variance > 0
                ? new LjungBoxTest(ResidualCorrelogram.Autocorrelations, fit.Rows, fit.EffectiveLags)
                : null;
        Residuals = Array.AsReadOnly(Array.ConvertAll(residuals, residual => residual * unit));

        // The intercept is the fitted value at t = 0 with every lag at zero, which in scaled units is −shift/unit.
        CoefficientStandardErrors =
        [
            .. Enumerable.Range(terms, size - terms).Select(column => StandardError(j => j == column ? 1 : 0)),
        ];
        InterceptStandardError =
            terms > 0
                ? unit
                    * StandardError(j =>
                        j == 0 ? 1
                        : j < terms ? -(fit.First + 1)
                        : -shift / unit
                    )
                : 0;
        SlopeStandardError = terms > 1 ? unit * StandardError(j => j == 1 ? 1 : 0) : 0;
        roots = new(() => RootsOf(fit.Lags.ToArray()));

        double StandardError(Func<int, double> gradient) =>
            Math.Sqrt(fit.ErrorVariance * fit.Leverage([.. Enumerable.Range(0, size).Select(gradient)]));
    }

    /// <summary>The standard errors of φ₁…φ_k.</summary>
    public IReadOnlyList<double> CoefficientStandardErrors { get; }

    /// <summary>The standard error of the intercept; zero if there is none.</summary>
    public double InterceptStandardError { get; }

    /// <summary>The standard error of the slope; zero if there is none.</summary>
    public double SlopeStandardError { get; }

    /// <summary>The residuals of the last <see cref="ArModel.Rows"/> values.</summary>
    public IReadOnlyList<double> Residuals { get; }

    /// <summary>The ACF and PACF of the series.</summary>
    public Correlogram SeriesCorrelogram { get; }

    /// <summary>The ACF and PACF of the residuals.</summary>
    public Correlogram ResidualCorrelogram { get; }

    /// <summary>The test of the residuals; null for an exact fit, and if the lags leave no degree of freedom.</summary>
    public LjungBoxTest? LjungBox { get; }

    /// <summary>The roots of 1 − φ₁z − … − φ_k z^k, nearest the origin first. They take O(k³), on first use.</summary>
    public IReadOnlyList<Complex> Roots => roots.Value;

    // The reversed polynomial is monic, so a tiny φ_k does no harm; its roots are the inverses.
    private static IReadOnlyList<Complex> RootsOf(double[] lags)
    {
        double[] reversed = [.. lags.Reverse().SkipWhile(lag => lag == 0).Select(lag => -lag), 1];
        return
        [
            .. FindRoots
                .Polynomial(reversed)
                .Select(inverse => 1 / inverse)
                .OrderBy(root => root.Magnitude)
                .ThenBy(root => -root.Imaginary),
        ];
    }
}

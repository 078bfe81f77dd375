using System.Numerics;
using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Models;
using MathNet.Numerics;

namespace ArSelect;

/// <summary>
/// How well a model is determined and how well it fits. Standard errors take the order as given. They use
/// s² = RSS/(rows − regressors) on the paper's convention, and σ̂² on the others, as R and statsmodels do.
/// A mixture has no one equation, so it has residuals and correlograms, but no standard errors, roots or test.
/// </summary>
public sealed class ModelDiagnostics
{
    // An exact fit leaves far less than this share of its series' spread. Applied to another series it may leave more.
    private const double ExactToRounding = 1e-3;

    // Up to this order the companion matrix's eigenvalues, in O(k³), cost little. They also serve for repeated roots.
    private const int MostForEigenvalues = 32;

    private readonly double[] phi = [];

    internal ModelDiagnostics(Model model, int? lags)
    {
        var (series, residuals, equation) = model.Residuals();
        bool isExact = equation?.Fit.Variance == 0;
        if (isExact && Array.TrueForAll(residuals, residual => !(Math.Abs(residual) > ExactToRounding)))
            residuals = Array.ConvertAll(residuals, residual => double.IsNaN(residual) ? residual : 0);
        int rows = residuals.Length - Vectors.CountNaN(residuals);
        int most = Math.Clamp(rows - 1, 0, 2 * Limits.Order);
        if (lags is int given)
            Require.Between(given, 1, most, "The number of lags");
        double fitted = equation?.Fit.EffectiveLags ?? 0;
        int count = lags ?? Math.Min(Math.Max((int)(10 * Math.Log10(rows)), (int)Math.Ceiling(fitted) + 10), most);

        SeriesCorrelogram = new Correlogram(series, count);
        ResidualCorrelogram = new Correlogram(residuals, count);
        double unit = equation?.Unit ?? 1;
        Residuals = Array.AsReadOnly(Array.ConvertAll(residuals, residual => residual * unit));
        if (equation is null)
            return;

        LjungBox = count > fitted && !isExact ? new LjungBoxTest(ResidualCorrelogram, rows, fitted) : null;
        CoefficientStandardErrors = Array.AsReadOnly(Regression.ByLag(equation.Fit.Lags, equation.Fit.LagErrors()));
        InterceptStandardError = new NaturalUnits(equation).InterceptError();
        SlopeStandardError = new NaturalUnits(equation).SlopeError();
        phi = equation.Phi;
    }

    /// <summary>The standard errors of φ₁…φ_k; zero for a lag that was left out.</summary>
    public IReadOnlyList<double> CoefficientStandardErrors { get; } = [];

    /// <summary>The standard error of the intercept; zero if there is none.</summary>
    public double InterceptStandardError { get; }

    /// <summary>The standard error of the slope; zero if there is none.</summary>
    public double SlopeStandardError { get; }

    /// <summary>
    /// The residuals of the values that were targets, or of as many as have all their lags; NaN at a gap. A mixture's are the
    /// weighted mean of its candidates' errors, each over its standard deviation.
    /// </summary>
    public IReadOnlyList<double> Residuals { get; }

    /// <summary>The ACF and PACF of the series; for a model built by hand, after its transform, differences and links.</summary>
    public Correlogram SeriesCorrelogram { get; }

    /// <summary>The ACF and PACF of the residuals.</summary>
    public Correlogram ResidualCorrelogram { get; }

    /// <summary>The test of the residuals; null for an exact fit, and if the lags leave no degree of freedom.</summary>
    public LjungBoxTest? LjungBox { get; }

    /// <summary>The roots of 1 − φ₁z − … − φ_k z^k, nearest the origin first. They are found on first use.</summary>
    public IReadOnlyList<Complex> Roots => field ??= phi.Length == 0 ? [] : RootsOf(phi);

    // The reversed polynomial is monic, so a tiny φ_k does no harm; its roots are the inverses.
    private static IReadOnlyList<Complex> RootsOf(double[] lags)
    {
        double[] reversed = [.. lags.Reverse().SkipWhile(lag => lag == 0).Select(lag => -lag), 1];
        var inverses = reversed.Length - 1 > MostForEigenvalues ? Kernels.Roots.TryFind(reversed) : null;
        inverses ??= FindRoots.Polynomial(reversed);
        return [.. inverses.Select(inverse => 1 / inverse).OrderBy(root => root.Magnitude).ThenBy(root => -root.Imaginary)];
    }
}

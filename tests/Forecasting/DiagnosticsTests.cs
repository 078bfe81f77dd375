using ArSelect.Kernels;

namespace ArSelect.Tests;

/// <summary>Against R 4.2.2, by Data/scripts/diagnostics.R.</summary>
public class DiagnosticsTests
{
    [Fact]
    public void The_papers_convention_gives_the_estimates_errors_and_interval_of_lm()
    {
        var model = Autoregression.Fit(Samples.Sunspots, 9, new() { MaxOrder = 9, Trend = Trend.Linear });
        var errors = model.Diagnose();
        Expect.Close(R("lmCoefficients"), [model.Intercept, model.Slope, .. model.Coefficients], 1e-9);
        Expect.Close(
            R("lmErrors"),
            [errors.InterceptStandardError, errors.SlopeStandardError, .. errors.CoefficientStandardErrors],
            1e-9
        );
        Assert.Null(model.Mean);
        Expect.Close(model.InnovationVariance, errors.Residuals.Average(residual => residual * residual), 1e-12);

        var step = Autoregression.Fit(Samples.Sunspots, 9, new() { MaxOrder = 9 }).Forecast(1, 0.9).Steps[0];
        Expect.Close(R("lmInterval"), [step.Value, step.Lower, step.Upper], 1e-9);
    }

    [Fact]
    public void The_R_convention_gives_the_diagnostics_of_ar_ols()
    {
        var model = Autoregression.Fit(Samples.Sunspots, 9, new() { Convention = Convention.R });
        var found = model.Diagnose(20);
        Expect.Close(R("arErrors"), found.CoefficientStandardErrors, 1e-9);
        Expect.Close(R("residuals"), found.Residuals, 1e-9, 1);
        Expect.Close(R("acf"), found.SeriesCorrelogram.Autocorrelations, 1e-9);
        Expect.Close(R("pacf"), found.SeriesCorrelogram.PartialAutocorrelations, 1e-9);
        Expect.Close(R("residualAcf"), found.ResidualCorrelogram.Autocorrelations, 1e-9);
        Expect.Close(1.959963984540054 / Math.Sqrt(300), found.ResidualCorrelogram.Band, 1e-14);
        Expect.Close(R("ljungBox"), [found.LjungBox!.Statistic, found.LjungBox.DegreesOfFreedom, found.LjungBox.PValue], 1e-9);
        Expect.Close(R("rootModuli"), found.Roots.Select(root => root.Magnitude), 1e-9);
        Expect.Close(R("spectrum"), Samples.Of(11, i => model.Spectrum(i / 20.0)), 1e-9);
        Expect.Close(model.Intercept / (1 - model.Coefficients.Sum()), model.Mean!.Value, 1e-12);
        Assert.Null(model.Diagnose(9).LjungBox);
    }

    [Fact]
    public void Student_quantiles_match_qt() =>
        Expect.Close(
            R("student"),
            from freedom in new[] { 1, 2.5, 30, 499, 501, 1e4, 1e7 }
            from level in new[] { 0.5, 0.95, 0.9999 }
            select Quantiles.Student(level, freedom),
            1e-10
        );

    [Fact]
    public void Low_orders_have_their_roots()
    {
        Assert.Empty(Autoregression.Fit(Samples.Nile, 0).Diagnose().Roots);
        var model = Autoregression.Fit(Samples.Nile, 1);
        Expect.Close(1 / model.Coefficients[0], model.Diagnose().Roots.Single().Real, 1e-14);
    }

    [Fact]
    public void A_model_prints_a_summary() =>
        Expect.Mentions(
            Autoregression.Fit(Samples.Sunspots).ToString(),
            "AR(9) chosen by two-stage",
            "intercept",
            "process mean",
            "lag 9",
            "Ljung-Box"
        );

    private static double[] R(string name) => Samples.Json("diagnostics.json")[name].Doubles();
}

using System.Numerics;

namespace ArSelect.Reports;

/// <summary>The part of a forecast's result that --diagnostics adds.</summary>
internal static class DiagnosticsView
{
    public static Fields Json(ModelDiagnostics found)
    {
        static Fields Correlations(Correlogram each) =>
            new()
            {
                ["acf"] = each.Autocorrelations,
                ["pacf"] = each.PartialAutocorrelations,
                ["band"] = each.Band,
            };
        return new()
        {
            ["ljungBox"] = found.LjungBox is { } test
                ? new Fields
                {
                    ["lags"] = test.Lags,
                    ["statistic"] = test.Statistic,
                    ["degreesOfFreedom"] = test.DegreesOfFreedom,
                    ["pValue"] = test.PValue,
                }
                : null,
            ["seriesCorrelogram"] = Correlations(found.SeriesCorrelogram),
            ["residualCorrelogram"] = Correlations(found.ResidualCorrelogram),
            ["roots"] = found.Roots.Select(root => new Fields
            {
                ["real"] = root.Real,
                ["imaginary"] = root.Imaginary,
                ["modulus"] = root.Magnitude,
            }),
            ["residuals"] = found.Residuals,
        };
    }

    public static IEnumerable<Block> Blocks(ModelDiagnostics found)
    {
        var series = found.SeriesCorrelogram;
        var residuals = found.ResidualCorrelogram;
        Block[] correlations =
        [
            new Paragraph(
                $"Correlations; * is outside the 95% band of white noise, {series.Band:F3} for the series and "
                    + $"{residuals.Band:F3} for the residuals:"
            ),
            new Columns<int>
            {
                { "lag", i => i + 1 },
                { "ACF ", i => Marked(series.Autocorrelations[i], series.Band) },
                { "PACF ", i => Marked(series.PartialAutocorrelations[i], series.Band) },
                { "residual ACF ", i => Marked(residuals.Autocorrelations[i], residuals.Band) },
                { "residual PACF ", i => Marked(residuals.PartialAutocorrelations[i], residuals.Band) },
            }.Table(Enumerable.Range(0, series.Autocorrelations.Count)),
        ];
        if (found.Roots.Count == 0)
            return correlations;
        return
        [
            .. correlations,
            new Paragraph("Characteristic roots, one of each conjugate pair; all moduli are above 1 if the fit is stationary:"),
            new Columns<Complex>
            {
                { "real", root => Words.At(root.Real, 1, 5) },
                { "imaginary", root => Words.At(root.Imaginary, 1, 5) },
                { "modulus", root => Words.At(root.Magnitude, 1, 5) },
                { "period", root => root.Phase == 0 ? null : Words.At(2 * Math.PI / Math.Abs(root.Phase), 1, 3) },
            }.Table(found.Roots.Where(root => root.Imaginary >= 0)),
        ];
    }

    private static Figure Marked(double correlation, double band) =>
        new($"{correlation:F3}{(Math.Abs(correlation) > band ? '*' : ' ')}");
}

namespace ArSelect.Reports;

/// <summary>The part of a forecast's result that --diagnostics adds.</summary>
internal static class DiagnosticsView
{
    public static Fields Json(ArModel model, ModelDiagnostics found)
    {
        double[] frequencies = [.. Enumerable.Range(0, 101).Select(i => i / 200.0)];
        static Fields Correlations(Correlogram each) =>
            new()
            {
                ["acf"] = each.Autocorrelations,
                ["pacf"] = each.PartialAutocorrelations,
                ["band"] = each.Band,
            };
        return new()
        {
            ["coefficientErrors"] = found.CoefficientStandardErrors,
            ["interceptError"] = found.InterceptStandardError,
            ["slopeError"] = found.SlopeStandardError,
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
            ["spectrum"] = new Fields { ["frequency"] = frequencies, ["density"] = frequencies.Select(model.Spectrum) },
            ["residuals"] = found.Residuals,
        };
    }

    public static IEnumerable<Block> Blocks(ModelDiagnostics found)
    {
        Correlogram series = found.SeriesCorrelogram,
            residuals = found.ResidualCorrelogram;
        static object[] Pair(Correlogram each, int i) =>
            [
                .. new[] { each.Autocorrelations[i], each.PartialAutocorrelations[i] }.Select(r => new Figure(
                    $"{r:F3}{(Math.Abs(r) > each.Band ? '*' : ' ')}"
                )),
            ];
        return
        [
            new Paragraph(
                $"Correlations; * is outside the 95% band of white noise, {series.Band:F3} for the series and {residuals.Band:F3} for the residuals:"
            ),
            new Table(
                ["lag", "ACF ", "PACF ", "residual ACF ", "residual PACF "],
                series.Autocorrelations.Select((_, i) => (object?[])[i + 1, .. Pair(series, i), .. Pair(residuals, i)])
            ),
            new Paragraph("Characteristic roots, one of each conjugate pair; all moduli are above 1 if the fit is stationary:"),
            new Table(
                ["real", "imaginary", "modulus", "period"],
                found
                    .Roots.Where(root => root.Imaginary >= 0)
                    .Select(root =>
                        (object?[])
                            [
                                .. new[] { root.Real, root.Imaginary, root.Magnitude }.Select(part => Words.At(part, 1, 5)),
                                root.Phase == 0 ? null : Words.At(2 * Math.PI / Math.Abs(root.Phase), 1, 3),
                            ]
                    )
            ),
        ];
    }
}

using System.Text.Json;
using ArSelect.Estimation;
using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Saving;

/// <summary>A saved regression, in the units in which it was computed, so that forecasts repeat to the last digit.</summary>
internal static class RegressionFormat
{
    // In a fit's own units, values and coefficients are of about size 1. Below this, sums of their products stay finite.
    private const double Largest = 1e100;

    public static void Write(Utf8JsonWriter json, Regression fit)
    {
        int size = fit.Coefficients.Length;
        json.WriteNumbers("lags", fit.Lags.Select(lag => (double)lag));
        json.WriteNumbers("lagCoefficients", fit.Coefficients[fit.Terms..]);
        json.WriteNumbers("termCoefficients", fit.Coefficients[..fit.Terms]);
        json.WriteObjects(
            "scalings",
            (Scaling[])[fit.Units.Series, .. fit.Units.Regressors],
            scaling =>
            {
                json.WriteNumber("shift", scaling.Shift);
                json.WriteNumber("unit", scaling.Unit);
            }
        );
        json.WriteNumber("timeOrigin", fit.Units.Origin);
        json.WriteNumber("rows", fit.Rows);
        json.WriteNumber("degreesOfFreedom", fit.DegreesOfFreedom);
        json.WriteNumber("variance", fit.Variance);
        json.WriteNumber("errorVariance", fit.ErrorVariance);
        json.WriteNumbers("shares", fit.Shares);
        json.WriteNumbers("pivots", Enumerable.Range(0, size).Select(fit.Factor.Pivot));
        json.WriteNumbers("triangle", Enumerable.Range(0, size).SelectMany(j => fit.Factor.Row(j, size).ToArray()));
    }

    public static Regression Read(JsonElement saved, Sample sample)
    {
        int[] lags = saved.Wholes("lags");
        bool isEveryLag = sample.Options.Lags.Count == 0;
        if (lags.Length > Limits.Order || !lags.SequenceEqual(isEveryLag ? Regression.UpTo(lags.Length) : sample.Options.Lags))
            throw JsonFields.Damaged("lags");
        Scaling[] scalings =
        [
            .. saved.Items("scalings").Select(each => new Scaling(each.Number("shift"), each.Number("unit", double.Epsilon))),
        ];
        if (scalings.Length != sample.Regressors.Length + 1)
            throw JsonFields.Damaged("regressors");

        var units = new Units(scalings[0], scalings[1..], saved.Whole("timeOrigin", 0, Limits.Order));
        int terms = new Terms(sample, units).Count;
        int size = terms + lags.Length;
        double[] pivots = saved.Numbers("pivots", size);
        double[] shares = saved.Numbers("shares", size);
        if (pivots.Zip(shares).Any(column => column.First < 0 || column.Second < 0 || (column.First == 0 && column.Second > 0)))
            throw JsonFields.Damaged("pivots");
        var triangle = saved.Numbers("triangle", size * (size - 1) / 2).AsSpan();
        var factor = new Factor(terms, lags.Length);
        for (int j = 0; j < size; j++)
        {
            factor.Cells[j * (factor.Stride + 1)] = pivots[j];
            triangle[..(size - j - 1)].CopyTo(factor.Row(j, size));
            triangle = triangle[(size - j - 1)..];
        }

        Regression fit = new()
        {
            Units = units,
            Lags = lags,
            Coefficients = [.. saved.Numbers("termCoefficients", terms), .. saved.Numbers("lagCoefficients", lags.Length)],
            Factor = factor,
            Shares = shares,
            Rows = saved.Whole("rows", 1, sample.Series.Length),
            DegreesOfFreedom = saved.Number("degreesOfFreedom", 0.5),
            Variance = saved.Number("variance", 0),
            ErrorVariance = saved.Number("errorVariance", 0),
        };
        RequireModerate(fit, sample);
        return fit;
    }

    /// <summary>Refuses numbers that no fit gives, and under which no residual or root could be computed.</summary>
    private static void RequireModerate(Regression fit, Sample sample)
    {
        if (Array.Exists(fit.Coefficients, coefficient => Math.Abs(coefficient) > Largest))
            throw JsonFields.Damaged("regression");
        var columns = sample.Regressors.Zip(fit.Units.Regressors).Prepend((sample.Series, fit.Units.Series));
        foreach (var (values, scaling) in columns)
        {
            if (Array.Exists(values, value => Math.Abs(scaling.Apply(value)) > Largest))
                throw JsonFields.Damaged("scalings");
        }
    }
}

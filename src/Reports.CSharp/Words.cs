using System.Globalization;

namespace ArSelect.Reports;

/// <summary>Values as people read them.</summary>
internal static class Words
{
    /// <summary>A choice as the command line spells it: NotCovered is not-covered.</summary>
    public static string Of(Enum choice) =>
        string.Concat(
            choice.ToString().Select((letter, i) => (i > 0 && char.IsUpper(letter) ? "-" : "") + char.ToLowerInvariant(letter))
        );

    /// <summary>A number to some significant digits; whole numbers below 10¹⁵ in full.</summary>
    public static string Of(double number, int digits = 6) =>
        !double.IsFinite(number)
            ? (
                double.IsNaN(number) ? "overflow"
                : number > 0 ? "inf"
                : "-inf"
            )
        : double.IsInteger(number) && Math.Abs(number) < 1e15 ? (number + 0.0).ToString("F0", CultureInfo.InvariantCulture)
        : number.ToString("g" + digits, CultureInfo.InvariantCulture);

    /// <summary>Numbers to the decimal place that gives a scale, such as their standard error, some significant digits.</summary>
    public static Figure At(double number, double scale, int digits)
    {
        if (!double.IsFinite(number) || !double.IsNormal(scale))
            return new(Of(number, 10));
        int decimals = digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(scale)));
        int significant = number == 0 ? 1 : (int)Math.Floor(Math.Log10(Math.Abs(number))) + 1 + decimals;
        string text =
            decimals is >= -6 and <= 9 && significant <= 16
                ? number.ToString("F" + Math.Max(decimals, 0), CultureInfo.InvariantCulture)
                : Of(number, Math.Clamp(significant, 2, 16));

        // What rounds to zero has no sign.
        return new(text.AsSpan().ContainsAnyExcept("-0.") ? text : text.TrimStart('-'));
    }

    public static Figure Of(Estimate estimate)
    {
        var (value, error) = estimate;
        return new(error == 0 ? Of(value, 5) : $"{At(value, error, 2).Text} ({At(error, error, 2).Text})");
    }

    /// <summary>A ratio and its standard error, to at most six decimals.</summary>
    public static Figure Ratio(Estimate ratio) =>
        ratio.StandardError < 5e-7 && Math.Abs(ratio.Value) < 1e6
            ? new(ratio.Value.ToString("F6", CultureInfo.InvariantCulture))
            : Of(ratio);

    /// <summary>An estimate whose standard error is left out where it does not touch the first seven digits.</summary>
    public static Figure Precise(Estimate estimate) =>
        estimate.StandardError < 1e-7 * Math.Abs(estimate.Value) ? new(Of(estimate.Value, 7)) : Of(estimate);

    /// <summary>A sample size as the head of a column.</summary>
    public static string Size(double n) => n.ToString(n < 1e6 ? "0" : "0.##e0", CultureInfo.InvariantCulture);

    public static string Cell(object? cell) =>
        cell switch
        {
            null => "",
            double number => Of(number),
            Figure figure => figure.Text,
            bool yes => yes ? "yes" : "no",
            _ => PlainText.Of(Convert.ToString(cell, CultureInfo.InvariantCulture)!),
        };

    public static bool IsNumber(object? cell) => cell is double or int or Figure;
}

using System.Globalization;

namespace ArSelect.Selecting;

/// <summary>Reads <c>[1-]factor*factor…</c>, where a factor is a number, a fraction, or n, log or loglog to a power.</summary>
internal static class RateSyntax
{
    public static Rate Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string term = text.Trim().ToLowerInvariant();
        bool complement = term.StartsWith('1') && term.AsSpan(1).TrimStart().StartsWith('-');
        if (complement)
            term = term[(term.IndexOf('-') + 1)..];

        double coefficient = 1;
        double[] powers = [0, 0, 0];
        foreach (string factor in term.Split('*', StringSplitOptions.TrimEntries))
        {
            string[] parts = factor.Split('^', 2, StringSplitOptions.TrimEntries);
            int variable = Array.IndexOf(["n", "log", "loglog"], parts[0]);
            if (variable < 0)
                coefficient *= Number(factor) ?? throw NotARate(text);
            else
                powers[variable] += parts.Length == 1 ? 1 : Number(parts[1]) ?? throw NotARate(text);
        }

        var rate = new Rate(coefficient, powers[0], powers[1], powers[2]);
        return complement ? rate.Complement() : rate;
    }

    /// <summary>A finite decimal number or fraction, or null.</summary>
    public static double? Number(string text)
    {
        string[] parts = text.Split('/', 2);
        double value = Decimal(parts[0]) / (parts.Length == 2 ? Decimal(parts[1]) : 1);
        return double.IsFinite(value) ? value : null;

        static double Decimal(string digits) =>
            double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
    }

    private static FormatException NotARate(string text) =>
        new(
            $"'{text}' is not a number or a rate. Write a number with a decimal point, or a product of a number and "
                + "powers of n, log and loglog, such as 0.5, 0.8*log, 2*n^-0.2 or 1-2/3*log^-0.12."
        );
}

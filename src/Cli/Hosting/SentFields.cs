using System.Globalization;
using ArSelect.Reports;

namespace ArSelect.Cli.Hosting;

/// <summary>Reads the fields of a request as text, whether they were sent as text or as numbers.</summary>
internal static class SentFields
{
    /// <summary>The first of a field's values; null if it has none, or was not sent.</summary>
    public static string? Text(this Fields fields, string name) => fields.Texts(name).FirstOrDefault();

    public static string[] Texts(this Fields fields, string name) =>
        fields.GetValueOrDefault(name) switch
        {
            double[] numbers => Array.ConvertAll(numbers, Written),
            string[] texts => texts,
            _ => [],
        };

    /// <summary>A number as a flag takes it. A whole one has no exponent, and a missing one is empty.</summary>
    private static string Written(double number) =>
        double.IsNaN(number) ? ""
        : number.ToString(double.IsInteger(number) && Math.Abs(number) < 1e19 ? "F0" : "R", CultureInfo.InvariantCulture);
}

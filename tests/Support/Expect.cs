namespace ArSelect.Tests;

internal static class Expect
{
    /// <summary>Equal to a relative tolerance, measured against the floor where the expected value is smaller. NaN never passes.</summary>
    public static void Close(double expected, double actual, double tolerance, double floor = 0) =>
        Assert.True(
            expected == actual || Math.Abs(actual - expected) <= tolerance * Math.Max(Math.Abs(expected), floor),
            $"Expected {expected:R} but got {actual:R}: off by {Math.Abs((actual / expected) - 1):G2}, with {tolerance:G2} allowed."
        );

    public static void Close(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance, double floor = 0)
    {
        Assert.Equal(expected.Count(), actual.Count());
        foreach (var (one, other) in expected.Zip(actual))
            Close(one, other, tolerance, floor);
    }

    public static void Mentions(string text, params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, text, StringComparison.Ordinal));

    public static void Refused(Func<object> call, params string[] mentions) =>
        Mentions(Assert.Throws<ArgumentException>(call).Message, mentions);

    public static void Warned(IEnumerable<ArWarning> warnings, WarningKind kind) =>
        Assert.Contains(kind, warnings.Select(warning => warning.Kind));
}

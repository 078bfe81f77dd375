namespace ArSelect.Tests.Automatic;

/// <summary>Series whose make-up is known.</summary>
internal static class Made
{
    /// <summary>Monthly values that grow by 1% a month, with a season of ±20% and noise of 2%.</summary>
    public static double[] Monthly(int length, long seed) =>
        [.. Samples.Arma(length, seed).Select((noise, t) => MonthlyMedian(t) * Math.Exp(0.02 * noise))];

    public static double MonthlyMedian(int t) => 100 * Math.Exp((0.01 * t) + (0.2 * Math.Sin(Math.Tau * t / 12)));

    /// <summary>A function of the time and of standard normal noise.</summary>
    public static double[] Noisy(int length, long seed, Func<int, double, double> value) =>
        [.. Samples.Arma(length, seed).Select((noise, t) => value(t, noise))];
}

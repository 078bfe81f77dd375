using ArSelect.Series;

namespace ArSelect.Automatic;

/// <summary>
/// The values that the candidates are tried on. A gap is never a target, and each origin fills it from its own past.
/// </summary>
internal sealed class TrialData
{
    /// <param name="values">The values that are read, with their gaps filled.</param>
    /// <param name="observed">As many values, with NaN at those gaps.</param>
    /// <param name="periods">The periods whose seasons the filled values follow.</param>
    /// <param name="origins">Where the candidates are tried.</param>
    public TrialData(double[] values, ReadOnlySpan<double> observed, int[] periods, Origins origins)
    {
        Values = values;
        Horizon = origins.Horizon;
        int[] lengths = [.. Enumerable.Range(0, origins.Count).Select(i => values.Length - 1 - (i * origins.Step))];
        if (!observed.Contains(double.NaN))
        {
            Targets = values;
            Pasts = Array.ConvertAll(lengths, length => (length, values));
            return;
        }

        Targets = [.. values];
        for (int t = 0; t < values.Length; t++)
            Targets[t] = double.IsNaN(observed[t]) ? double.NaN : values[t];
        int shortest = Gaps.LengthHolding(Targets, AutoInput.Shortest - 1);
        double[] Refilled(int length) => [.. SeasonalFill.Of(Targets[..length], periods), .. values.AsSpan(length)];
        Pasts = [.. lengths.Where(length => length >= shortest).Select(length => (length, Refilled(length)))];
    }

    public double[] Values { get; }

    /// <summary>The values with NaN at the gaps.</summary>
    public double[] Targets { get; }

    public int Horizon { get; }

    /// <summary>The length of each origin's past, and a series that starts with that past.</summary>
    public (int Length, double[] Values)[] Pasts { get; }
}

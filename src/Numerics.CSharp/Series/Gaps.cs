namespace ArSelect.Series;

/// <summary>Guesses at the missing values of a series, which are NaN.</summary>
internal static class Gaps
{
    /// <summary>Each gap filled by the last value before it, or by the first of all.</summary>
    public static double[] Carried(double[] values)
    {
        double[] filled = [.. values];
        double last = Array.Find(values, double.IsFinite);
        foreach (ref double value in filled.AsSpan())
        {
            if (double.IsNaN(value))
                value = last;
            last = value;
        }

        return filled;
    }

    /// <summary>The indices of the gaps, rising.</summary>
    public static int[] Indices(double[] values)
    {
        List<int> indices = [];
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]))
                indices.Add(i);
        }

        return [.. indices];
    }

    /// <summary>
    /// Each gap filled along the straight line between its neighbours, and at either end by the nearest value. A filled value
    /// tells of the next one, so whatever is judged by its forecasts must fill each origin's past on its own.
    /// </summary>
    public static double[] Interpolated(double[] values)
    {
        double[] filled = Carried(values);
        int known = 0;
        for (int next = 1; next < values.Length; next++)
        {
            if (double.IsNaN(values[next]))
                continue;
            for (int i = known + 1; i < next; i++)
                filled[i] = filled[known] + ((values[next] - filled[known]) * (i - known) / (next - known));
            known = next;
        }

        return filled;
    }

    /// <summary>The length of the shortest first part that holds so many values besides its gaps. It may pass the end.</summary>
    public static int LengthHolding(double[] values, int count)
    {
        int length = 0;
        for (int seen = 0; seen < count; length++)
            seen += length < values.Length && double.IsNaN(values[length]) ? 0 : 1;
        return length;
    }

    /// <summary>The number of values up to the last that is there.</summary>
    public static int TrimmedLength(ReadOnlySpan<double> values) => values.LastIndexOfAnyExcept(double.NaN) + 1;
}

using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>Medians of a window that slides along a series.</summary>
internal static class MovingMedian
{
    /// <summary>
    /// For each value, the median of the nearest so many, itself included. At either end the window stays whole and stops.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static double[] Of(ReadOnlySpan<double> values, int width)
    {
        width = Math.Min(width, values.Length);
        var medians = new double[values.Length];
        double[] sorted = [.. values[..width]];
        Array.Sort(sorted);
        for (int t = 0; t < values.Length; t++)
        {
            int leaving = t - (width / 2) - 1;
            if (leaving >= 0 && leaving + width < values.Length)
                Replace(sorted, values[leaving], values[leaving + width]);
            medians[t] = (sorted[width / 2] + sorted[(width - 1) / 2]) / 2;
        }

        return medians;
    }

    /// <summary>Takes from the values at some indices their own moving medians.</summary>
    public static void Remove(double[] values, int[] indices, int width)
    {
        double[] medians = Of(Array.ConvertAll(indices, index => values[index]), width);
        for (int i = 0; i < indices.Length; i++)
            values[indices[i]] -= medians[i];
    }

    /// <summary>Puts a new number in place of an old one, and moves it to where it keeps the order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Replace(double[] sorted, double old, double number)
    {
        int at = 0;
        while (sorted[at] < old)
            at++;
        for (; at > 0 && sorted[at - 1] > number; at--)
            sorted[at] = sorted[at - 1];
        for (; at < sorted.Length - 1 && sorted[at + 1] < number; at++)
            sorted[at] = sorted[at + 1];
        sorted[at] = number;
    }
}

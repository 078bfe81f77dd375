using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>Finds the value of one rank without sorting them all, by Hoare's selection.</summary>
internal static class OrderStatistic
{
    // So few values are sorted at once.
    private const int Few = 16;

    /// <summary>The value of a rank from 0. It is moved to that index, with none larger before it.</summary>
    [MethodImpl(Lanes.Hot)]
    public static double Of(Span<double> values, int rank)
    {
        // Values that keep splitting badly, as many equal ones do, are sorted too.
        for (int splits = 2 * BitOperations.Log2((uint)values.Length); values.Length > Few && splits > 0; splits--)
        {
            var (a, b, c) = (values[0], values[values.Length / 2], values[^1]);
            double pivot = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));

            // Swapping every value needs no branch, which would be guessed wrongly half of the time.
            int below = 0;
            for (int i = 0; i < values.Length; i++)
            {
                double value = values[i];
                values[i] = values[below];
                values[below] = value;
                below += value < pivot ? 1 : 0;
            }

            if (below == 0)
                break;
            values = rank < below ? values[..below] : values[below..];
            rank -= rank < below ? 0 : below;
        }

        values.Sort();
        return values[rank];
    }
}

using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>
/// Burg's estimates from the lagged products, in O(K²) after their one pass. Let Φ be the sum of ww′ over every window w of
/// k + 1 values, read both ways, and a the error filter of order k − 1 with a zero after it. With J reversing, the squares
/// of the forward and backward errors sum to a′Φa, and κ = a′JΦa/a′Φa. A longer window drops one from each end of the series,
/// so Φa is kept up to date in O(k).
/// </summary>
internal static class BurgFromProducts
{
    // Products are good to ε of the sum of squares. The variances multiply the errors of all lower orders' coefficients,
    // so the loss allowed is a tenth of that of least squares.
    private const double MostLoss = Factorisation.MostLoss / 10;

    /// <summary>
    /// An order's dozen short vector operations cost as much as a pass over about a thousand values, and 16 more for each lag.
    /// </summary>
    public static bool Pays(int length, int order) => order >= 4 && length >= 1000 + (16 * order);

    /// <summary>As <see cref="Burg.Fit"/>; false, with the results spoilt, if the series is too ill-conditioned.</summary>
    [MethodImpl(Lanes.Hot)]
    public static bool TryFit(ReadOnlySpan<double> series, Span<double> reflections, Span<double> variances, Work work)
    {
        int order = reflections.Length;
        double[] products = YuleWalker.Products(series, order, work);
        Span<double> start = stackalloc double[order];
        Span<double> filter = stackalloc double[order + 1];
        Span<double> reversed = stackalloc double[order + 1];
        Span<double> image = stackalloc double[order + 1];
        Span<double> firstRow = stackalloc double[order + 1];
        Span<double> copy = stackalloc double[order + 1];
        Design.Regressors(series[..order], 0, 0, start);
        filter[0] = reversed[order] = 1;
        image[0] = firstRow[0] = 2 * products[0];
        variances[0] = products[0] / series.Length;
        for (int k = 1; k <= order; k++)
        {
            Drop(start[^k..], filter, image, firstRow);
            Drop(series[^k..], filter, image, firstRow);
            firstRow[k] = 2 * products[k];
            image[k] = Vectors.Dot(reversed[^k..], firstRow[1..]);

            double squares = Vectors.Dot(filter[..k], image);
            double reflection = reflections[k - 1] = Vectors.Dot(reversed[^k..], image[1..]) / squares;
            double kept = (1 - reflection) * (1 + reflection);
            variances[k] = variances[k - 1] * kept;

            var longer = filter[..(k + 1)];
            longer.CopyTo(copy);
            Vectors.AddScaled(longer, -reflection, reversed[^(k + 1)..]);
            Vectors.AddScaled(reversed[^(k + 1)..], -reflection, copy);
            image[..(k + 1)].CopyTo(copy);
            copy[..(k + 1)].Reverse();
            Vectors.AddScaled(image[..(k + 1)], -reflection, copy);
            if (!(kept > 0 && squares * kept * MostLoss > 2 * products[0] * Vectors.Dot(longer, longer)))
                return false;
        }

        return true;
    }

    /// <summary>Takes ww′ out of Φa and out of Φ's first row.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Drop(ReadOnlySpan<double> window, Span<double> filter, Span<double> image, Span<double> firstRow)
    {
        Vectors.AddScaled(image[..window.Length], -Vectors.Dot(window, filter), window);
        Vectors.AddScaled(firstRow[..window.Length], -window[0], window);
    }
}

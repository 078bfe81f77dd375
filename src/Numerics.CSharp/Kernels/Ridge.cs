using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>The solution of a regression with a penalty λ_j·β_j² on each coefficient.</summary>
/// <param name="Coefficients">β.</param>
/// <param name="Shares">How far the data, and not the penalty, decide each: 1 − λ_j·[(X′X + Λ)⁻¹]_jj.</param>
/// <param name="Squares">The sum of the squared residuals.</param>
internal sealed record Ridge(double[] Coefficients, double[] Shares, double Squares)
{
    // Added to each diagonal cell as a share of it, so that equal columns have pivots well above their rounding.
    private const double Floor = 1e-10;

    /// <summary>The distance between two rows of the products of so many columns.</summary>
    public static int Stride(int size) => Lanes.Padded(size);

    /// <param name="products">The upper triangle of X′X, with rows a <see cref="Stride"/> apart.</param>
    /// <param name="targets">X′y.</param>
    /// <param name="total">y′y.</param>
    /// <param name="penalties">Each λ, above zero.</param>
    [MethodImpl(Lanes.Hot)]
    public static Ridge Solve(double[] products, double[] targets, double total, double[] penalties)
    {
        int size = targets.Length;
        int stride = Stride(size);
        double[] cells = Buffers.Rent(size * stride);
        products.AsSpan(0, size * stride).CopyTo(cells);
        for (int j = 0; j < size; j++)
            cells[j * (stride + 1)] += penalties[j] + (Floor * cells[j * (stride + 1)]);
        var beta = new double[size];
        var shares = new double[size];
        if (Cholesky.TryFactor(cells, size, stride, size, 0))
            Substitute(cells, targets, penalties, beta, shares);
        Buffers.Return(cells);
        double explained = 0;
        for (int j = 0; j < size; j++)
            explained += beta[j] * (targets[j] + (penalties[j] * beta[j]));
        return new(beta, shares, Math.Max(total - explained, 0));
    }

    /// <summary>With X′X + Λ = U′DU and V = U⁻¹, its inverse is V·D⁻¹·V′.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Substitute(double[] factor, double[] targets, double[] penalties, double[] beta, double[] shares)
    {
        int size = targets.Length;
        int stride = Stride(size);
        double[] inverse = Buffers.RentZeros(size * stride);
        Span<double> Row(int j, int from) => inverse.AsSpan((j * stride) + from, stride - from);
        var projected = new double[stride];
        for (int j = size - 1; j >= 0; j--)
        {
            inverse[j * (stride + 1)] = 1;
            for (int k = j + 1; k < size; k++)
                Vectors.AddScaled(Row(j, k - (k % Lanes.Most)), -factor[(j * stride) + k], Row(k, k - (k % Lanes.Most)));
            Vectors.AddScaled(projected, targets[j], Row(j, 0));
        }

        double[] precisions = [.. Enumerable.Range(0, size).Select(k => 1 / factor[k * (stride + 1)])];
        for (int j = 0; j < size; j++)
        {
            double variance = 0;
            for (int k = j; k < size; k++)
            {
                double scaled = inverse[(j * stride) + k] * precisions[k];
                beta[j] += scaled * projected[k];
                variance += scaled * inverse[(j * stride) + k];
            }

            shares[j] = Math.Max(1 - (penalties[j] * variance), 0);
        }

        Buffers.Return(inverse);
    }
}

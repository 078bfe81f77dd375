using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>Arithmetic on lines that hold one number for each order. A line fills whole vectors.</summary>
internal static class OrderLines
{
    /// <summary>
    /// <see cref="LagFilter.Continue"/> for all orders at once: line r of the path gains Σ φ_j times line r − j.
    /// </summary>
    /// <param name="phi">Line j − 1 holds each order's φ_j.</param>
    /// <param name="path">A line for each step.</param>
    /// <param name="stride">The length of a line.</param>
    public static void Continue(ReadOnlySpan<double> phi, Span<double> path, int stride)
    {
        if (Lanes.Wide)
            Continue<WideLanes>(phi, path, stride);
        else
            Continue<PortableLanes>(phi, path, stride);
    }

    /// <summary>sums += (line − centre)².</summary>
    [MethodImpl(Lanes.Hot)]
    public static void AddSquares(ReadOnlySpan<double> line, double centre, Span<double> sums)
    {
        ref double from = ref Unsafe.AsRef(in line[..sums.Length][0]);
        var centres = PortableLanes.All(centre);
        for (int k = 0; k < sums.Length; k += PortableLanes.Count)
        {
            var error = Lanes.Load<PortableLanes>(ref from, k) - centres;
            Lanes.Store(ref sums[0], k, PortableLanes.MultiplyAdd(error, error, Lanes.Load<PortableLanes>(ref sums[0], k)));
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void Continue<T>(ReadOnlySpan<double> phi, Span<double> path, int stride)
        where T : unmanaged, ILanes<T>
    {
        if (phi.IsEmpty)
            return;
        ref double coefficients = ref Unsafe.AsRef(in phi[0]),
            cells = ref path[0];
        for (int line = stride; line < path.Length; line += stride)
        {
            int reach = Math.Min(line, phi.Length);
            for (int k = 0; k < stride; k += T.Count)
            {
                T sum = Lanes.Load<T>(ref cells, line + k);
                for (int back = stride; back <= reach; back += stride)
                    sum = T.MultiplyAdd(
                        Lanes.Load<T>(ref coefficients, back - stride + k),
                        Lanes.Load<T>(ref cells, line - back + k),
                        sum
                    );
                Lanes.Store(ref cells, line + k, sum);
            }
        }
    }
}

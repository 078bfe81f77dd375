using System.Numerics;
using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>
/// Builds the upper triangle of [X y]′[X y] from its last column in O(K²). Moving two lags back by one gains the
/// product before the first row and loses that of the last: G[a+1, b+1] = G[a, b] + head[a]·head[b] − tail[a]·tail[b].
/// </summary>
internal static class GramMatrix
{
    /// <summary>
    /// Writes the matrix in rows of the given stride; <paramref name="low"/>, unless empty, takes the next 16 digits.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static void Fill(Design design, DoubleDouble[] products, int stride, Span<double> high, Span<double> low)
    {
        int d = design.Terms,
            order = design.Order;
        Span<double> head = stackalloc double[order],
            tail = stackalloc double[order];
        Design.Regressors(design.Series.Values[..design.First], 0, 0, head);
        Design.Regressors(design.Series.Values[..design.End], 0, 0, tail);
        var cells = new Cells(stride, high, low);
        for (int j = 0; j < design.Size; j++)
            cells[j, design.Size - 1] = products[j];
        FillTrendRows(design, products, head, tail, cells);

        for (int a = 0; a < order; a++)
        {
            // Row a + 1 holds lags a + 1…K, and comes from the row of lag a at lags a…K − 1.
            if (low.IsEmpty && a > 0)
            {
                var row = high.Slice(((d + a) * stride) + d + a, order - a);
                var above = high.Slice(((d + a - 1) * stride) + d + a - 1, row.Length);
                MoveBack(row, above, head[a..], tail[a..]);
                continue;
            }

            for (int b = a; b < order; b++)
            {
                var above = a == 0 ? products[design.Column(b)] : cells[d + a - 1, d + b - 1];
                cells[d + a, d + b] = low.IsEmpty
                    ? above.High + ((head[a] * head[b]) - (tail[a] * tail[b]))
                    : above + ((DoubleDouble)head[a] * head[b]) - ((DoubleDouble)tail[a] * tail[b]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MoveBack(Span<double> row, Span<double> above, Span<double> head, Span<double> tail)
    {
        Vector<double> gained = new(head[0]),
            lost = new(tail[0]);
        int b = 0;
        for (; b + Vector<double>.Count <= row.Length; b += Vector<double>.Count)
        {
            var change =
                (gained * Lanes.Load<Vector<double>>(ref head[0], b)) - (lost * Lanes.Load<Vector<double>>(ref tail[0], b));
            Lanes.Store(ref row[0], b, Lanes.Load<Vector<double>>(ref above[0], b) + change);
        }

        for (; b < row.Length; b++)
            row[b] = above[b] + ((head[0] * head[b]) - (tail[0] * tail[b]));
    }

    private static void FillTrendRows(Design design, DoubleDouble[] products, Span<double> head, Span<double> tail, Cells cells)
    {
        if (design.Terms == 0)
            return;
        double rows = design.Rows;
        bool linear = design.Terms == 2;
        DoubleDouble sum = products[0],
            timed = linear ? products[1] : 0;
        cells[0, 0] = rows;
        if (linear)
        {
            cells[0, 1] = (DoubleDouble)rows * (rows - 1) / 2;
            cells[1, 1] = (DoubleDouble)rows * (rows - 1) * ((2 * rows) - 1) / 6;
        }

        for (int a = 0; a < design.Order; a++)
        {
            // One lag further back, every value meets a time that is one later; the head's is then 0 and the tail's is gone.
            if (linear)
                cells[1, 2 + a] = timed += sum - ((DoubleDouble)tail[a] * rows);
            cells[0, design.Terms + a] = sum += (DoubleDouble)head[a] - tail[a];
        }
    }

    private readonly ref struct Cells(int stride, Span<double> high, Span<double> low)
    {
        private readonly Span<double> high = high,
            low = low;

        public DoubleDouble this[int row, int column]
        {
            get => new(high[(row * stride) + column], low.IsEmpty ? 0 : low[(row * stride) + column]);
            set
            {
                high[(row * stride) + column] = value.High;
                if (!low.IsEmpty)
                    low[(row * stride) + column] = value.Low;
            }
        }
    }
}

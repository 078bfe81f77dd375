using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>
/// The out-of-sample residuals of some rows, kept up to date at O(K) each while a factor gains other rows. Every order's fitted
/// value at a row is a running sum of gains times those residuals. A vector runs across the rows.
/// </summary>
internal sealed class RowResiduals
{
    private readonly Factor factor;
    private readonly int columns;

    // Cell (j, r) is row r's residual in column j.
    private readonly ArraySegment<double> residuals;

    // Cell (j, r) is a fitted value from the columns before j.
    private readonly ArraySegment<double> fitted;
    private readonly int width;

    /// <summary>Room for so many rows, which start as zeros.</summary>
    public RowResiduals(Factor factor, int count)
    {
        this.factor = factor;
        columns = factor.Size - 1;
        width = Lanes.Padded(Math.Max(count, 1));
        residuals = Buffers.Aligned((Math.Max(columns, 1) * width) + Lanes.Most);
        fitted = Buffers.Aligned((columns + 1) * width);
    }

    /// <summary>Puts a row of regressors, which is overwritten, in a place. That costs O(K²).</summary>
    [MethodImpl(Lanes.Hot)]
    public void Set(int place, Span<double> regressors)
    {
        factor.Residualise(regressors);
        var cells = residuals.AsSpan(place);
        for (int j = 0; j < columns; j++)
            cells[j * width] = regressors[j];
    }

    /// <summary>Follows the row that the factor has just gained.</summary>
    /// <param name="rotations">What that row did to the factor.</param>
    /// <param name="shift">1 to drop the first row and move the others up a place; otherwise 0.</param>
    public void Follow(ReadOnlySpan<Rotation> rotations, int shift)
    {
        if (Lanes.Wide)
            Follow<WideLanes>(rotations, shift);
        else
            Follow<PortableLanes>(rotations, shift);
    }

    /// <summary>Writes every order's fitted value of the first target at each row: a line of orders for each.</summary>
    /// <param name="count">How many of the rows.</param>
    /// <param name="lines">Takes the lines.</param>
    /// <param name="stride">The distance between them.</param>
    public void Fit(int count, Span<double> lines, int stride) => Fit(0, count, ofOthers: false, lines, stride);

    /// <summary>
    /// The same for the factor's other targets: the first of them at one row, the second at the next, and so on.
    /// </summary>
    public void FitOthers(int firstRow, int count, Span<double> lines, int stride) =>
        Fit(firstRow, count, ofOthers: true, lines, stride);

    [MethodImpl(Lanes.Hot)]
    private void Fit(int firstRow, int count, bool ofOthers, Span<double> lines, int stride)
    {
        if (Lanes.Wide)
            Sum<WideLanes>(firstRow, count, ofOthers);
        else
            Sum<PortableLanes>(firstRow, count, ofOthers);
        Transpose(count, lines, stride);
    }

    /// <summary>
    /// With c the two rows' cross-leverage over the columns so far, a residual loses β·c, and c gains the sine times what is
    /// left. A shift also moves cells that belong to no row, which reach no row's place before it is set.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void Follow<T>(ReadOnlySpan<Rotation> rotations, int shift)
        where T : unmanaged, ILanes<T>
    {
        ref double cells = ref residuals.AsSpan()[0];
        rotations = rotations[..columns];
        for (int r = 0; r < width; r += T.Count)
        {
            T c = default;
            for (int j = 0, at = r; j < rotations.Length; j++, at += width)
            {
                // c + sine·(old − β·c), arranged so that the next c waits for one operation alone.
                var (residual, sine) = rotations[j];
                T old = Lanes.Load<T>(ref cells, at + shift);
                Lanes.Store(ref cells, at, T.MultiplyAdd(T.All(-residual), c, old));
                c = T.MultiplyAdd(T.All(1 - (sine * residual)), c, T.All(sine) * old);
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Sum<T>(int firstRow, int count, bool ofOthers)
        where T : unmanaged, ILanes<T>
    {
        ref double cells = ref residuals.AsSpan()[firstRow],
            sums = ref fitted.AsSpan()[0],
            gains = ref factor.Cells[ofOthers ? factor.Size : factor.Size - 1];
        for (int r = 0, stride = factor.Stride, step = width; r < count; r += T.Count)
        {
            T sum = default;
            for (int left = columns, at = r, row = 0; left > 0; left--, at += step, row += stride)
            {
                T gain = ofOthers ? Lanes.Load<T>(ref gains, row + r) : T.All(Unsafe.Add(ref gains, row));
                sum = T.MultiplyAdd(gain, Lanes.Load<T>(ref cells, at), sum);
                Lanes.Store(ref sums, at + step, sum);
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Transpose(int count, Span<double> lines, int stride)
    {
        nint step = width;
        for (int r = 0; r < count; r++)
        {
            ref double cell = ref fitted.AsSpan()[(factor.Terms * width) + r];
            nint at = 0;
            foreach (ref double value in lines.Slice(r * stride, factor.Order + 1))
            {
                value = Unsafe.Add(ref cell, at);
                at += step;
            }
        }
    }
}

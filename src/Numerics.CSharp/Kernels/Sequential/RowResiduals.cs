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
    private readonly double[] residuals;

    // Cell (j, r) is a fitted value from the columns before j.
    private readonly double[] fitted;
    private readonly double[] crossLeverages;
    private readonly int width;

    /// <summary>Room for so many rows, which start as zeros.</summary>
    public RowResiduals(Factor factor, int count)
    {
        this.factor = factor;
        columns = factor.Size - 1;
        width = Lanes.Padded(Math.Max(count, 1));
        residuals = new double[(columns * width) + Lanes.Most];
        fitted = new double[(columns + 1) * width];
        crossLeverages = new double[width];
    }

    /// <summary>Puts a row of regressors, which is overwritten, in a place. That costs O(K²).</summary>
    [MethodImpl(Lanes.Hot)]
    public void Set(int place, Span<double> regressors)
    {
        factor.Residualise(regressors);
        for (int j = 0; j < columns; j++)
            residuals[(j * width) + place] = regressors[j];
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
    [MethodImpl(Lanes.Hot)]
    public void Fit(int count, Span<double> lines, int stride)
    {
        if (Lanes.Wide)
            Sum<WideLanes>(0, count, ofOthers: false);
        else
            Sum<PortableLanes>(0, count, ofOthers: false);
        Transpose(count, lines, stride);
    }

    /// <summary>The same for the factor's other targets: the first of them at one row, the second at the next, and so on.</summary>
    [MethodImpl(Lanes.Hot)]
    public void FitOthers(int firstRow, int count, Span<double> lines, int stride)
    {
        if (Lanes.Wide)
            Sum<WideLanes>(firstRow, count, ofOthers: true);
        else
            Sum<PortableLanes>(firstRow, count, ofOthers: true);
        Transpose(count, lines, stride);
    }

    /// <summary>
    /// With c the two rows' cross-leverage over the columns so far, a residual loses β·c, and c gains the sine times what is left.
    /// A shift also moves cells that belong to no row, which reach no row's place before it is set.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void Follow<T>(ReadOnlySpan<Rotation> rotations, int shift)
        where T : unmanaged, ILanes<T>
    {
        Array.Clear(crossLeverages);
        ref double cross = ref crossLeverages[0];
        for (int j = 0; j < columns; j++)
        {
            ref double cells = ref residuals[j * width];
            T negated = T.All(-rotations[j].Residual),
                sine = T.All(rotations[j].Sine);
            for (int r = 0; r < width; r += T.Count)
            {
                T c = Lanes.Load<T>(ref cross, r),
                    left = T.MultiplyAdd(negated, c, Lanes.Load<T>(ref cells, r + shift));
                Lanes.Store(ref cells, r, left);
                Lanes.Store(ref cross, r, T.MultiplyAdd(sine, left, c));
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Sum<T>(int firstRow, int count, bool ofOthers)
        where T : unmanaged, ILanes<T>
    {
        for (int r = 0; r < count; r += T.Count)
        {
            T sum = default;
            for (int j = 0; j < columns; j++)
            {
                T gains = ofOthers ? Lanes.Load<T>(ref factor.OtherGains(j)[0], r) : T.All(factor.Gain(j));
                sum = T.MultiplyAdd(gains, Lanes.Load<T>(ref residuals[j * width], firstRow + r), sum);
                Lanes.Store(ref fitted[(j + 1) * width], r, sum);
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Transpose(int count, Span<double> lines, int stride)
    {
        for (int r = 0; r < count; r++)
        {
            var line = lines.Slice(r * stride, factor.Order + 1);
            ref double cell = ref fitted[(factor.Terms * width) + r];
            for (int order = 0, at = 0; order < line.Length; order++, at += width)
                line[order] = Unsafe.Add(ref cell, at);
        }
    }
}

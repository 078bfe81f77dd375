using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ArSelect.Kernels;

/// <summary>
/// Runs the recursion over many stages. Within a stage the columns form a chain, so the vector runs across stages:
/// each lane owns a run of columns and works one stage behind the lane below. Every column sees the same operations as
/// in <see cref="Step"/>, so the width does not change a result.
/// </summary>
internal static class Wavefront
{
    /// <summary>One stage.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Step<TEntrance>(TEntrance entrance, Span<Column<OneLane>> lags, double value)
        where TEntrance : IEntrance, allows ref struct
    {
        var carry = entrance.Enter(value);
        foreach (ref var column in lags)
            column.StepLag(ref carry);
    }

    /// <summary>One stage for each value.</summary>
    public static void Run<TEntrance>(
        TEntrance entrance,
        Span<Column<OneLane>> lags,
        RegressorFits regressors,
        ReadOnlySpan<double> values
    )
        where TEntrance : IEntrance, allows ref struct
    {
        if (values.Length < Lanes.Most)
            Run<OneLane, TEntrance>(entrance, lags, regressors, values);
        else if (Lanes.Wide)
            Run<WideLanes, TEntrance>(entrance, lags, regressors, values);
        else
            Run<PortableLanes, TEntrance>(entrance, lags, regressors, values);
    }

    /// <summary>
    /// A lane is loaded just before the first value reaches it, and stored just after the last has passed. While idle it
    /// holds NaN, which never flows down to a lower lane and is never subnormal.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private static void Run<T, TEntrance>(
        TEntrance entrance,
        Span<Column<OneLane>> lags,
        RegressorFits regressors,
        ReadOnlySpan<double> values
    )
        where T : unmanaged, ILanes<T>
        where TEntrance : IEntrance, allows ref struct
    {
        int width = T.Count,
            run = (lags.Length + width - 1) / width;
        int ofColumns = run * Column<T>.Fields * width,
            ofRegressors = run * regressors.Fields * width;
        double[] buffer = Buffers.Rent(ofColumns + ofRegressors + (2 * regressors.Count * width) + Lanes.Most);
        var cells = Lanes.Aligned(buffer)[..(ofColumns + ofRegressors + (2 * regressors.Count * width))];
        cells.Fill(double.NaN);
        var plain = MemoryMarshal.Cast<Column<OneLane>, double>(lags);
        var packed = MemoryMarshal.Cast<double, Column<T>>(cells[..ofColumns]);
        var beside = MemoryMarshal.Cast<double, T>(cells[ofColumns..]);
        var carry = Carry<T>.Start(T.All(double.NaN));
        for (int lane = 0; lane < width; lane++)
        {
            Move(plain, cells[..ofColumns], width, lane, load: true);
            Move(regressors.Cells, cells.Slice(ofColumns, ofRegressors), width, lane, load: true);
            Ticks(entrance, packed, regressors, beside, ref carry, lane < width - 1 ? values.Slice(lane, 1) : values[lane..]);
        }

        for (int lane = 0; lane * run < lags.Length; lane++)
        {
            if (lane > 0)
                Ticks(new TrendEntrance([]), packed, regressors, beside, ref carry, [double.NaN]);
            Move(plain, cells[..ofColumns], width, lane, load: false);
            Move(regressors.Cells, cells.Slice(ofColumns, ofRegressors), width, lane, load: false);
        }

        Buffers.Return(buffer);
    }

    /// <summary>Moves the wavefront on by one stage for each value.</summary>
    /// <param name="entrance">Gives lane 0 its carry.</param>
    /// <param name="packed">The columns.</param>
    /// <param name="regressors">The shape of what is beside them.</param>
    /// <param name="beside">
    /// The regressors' cells of each column; their errors, which are carried; and room for as many more.
    /// </param>
    /// <param name="pending">The carry that each lane has for the next.</param>
    /// <param name="values">The values.</param>
    [MethodImpl(Lanes.Hot | MethodImplOptions.NoInlining)]
    private static void Ticks<T, TEntrance>(
        TEntrance entrance,
        Span<Column<T>> packed,
        RegressorFits regressors,
        Span<T> beside,
        ref Carry<T> pending,
        ReadOnlySpan<double> values
    )
        where T : unmanaged, ILanes<T>
        where TEntrance : IEntrance, allows ref struct
    {
        if (regressors.Count > 0)
        {
            TicksWithRegressors(entrance, packed, regressors, beside, ref pending, values);
            return;
        }

        var carry = pending;
        foreach (double value in values)
        {
            carry.ShiftIn(entrance.Enter(value));
            foreach (ref var column in packed)
                column.StepLag(ref carry);
        }

        pending = carry;
    }

    [MethodImpl(Lanes.Hot | MethodImplOptions.NoInlining)]
    private static void TicksWithRegressors<T, TEntrance>(
        TEntrance entrance,
        Span<Column<T>> packed,
        RegressorFits regressors,
        Span<T> beside,
        ref Carry<T> pending,
        ReadOnlySpan<double> values
    )
        where T : unmanaged, ILanes<T>
        where TEntrance : IEntrance, allows ref struct
    {
        int fields = regressors.Fields;
        var errors = beside.Slice(packed.Length * fields, regressors.Count);
        var carry = pending;
        foreach (double value in values)
        {
            carry.ShiftIn(entrance.Enter(value));
            var entering = entrance.RegressorErrors;
            for (int a = 0; a < errors.Length; a++)
                errors[a] = T.ShiftIn(errors[a], entering.IsEmpty ? double.NaN : entering[a]);
            for (int j = 0; j < packed.Length; j++)
                RegressorFits.Step(ref packed[j], ref carry, ref beside[j * fields], errors, ref beside[^errors.Length]);
        }

        pending = carry;
    }

    /// <summary>Copies a lane's run of cells into, or out of, vectors of some width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Move(Span<double> plain, Span<double> vectors, int width, int lane, bool load)
    {
        int run = vectors.Length / width,
            first = Math.Min(lane * run, plain.Length);
        ref double cell = ref MemoryMarshal.GetReference(vectors);
        nint at = lane;
        foreach (ref double own in plain[first..Math.Min(first + run, plain.Length)])
        {
            if (load)
                Unsafe.Add(ref cell, at) = own;
            else
                own = Unsafe.Add(ref cell, at);
            at += width;
        }
    }
}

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
    public static void Run<TEntrance>(TEntrance entrance, Span<Column<OneLane>> lags, ReadOnlySpan<double> values)
        where TEntrance : IEntrance, allows ref struct
    {
        if (values.Length < Lanes.Most)
        {
            foreach (double value in values)
                Step(entrance, lags, value);
        }
        else if (Lanes.Wide)
        {
            Run<WideLanes, TEntrance>(entrance, lags, values);
        }
        else
        {
            Run<PortableLanes, TEntrance>(entrance, lags, values);
        }
    }

    /// <summary>
    /// A lane is loaded just before the first value reaches it, and stored just after the last has passed. While idle it
    /// holds NaN, which never flows down to a lower lane and is never subnormal.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private static unsafe void Run<T, TEntrance>(TEntrance entrance, Span<Column<OneLane>> lags, ReadOnlySpan<double> values)
        where T : unmanaged, ILanes<T>
        where TEntrance : IEntrance, allows ref struct
    {
        int width = T.Count,
            run = (lags.Length + width - 1) / width;
        double[] buffer = Buffers.Rent((run * Column<T>.Fields * width) + Lanes.Most);
        fixed (double* start = buffer)
        {
            // Aligned for speed only.
            var packed = new Span<Column<T>>((void*)(((nuint)start + 63) & ~(nuint)63), run);
            MemoryMarshal.Cast<Column<T>, double>(packed).Fill(double.NaN);
            var carry = Carry<T>.Start(T.All(double.NaN));
            for (int lane = 0; lane < width; lane++)
            {
                Move(lags, packed, lane, load: true);
                Ticks(entrance, packed, ref carry, lane < width - 1 ? values.Slice(lane, 1) : values[lane..]);
            }

            for (int lane = 0; lane * run < lags.Length; lane++)
            {
                if (lane > 0)
                    Ticks(new TrendEntrance([]), packed, ref carry, [double.NaN]);
                Move(lags, packed, lane, load: false);
            }
        }

        Buffers.Return(buffer);
    }

    [MethodImpl(Lanes.Hot | MethodImplOptions.NoInlining)]
    private static void Ticks<T, TEntrance>(
        TEntrance entrance,
        Span<Column<T>> packed,
        ref Carry<T> pending,
        ReadOnlySpan<double> values
    )
        where T : unmanaged, ILanes<T>
        where TEntrance : IEntrance, allows ref struct
    {
        var carry = pending;
        foreach (double value in values)
        {
            carry.ShiftIn(entrance.Enter(value));
            foreach (ref var column in packed)
                column.StepLag(ref carry);
        }

        pending = carry;
    }

    /// <summary>Copies a lane's run of columns into, or out of, the vectors.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Move<T>(Span<Column<OneLane>> lags, Span<Column<T>> packed, int lane, bool load)
        where T : unmanaged, ILanes<T>
    {
        int first = Math.Min(lane * packed.Length, lags.Length);
        var plain = MemoryMarshal.Cast<Column<OneLane>, double>(lags[first..Math.Min(first + packed.Length, lags.Length)]);
        var vectors = MemoryMarshal.Cast<Column<T>, double>(packed);
        for (int i = 0; i < plain.Length; i++)
        {
            if (load)
                vectors[(i * T.Count) + lane] = plain[i];
            else
                plain[i] = vectors[(i * T.Count) + lane];
        }
    }
}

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
    public static void Step(Span<Column<OneLane>> columns, int terms, double value) => Pass(columns[terms..], Enter(columns[..terms], value));

    /// <summary>One stage for each value.</summary>
    public static void Run(Span<Column<OneLane>> columns, int terms, ReadOnlySpan<double> values)
    {
        if (values.Length < 2 * Lanes.Most)
        {
            foreach (double value in values)
                Step(columns, terms, value);
        }
        else if (Lanes.Wide)
        {
            Run<WideLanes>(columns[..terms], columns[terms..], values);
        }
        else
        {
            Run<PortableLanes>(columns[..terms], columns[terms..], values);
        }
    }

    private static unsafe void Run<T>(Span<Column<OneLane>> trend, Span<Column<OneLane>> lags, ReadOnlySpan<double> values)
        where T : unmanaged, ILanes<T>
    {
        int width = T.Count, run = (lags.Length + width - 1) / width;

        // Fill: lane l's carry is what left its run at the stage l + 1 before the first full tick.
        Span<Carry<OneLane>> carries = stackalloc Carry<OneLane>[width];
        for (int lane = width - 2; lane >= 0; lane--)
            carries[lane] = Pass(lags[..Math.Min((lane + 1) * run, lags.Length)], Enter(trend, values[width - 2 - lane]));

        double[] buffer = Buffers.Rent((run * Column<T>.Fields * width) + Lanes.Most);
        fixed (double* start = buffer)
        {
            // Aligned for speed only. Lanes past the last column hold NaN, which never flows down and is never subnormal.
            var packed = new Span<Column<T>>((void*)(((nuint)start + 63) & ~(nuint)63), run);
            Span<Carry<T>> carry = [default];
            MemoryMarshal.Cast<Column<T>, double>(packed).Fill(double.NaN);
            Transpose(lags, packed, pack: true);
            Transpose(carries, carry, pack: true);
            Ticks(trend, packed, ref carry[0], values[(width - 1)..]);
            Transpose(lags, packed, pack: false);
            Transpose(carries, carry, pack: false);
        }

        Buffers.Return(buffer);

        // Drain, oldest stage first.
        for (int lane = width - 2; lane >= 0; lane--)
            Pass(lags[Math.Min((lane + 1) * run, lags.Length)..], carries[lane]);
    }

    [MethodImpl(Lanes.Hot | MethodImplOptions.NoInlining)]
    private static void Ticks<T>(Span<Column<OneLane>> trend, Span<Column<T>> packed, ref Carry<T> pending, ReadOnlySpan<double> values)
        where T : unmanaged, ILanes<T>
    {
        var carry = pending;
        foreach (double value in values)
        {
            carry.ShiftIn(Enter(trend, value));
            foreach (ref var column in packed)
                column.StepLag(ref carry);
        }

        pending = carry;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Carry<OneLane> Enter(Span<Column<OneLane>> trend, double value)
    {
        var carry = Carry<OneLane>.Start(value);
        foreach (ref var column in trend)
            column.StepTrend(ref carry);
        return carry;
    }

    [MethodImpl(Lanes.Hot)]
    private static Carry<OneLane> Pass(Span<Column<OneLane>> lags, in Carry<OneLane> entering)
    {
        var carry = entering;
        foreach (ref var column in lags)
            column.StepLag(ref carry);
        return carry;
    }

    /// <summary>Moves structs of doubles into, or out of, structs of vectors: item i is lane i / run of vector struct i % run.</summary>
    [MethodImpl(Lanes.Hot)]
    private static void Transpose<TItem, TPacked>(Span<TItem> items, Span<TPacked> packed, bool pack)
        where TItem : unmanaged
        where TPacked : unmanaged
    {
        int fields = Unsafe.SizeOf<TItem>() / sizeof(double), width = Unsafe.SizeOf<TPacked>() / Unsafe.SizeOf<TItem>();
        Span<double> plain = MemoryMarshal.Cast<TItem, double>(items), vectors = MemoryMarshal.Cast<TPacked, double>(packed);
        for (int i = 0; i < items.Length; i++)
        {
            var (lane, position) = Math.DivRem(i, packed.Length);
            for (int field = 0; field < fields; field++)
            {
                ref double one = ref plain[(i * fields) + field], other = ref vectors[(((position * fields) + field) * width) + lane];
                if (pack)
                    other = one;
                else
                    one = other;
            }
        }
    }
}

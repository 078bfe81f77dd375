using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>What one column hands to the next within a stage. See <see cref="Column{T}"/> for X, Z and u.</summary>
internal struct Carry<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>e: the error of the forecast from the columns so far.</summary>
    public T E;

    /// <summary>t: one plus the leverage of the new row in X, and its inverse.</summary>
    public T Leverage,
        InverseT;

    /// <summary>g: one plus the leverage of u in Z, and its inverse.</summary>
    public T G,
        InverseG;

    /// <summary>1/h, where h is one plus the leverage of the new row in Z.</summary>
    public T InverseH;

    /// <summary>c: the cross-leverage of u and the new row in Z.</summary>
    public T C;

    /// <summary>b: the new row's residual in the next column of Z.</summary>
    public T B;

    /// <summary>
    /// D/F of the last column, and its inverse. Times the next column's F, it is that column's residual sum of squares in Z.
    /// </summary>
    public T Ratio,
        InverseRatio;

    /// <summary>The carry that enters the first column when a value arrives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Carry<T> Start(T value)
    {
        T one = T.All(1);
        return new()
        {
            E = value,
            B = value,
            Leverage = one,
            InverseT = one,
            G = one,
            InverseG = one,
            InverseH = one,
            Ratio = one,
            InverseRatio = one,
        };
    }

    /// <summary>Hands every lane's carry to the lane above, and a new one to lane 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ShiftIn(in Carry<OneLane> first)
    {
        E = T.ShiftIn(E, (double)first.E);
        Leverage = T.ShiftIn(Leverage, (double)first.Leverage);
        InverseT = T.ShiftIn(InverseT, (double)first.InverseT);
        G = T.ShiftIn(G, (double)first.G);
        InverseG = T.ShiftIn(InverseG, (double)first.InverseG);
        InverseH = T.ShiftIn(InverseH, (double)first.InverseH);
        C = T.ShiftIn(C, (double)first.C);
        B = T.ShiftIn(B, (double)first.B);
        Ratio = T.ShiftIn(Ratio, (double)first.Ratio);
        InverseRatio = T.ShiftIn(InverseRatio, (double)first.InverseRatio);
    }
}

using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>
/// The state of one column in the O(K)-a-stage recursion of docs/algorithms.md. X has the columns (trend, x_{t−1}, …) and
/// Z the same one step later; the next stage's X is this stage's Z plus X's first row u. A "residual" is what is left
/// after regression on the columns before this one.
/// </summary>
internal struct Column<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The number of fields.</summary>
    public const int Fields = 8;

    /// <summary>The residual sum of squares of this column of X, and its inverse.</summary>
    public T D,
        InverseD;

    /// <summary>The target's coefficient on that residual.</summary>
    public T Kappa;

    /// <summary>The target's residual sum of squares on the columns before this one, and its inverse.</summary>
    public T F,
        InverseF;

    /// <summary>The out-of-sample residual of the next row of X.</summary>
    public T Beta;

    /// <summary>The out-of-sample residual of u in Z.</summary>
    public T Psi;

    /// <summary>The sum of squared errors of the forecasts made from the columns before this one.</summary>
    public T Errors;

    /// <summary>
    /// Takes a lag's column through one stage, and leaves in the carry what the next column needs. The steps are in the order
    /// that keeps the fewest values alive, since the carry alone takes ten of AVX2's sixteen registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StepLag(ref Carry<T> carry)
    {
        T sumInZ = carry.Ratio * F,
            inverseSumInZ = carry.InverseRatio * InverseF;
        carry.Ratio = D * InverseF;
        carry.InverseRatio = F * InverseD;

        T beta = Beta,
            oldG = carry.G;
        AddFirstRow(ref carry, sumInZ, inverseSumInZ);
        carry.B = T.MultiplyAdd(-Kappa * carry.Ratio, carry.E, beta);

        // The new D is B + ψ²/g, which is B·(next g)/g, so its inverse needs no division. Nor does that of h, the leverage of the
        // new row on the target and the columns before: it is t + e²/F, which is t·(new F)/(old F).
        T partOfInverseD = inverseSumInZ * oldG,
            partOfInverseH = carry.InverseT * F;
        AddValue(ref carry, beta, InverseD);
        InverseD = partOfInverseD * carry.InverseG;
        InverseF = T.All(1) / F;
        carry.InverseH = partOfInverseH * InverseF;
    }

    /// <summary>The same for a trend column, which Z shares with X. The carry is left as the first lag needs it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StepTrend(ref Carry<T> carry)
    {
        T inverseD = T.All(1) / D,
            beta = carry.B = Beta;
        AddFirstRow(ref carry, D, inverseD);
        AddValue(ref carry, beta, inverseD);
        carry.B = carry.E;
        carry.InverseH = carry.InverseT;
    }

    /// <summary>Makes this column of the next stage's X from that of Z, by adding u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddFirstRow(ref Carry<T> carry, T sumInZ, T inverseSumInZ)
    {
        T psiOverG = Psi * carry.InverseG;
        D = T.MultiplyAdd(Psi, psiOverG, sumInZ);
        Beta = T.MultiplyAdd(-psiOverG, carry.C, carry.B);

        T psiOverB = Psi * inverseSumInZ;
        carry.G = T.MultiplyAdd(Psi, psiOverB, carry.G);
        Psi = T.MultiplyAdd(-carry.B * carry.C, carry.InverseH, Psi);
        carry.C = T.MultiplyAdd(psiOverB, carry.B, carry.C);
    }

    /// <summary>Scores the forecast of the new value, and then fits it. β and D are those from before this stage.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddValue(ref Carry<T> carry, T beta, T inverseD)
    {
        T square = carry.E * carry.E;
        Errors += square;
        F = T.MultiplyAdd(square, carry.InverseT, F);

        T betaOverD = beta * inverseD;
        carry.E = T.MultiplyAdd(-Kappa, beta, carry.E);
        carry.Leverage = T.MultiplyAdd(beta, betaOverD, carry.Leverage);

        // One division serves both inverses.
        T both = T.All(1) / (carry.Leverage * carry.G);
        carry.InverseT = both * carry.G;
        carry.InverseG = both * carry.Leverage;
        Kappa = T.MultiplyAdd(betaOverD * carry.E, carry.InverseT, Kappa);
    }
}

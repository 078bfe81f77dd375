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

    /// <summary>Takes a lag's column through one stage, and leaves in the carry what the next column needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StepLag(ref Carry<T> carry)
    {
        T inverseD = InverseD,
            oldF = F,
            inverseT = carry.InverseT;
        T ratio = D * InverseF,
            nextB = T.MultiplyAdd(-Kappa * ratio, carry.E, Beta);
        T inverseSumInZ = carry.InverseRatio * InverseF,
            oldG = carry.G;
        Step(ref carry, inverseD, carry.Ratio * F, inverseSumInZ);

        // The new D is B + ψ²/g, which is B·(next g)/g, so its inverse needs no division.
        InverseD = inverseSumInZ * oldG * carry.InverseG;
        InverseF = T.All(1) / F;
        carry.B = nextB;
        carry.Ratio = ratio;
        carry.InverseRatio = oldF * inverseD;

        // h is the leverage of the new row on the target and the columns before: t + e²/F, which is t·(new F)/(old F).
        carry.InverseH = inverseT * oldF * InverseF;
    }

    /// <summary>The same for a trend column, which Z shares with X. The carry is left as the first lag needs it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StepTrend(ref Carry<T> carry)
    {
        T inverseD = T.All(1) / D;
        carry.B = Beta;
        Step(ref carry, inverseD, D, inverseD);
        carry.B = carry.E;
        carry.InverseH = carry.InverseT;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Step(ref Carry<T> carry, T inverseD, T sumInZ, T inverseSumInZ)
    {
        T beta = Beta,
            psi = Psi,
            e = carry.E,
            b = carry.B,
            c = carry.C;
        T betaOverD = beta * inverseD,
            psiOverB = psi * inverseSumInZ,
            psiOverG = psi * carry.InverseG;
        T nextE = T.MultiplyAdd(-Kappa, beta, e);
        T nextT = T.MultiplyAdd(beta, betaOverD, carry.Leverage),
            nextG = T.MultiplyAdd(psi, psiOverB, carry.G);

        // One division serves both inverses.
        T both = T.All(1) / (nextT * nextG),
            inverseT = both * nextG,
            square = e * e;
        Errors += square;
        F = T.MultiplyAdd(square, carry.InverseT, F);
        Kappa = T.MultiplyAdd(betaOverD * nextE, inverseT, Kappa);
        D = T.MultiplyAdd(psi, psiOverG, sumInZ);
        Beta = T.MultiplyAdd(-psiOverG, c, b);
        Psi = T.MultiplyAdd(-b * c, carry.InverseH, psi);

        carry.E = nextE;
        carry.Leverage = nextT;
        carry.InverseT = inverseT;
        carry.G = nextG;
        carry.InverseG = both * nextT;
        carry.C = T.MultiplyAdd(psiOverB, b, c);
    }
}

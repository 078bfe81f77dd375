using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>
/// Seasonal terms before the recursion's lags. One step later they turn into each other, and not only into those before
/// them, so they cannot be its columns. But the lags need only the error and the leverages that the terms give together,
/// which are the same in any basis of their span. A factor of the terms alone supplies those, in O(d²) a stage.
/// </summary>
internal sealed class SeasonalEntrance : IEntrance, IDisposable
{
    private readonly Terms terms;
    private readonly Factor factor;
    private readonly double[] row;
    private readonly double[] beta;

    // The out-of-sample residuals of the row before the first, which each rotation keeps up to date.
    private readonly double[] psi;
    private int stage;

    /// <summary>Continues from the factor of a design's rows before a stage.</summary>
    public SeasonalEntrance(TermDesign design, Factor whole, int stage)
    {
        this.stage = stage;
        terms = design.Terms;
        factor = whole.Copy(0);
        factor.Floors = null;
        row = new double[factor.Stride];
        beta = new double[terms.Count];
        psi = new double[terms.Count];
        terms.Row(design.First - 1, psi);
        factor.Residualise(psi);
    }

    public Carry<OneLane> Enter(double value)
    {
        terms.Row(stage++, row);
        row[beta.Length] = value;
        row.AsSpan(0, beta.Length).CopyTo(beta);
        factor.Residualise(beta);
        double error = value;
        double leverage = 1;
        double firstLeverage = 1;
        double crossLeverage = 0;
        for (int j = 0; j < beta.Length; j++)
        {
            double inverse = 1 / factor.Pivot(j);
            error -= factor.Gain(j) * beta[j];
            leverage += beta[j] * beta[j] * inverse;
            firstLeverage += psi[j] * psi[j] * inverse;
            crossLeverage += psi[j] * beta[j] * inverse;
        }

        factor.AddRow(row, [], psi);
        var carry = Carry<OneLane>.Start(error);
        carry.Leverage = leverage;
        carry.InverseT = carry.InverseH = 1 / leverage;
        carry.G = firstLeverage;
        carry.InverseG = 1 / firstLeverage;
        carry.C = crossLeverage;
        return carry;
    }

    public void Dispose() => factor.Dispose();
}

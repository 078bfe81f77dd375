using System.Runtime.CompilerServices;
using ArSelect.Kernels;
using ArSelect.Links;

namespace ArSelect.Estimation;

/// <summary>
/// The trend and the seasons before the recursion's lags. One step later seasons turn into each other, and not only into those
/// before them, so they cannot be its columns. But the lags need only the error and the leverages that these terms give together,
/// which are the same in any basis of their span.
/// The longest set of dummies is fitted by keeping each season's mean, in O(1) a stage. The d other terms are fitted to what
/// those means leave, by a factor, in O(d²). The regressors are no terms here, but further targets, for
/// <see cref="RegressorFits"/>.
/// </summary>
internal sealed class SeasonalEntrance : IEntrance, IDisposable
{
    private readonly Terms terms;

    // A row holds the other terms, the series and the regressors, in that order. These are the columns of all but the series.
    private readonly int[] others;
    private readonly int width;
    private readonly double[] allTerms;
    private readonly Factor factor;

    // Null if there is neither a constant nor a dummy, and so no mean.
    private readonly DummySet? seasons;
    private readonly double[] means;
    private readonly int[] counts;

    // The row before the design's first, and its season.
    private readonly double[] firstRow;
    private readonly int firstSeason;

    private readonly double[] row;
    private readonly double[] residuals;
    private readonly double[] firstResiduals;
    private int stage;
    private int season;

    /// <summary>Fits a design's rows before a stage, whose terms must be independent there.</summary>
    public SeasonalEntrance(TermDesign design, int firstStage)
    {
        terms = design.Terms.LongestFirst();

        // The means stand for the first set of dummies together with the constant, which comes before it with a period of 1.
        DummySet[] longest = [.. terms.Dummies.Take(terms.Dummies is [{ Period: 1 }, ..] ? 2 : 1)];
        seasons = longest.Length == 0 ? null : longest[^1];
        others = [.. Enumerable.Range(0, terms.FirstRegressor).Where(column => !longest.Any(set => set.Holds(column)))];
        width = others.Length + 1 + terms.Regressors;
        allTerms = new double[terms.Count];
        factor = new Factor(others.Length, 0, terms.Regressors);
        counts = new int[seasons?.Period ?? 1];
        means = new double[counts.Length * width];
        row = new double[factor.Stride];
        residuals = new double[width];
        firstResiduals = new double[others.Length];

        stage = design.First - 1;
        season = firstSeason = seasons?.SeasonAt(terms.TimeOf(stage)) ?? 0;
        ReadRow(0);
        firstRow = row[..others.Length];
        MoveOn();
        while (stage < firstStage)
        {
            ReadRow(design.Values[stage]);
            Learn();
        }
    }

    public ReadOnlySpan<double> RegressorErrors => residuals.AsSpan(others.Length + 1);

    [MethodImpl(Lanes.Hot)]
    public Carry<OneLane> Enter(double value)
    {
        ReadRow(value);
        for (int j = 0; j < width; j++)
            residuals[j] = row[j];

        // A mean of n values gives a leverage of 1/n, and none across seasons.
        double leverage = 1 + LeverageOfMean(season);
        double firstLeverage = 1 + LeverageOfMean(firstSeason);
        double crossLeverage = season == firstSeason ? LeverageOfMean(season) : 0;
        for (int j = 0; j < others.Length; j++)
            firstResiduals[j] = firstRow[j] - means[(firstSeason * width) + j];
        for (int j = 0; j < others.Length; j++)
        {
            double beta = residuals[j];
            double psi = firstResiduals[j];
            double inverse = 1 / factor.Pivot(j);
            leverage += beta * beta * inverse;
            firstLeverage += psi * psi * inverse;
            crossLeverage += psi * beta * inverse;
            var gains = factor.Row(j, width);
            Vectors.AddScaled(residuals.AsSpan(j + 1), -beta, gains);
            Vectors.AddScaled(firstResiduals.AsSpan(j + 1), -psi, gains);
        }

        Learn();
        var carry = Carry<OneLane>.Start(residuals[others.Length]);
        carry.Leverage = leverage;
        carry.InverseT = carry.InverseH = 1 / leverage;
        carry.G = firstLeverage;
        carry.InverseG = 1 / firstLeverage;
        carry.C = crossLeverage;
        return carry;
    }

    public void Dispose() => factor.Dispose();

    private double LeverageOfMean(int of) => seasons is null ? 0 : 1.0 / counts[of];

    /// <summary>Writes this stage's row, less the means of its season.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadRow(double value)
    {
        if (width > 1)
            terms.Row(stage, allTerms);
        for (int j = 0; j < others.Length; j++)
            row[j] = allTerms[others[j]];
        row[others.Length] = value;
        for (int j = others.Length + 1; j < width; j++)
            row[j] = allTerms[^(width - j)];
        for (int j = 0; j < width; j++)
            row[j] -= means[(season * width) + j];
    }

    /// <summary>Adds that row. Its deviation from a mean of n values adds n/(n + 1) of its square to a sum of squares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Learn()
    {
        double share = seasons is null ? 0 : 1.0 / ++counts[season];
        for (int j = 0; j < width; j++)
            means[(season * width) + j] += share * row[j];
        if (others.Length > 0)
        {
            Vectors.Standardise(row.AsSpan(0, width), 0, Math.Sqrt(1 - share), row);
            factor.AddRow(row, []);
        }

        MoveOn();
    }

    private void MoveOn()
    {
        stage++;
        season = seasons?.Next(season) ?? 0;
    }
}

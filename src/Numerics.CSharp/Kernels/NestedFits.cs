using System.Runtime.CompilerServices;

namespace ArSelect.Kernels;

/// <summary>The residual variances of orders 0…K.</summary>
internal sealed class NestedFits
{
    private readonly double[] sums;
    private readonly int targets;
    private readonly bool ownRows;
    private readonly int? exact;
    private readonly int unique;
    private double[]? logs;

    /// <param name="sums">Each order's residual sum of squares, zero where it is no more than rounding error.</param>
    /// <param name="uniqueOrder">The highest order whose coefficients are unique.</param>
    /// <param name="targets">The number of rows of order K.</param>
    /// <param name="ownRows">Whether each lower order has one more row.</param>
    public NestedFits(double[] sums, int uniqueOrder, int targets, bool ownRows = false)
    {
        this.sums = sums;
        this.targets = targets;
        this.ownRows = ownRows;
        exact = Array.IndexOf(sums, 0.0) is >= 0 and int first ? first : null;
        unique = uniqueOrder;
    }

    /// <summary>
    /// The highest order that <see cref="FewRows"/> do not decide. Those above it count as neither exact nor unique.
    /// </summary>
    public int SoundOrder { get; init; } = int.MaxValue;

    /// <summary>The lowest order that leaves no residual, if any.</summary>
    public int? ExactOrder => exact <= SoundOrder ? exact : null;

    /// <summary>The highest order whose coefficients are unique.</summary>
    public int UniqueOrder => Math.Min(unique, SoundOrder);

    /// <summary>
    /// The highest order whose sequential errors are worth finding. A stream finds the same, and cannot know what will be sound.
    /// </summary>
    public int UsefulOrder => Math.Min(unique, exact ?? unique);

    /// <summary>Whether the series is exactly predictable, or cannot tell all its lags apart.</summary>
    public bool IsDegenerate => ExactOrder is not null || UniqueOrder < sums.Length - 1;

    /// <summary>Each order's rows, where they follow neither of the two usual rules.</summary>
    public int[]? RowsByOrder { get; init; }

    /// <summary>The fits that a factor of so many rows holds.</summary>
    /// <param name="factor">The factor.</param>
    /// <param name="rows">Its rows.</param>
    /// <param name="usual">The size up to which a last coefficient is no sign of <see cref="FewRows"/>.</param>
    public static NestedFits Of(Factor factor, int rows, double usual = 1)
    {
        var sums = new double[factor.Order + 1];
        factor.ResidualSums(sums);
        int unique = factor.UniqueOrder;
        return new(sums, unique, rows) { SoundOrder = FewRows.SoundOrder(sums, unique, rows - factor.Terms, factor, usual) };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Rows(int order) => RowsByOrder?[order] ?? (ownRows ? targets + sums.Length - 1 - order : targets);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Variance(int order) => sums[order] / Rows(order);

    public double LogVariance(int order) => (logs ??= Logs())[order];

    private double[] Logs()
    {
        var values = new double[sums.Length];
        for (int k = 0; k < values.Length; k++)
            values[k] = Math.Log(Variance(k));
        return values;
    }
}

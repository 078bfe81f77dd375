using ArSelect.Kernels;
using ArSelect.Selecting;

namespace ArSelect;

/// <summary>
/// What the score of <see cref="Criterion.FromScore"/> may ask about a series, in the series' own units after any
/// transform and differences. It is valid only while the score runs.
/// </summary>
public sealed class OrderFits
{
    private readonly Evidence evidence;
    private readonly NestedFits fits;
    private readonly double squaredUnit;
    private Dictionary<int, ErrorSums>? errors;
    private bool isClosed;

    internal OrderFits(Evidence evidence)
    {
        this.evidence = evidence;
        fits = evidence.Scored;
        squaredUnit = evidence.Unit * evidence.Unit;
    }

    /// <summary>n, the number of values, without any gaps.</summary>
    public int Length => evidence.Observed;

    /// <summary>The smallest order that is scored.</summary>
    public int MinOrder => evidence.Options.MinOrder;

    /// <summary>The largest order, K. With chosen lags, an order is a number of them.</summary>
    public int MaxOrder => evidence.MaxOrder;

    /// <summary>d, the number of regressors that every order has: trend, seasons and others.</summary>
    public int Terms => evidence.Terms;

    /// <summary>The number of regression rows of an order from 0 to K: N = n − K, or n − k on the R convention.</summary>
    public int Rows(int order) => fits.Rows(Checked(order));

    /// <summary>σ̂²(k) of (1.9), for an order from 0 to K: its residual sum of squares over its rows.</summary>
    public double ResidualVariance(int order) => InUnits(fits.Variance(Checked(order)));

    /// <summary>
    /// APE (1.5) of an order from 0 to K: its squared one-step errors, summed from a stage to the end. Stage i predicts
    /// value i + 1 from the first i. Each different stage costs one pass, which serves all orders.
    /// </summary>
    public double AccumulatedError(int order, int firstStage = 1)
    {
        double[] sums = Errors(firstStage).Sums;
        return InUnits(sums[Math.Min(Checked(order), sums.Length - 1)]);
    }

    /// <summary>
    /// The stage from which errors are in fact summed: the one asked for, or the first unique fit of order K if that is later.
    /// </summary>
    public int FirstStage(int wanted = 1) => Errors(wanted).FirstStage;

    internal void Close() => isClosed = true;

    private double InUnits(double variance) => variance == 0 ? 0 : variance * squaredUnit;

    private int Checked(int order)
    {
        Require.Between(order, 0, MaxOrder, "The order asked for");
        return order;
    }

    private ErrorSums Errors(int stage)
    {
        // The series' buffers go back to a pool once the order is chosen.
        if (isClosed)
            throw new InvalidOperationException(
                "These fits belong to a choice that has been made. Use them only inside the score."
            );
        errors ??= [];
        if (!errors.TryGetValue(stage, out var sums))
            errors[stage] = sums = evidence.Errors(Criterion.ApeFrom(stage));
        return sums;
    }
}

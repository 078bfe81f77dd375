namespace ArSelect.Kernels;

/// <summary>
/// Each order's residual sum of squares on all the rows that it can use, in O(nK + K²): the fast covariance recursion, with a
/// trend. Let Φ be the sum of vv′ over the windows v = (trend, x_t, …, x_{t−m}) for t = m…n − 1. Its inverse is kept only as
/// applied to four vectors. The next order's Φ holds this one twice, less its first window and less its last.
/// Taking rows away can cancel, so all of it is in double-double.
/// </summary>
internal readonly ref struct GrowingWindows
{
    private readonly ReadOnlySpan<double> x;
    private readonly int d;

    // The first and the last window, and the products of the next lag with a window's columns.
    private readonly ExtendedSpan first;
    private readonly ExtendedSpan last;
    private readonly ExtendedSpan border;

    // Φ⁻¹ times the unit vectors of x_t and of x_{t−m}, and times those two windows.
    private readonly ExtendedSpan forward;
    private readonly ExtendedSpan backward;
    private readonly ExtendedSpan firstGain;
    private readonly ExtendedSpan lastGain;
    private readonly ExtendedSpan scratch;

    private GrowingWindows(Design design)
    {
        x = design.Series.Values[..design.End];
        d = design.Terms;
        first = ExtendedSpan.Zeros(design.Size, extended: true);
        last = ExtendedSpan.Zeros(design.Size, extended: true);
        border = ExtendedSpan.Zeros(design.Size, extended: true);
        forward = ExtendedSpan.Zeros(design.Size, extended: true);
        backward = ExtendedSpan.Zeros(design.Size, extended: true);
        firstGain = ExtendedSpan.Zeros(design.Size, extended: true);
        lastGain = ExtendedSpan.Zeros(design.Size, extended: true);
        scratch = ExtendedSpan.Zeros(design.Size, extended: true);
    }

    /// <summary>
    /// The sums of the orders 0…K, for a design of full rank; from products to 32 digits if <paramref name="extended"/>.
    /// Null if an end window outweighs all the others, as with an outlier there: taking it away would leave no digits.
    /// </summary>
    public static double[]? ResidualSums(Design design, bool extended, Work work)
    {
        var windows = new GrowingWindows(design);
        using var padded = new ScaledSeries(windows.x, design.Terms, new Scaling(0, 1), zeros: design.Order);
        var products = LaggedProducts.Of(new Design(padded, design.Order, design.Order, padded.Length), extended, work);
        var sums = new double[design.Order + 1];
        for (int order = 0; order < sums.Length; order++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (order == 0)
                windows.Start(products);
            else if (windows.TryDropEnds(design.Terms + order))
                windows.Grow(order, products[design.Column(order)]);
            else
                return null;
            windows.ExtendGains(order);
            sums[order] = (1 / windows.forward[design.Terms]).High;
        }

        return sums;
    }

    /// <summary>Order 0. Time is counted from the middle, where it is orthogonal to the constant.</summary>
    private void Start(DoubleDouble[] products)
    {
        double n = x.Length;
        double middle = (n - 1) / 2;
        var residual = products[^1];
        for (int j = 0; j < d; j++)
        {
            DoubleDouble squares = j == 0 ? n : (DoubleDouble)n * (n - 1) * (n + 1) / 12;
            first[j] = j == 0 ? 1 : -middle;
            last[j] = j == 0 ? 1 : middle;
            border[j] = j == 0 ? products[0] : products[1] - (products[0] * middle);
            firstGain[j] = first[j] / squares;
            lastGain[j] = last[j] / squares;
            scratch[j] = -border[j] / squares;
            residual += scratch[j] * border[j];
        }

        scratch[d] = 1;
        forward.SetScaled(1 / residual, scratch);
        backward.CopyFrom(forward);
    }

    /// <summary>
    /// From the order before, once its ends are dropped. The gains are left as those of the two shorter windows.
    /// </summary>
    private void Grow(int order, DoubleDouble product)
    {
        int size = d + order + 1;
        MoveBack(backward, order);
        MoveBack(firstGain, order);
        MoveBorder(order, product);

        // Under the new Φ each of the two leaves one stray entry, at the other's place.
        var ahead = forward.Slice(0, size);
        var behind = backward.Slice(0, size);
        var stray = ahead.Dot(border);
        var otherStray = stray * behind[size - 1] / ahead[d];
        var scale = 1 / (1 - (stray * otherStray));
        var next = scratch.Slice(0, size);
        next.SetScaled(scale, behind);
        next.AddScaled(-otherStray * scale, ahead);
        ahead.AddScaled(-stray, next);
        behind.CopyFrom(next);

        first.Slice(d + 1, order).CopyFrom(first.Slice(d, order));
        if (d > 1)
            first[1] += 1;
    }

    /// <summary>
    /// By Sherman and Morrison's formula, takes the first window from two of the vectors and the last from the other two.
    /// </summary>
    private bool TryDropEnds(int size)
    {
        var early = firstGain.Slice(0, size);
        var late = lastGain.Slice(0, size);
        var withoutFirst = 1 / (1 - early.Dot(first));
        var withoutLast = 1 / (1 - late.Dot(last));
        if (!(withoutFirst.High is > 0 and < Factorisation.MostLoss && withoutLast.High is > 0 and < Factorisation.MostLoss))
            return false;
        var cross = early.Dot(last);
        forward.Slice(0, size).AddScaled(early[d] * withoutFirst, early);
        backward.Slice(0, size).AddScaled(late[size - 1] * withoutLast, late);
        scratch.Slice(0, size).CopyFrom(early);
        early.AddScaled(cross * withoutLast, late);
        late.AddScaled(cross * withoutFirst, scratch);
        return true;
    }

    /// <summary>Turns coefficients on the window at t − 1 into those on the longer one at t.</summary>
    private void MoveBack(ExtendedSpan coefficients, int order)
    {
        coefficients.Slice(d + 1, order).CopyFrom(coefficients.Slice(d, order));
        coefficients[d] = 0;
        if (d > 1)
            coefficients[0] -= coefficients[1];
    }

    /// <summary>The oldest lag's products lose the last window's, and meet times that are one later.</summary>
    private void MoveBorder(int order, DoubleDouble product)
    {
        border.Slice(0, d + order - 1).AddScaled(-x[^order], last);
        border.Slice(d + 1, order - 1).CopyFrom(border.Slice(d, order - 1));
        border[d] = product;
        if (d > 1)
            border[1] += border[0];
    }

    /// <summary>Gives each end window its new value, and its gain the share of that column.</summary>
    private void ExtendGains(int order)
    {
        int size = d + order + 1;
        first[d] = x[order];
        last[size - 1] = x[^(order + 1)];
        firstGain.Slice(0, size).AddScaled(forward.Slice(0, size).Dot(first) / forward[d], forward);
        lastGain.Slice(0, size).AddScaled(backward.Slice(0, size).Dot(last) / backward[size - 1], backward);
    }
}

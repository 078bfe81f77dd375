namespace ArSelect;

/// <summary>What each stage of the two-stage rule (5.1) chose.</summary>
public sealed class StageOrders
{
    internal StageOrders(int earlyLength, int? earlyOrder, int fullOrder, int aicOrder) =>
        (EarlyLength, EarlyOrder, FullOrder, AicOrder) = (earlyLength, earlyOrder, fullOrder, aicOrder);

    /// <summary>⌊n^ι⌋, the number of values that the early stage saw.</summary>
    public int EarlyLength { get; }

    /// <summary>
    /// The BIC-like order on the first <see cref="EarlyLength"/> values; null if they are too few or degenerate.
    /// </summary>
    public int? EarlyOrder { get; }

    /// <summary>The BIC-like order on the whole series.</summary>
    public int FullOrder { get; }

    /// <summary>AIC's order on the whole series.</summary>
    public int AicOrder { get; }

    /// <summary>Whether the two BIC-like orders agree, so that theirs is chosen and not AIC's.</summary>
    public bool Agree => EarlyOrder == FullOrder;

    /// <summary>The three orders and which was taken, in words.</summary>
    public override string ToString() =>
        (
            EarlyOrder is null
                ? $"the first {EarlyLength} values are too few or degenerate"
                : $"the first {EarlyLength} values give order {EarlyOrder}"
        )
        + $" and all values give {FullOrder}, so "
        + (Agree ? $"that order stands (AIC gives {AicOrder})" : $"AIC's order {AicOrder} is taken");
}

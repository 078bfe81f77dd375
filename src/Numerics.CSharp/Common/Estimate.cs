namespace ArSelect;

/// <summary>An estimate with its standard error.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="StandardError">Its standard error.</param>
public readonly record struct Estimate(double Value, double StandardError)
{
    /// <summary>The value ± its standard error.</summary>
    public override string ToString() => FormattableString.Invariant($"{Value:G5} ± {StandardError:G2}");
}

using System.Globalization;
using System.Numerics;

namespace ArSelect.Simulation;

/// <summary>
/// A sum of finite doubles without rounding, as a whole number of units 2⁻¹⁰⁷⁴, so that the order of its terms cannot matter.
/// </summary>
internal readonly record struct ExactSum(BigInteger Units)
{
    private const int LeastExponent = -1074;

    public static ExactSum operator +(ExactSum a, ExactSum b) => new(a.Units + b.Units);

    public static ExactSum Of(double value)
    {
        int exponent = Math.Max(Math.ILogB(value), LeastExponent + 52) - 52;
        return new(new BigInteger((long)Math.ScaleB(value, -exponent)) << (exponent - LeastExponent));
    }

    /// <summary>Reads what <see cref="ToString"/> wrote.</summary>
    public static ExactSum Parse(string text)
    {
        string[] parts = text.Split('p');
        if (
            parts.Length != 2
            || !int.TryParse(parts[1], CultureInfo.InvariantCulture, out int exponent)
            || exponent is < LeastExponent or > 1024
        )
            throw new FormatException("a sum is malformed");
        return new(BigInteger.Parse(parts[0], CultureInfo.InvariantCulture) << (exponent - LeastExponent));
    }

    public double ToDouble()
    {
        int dropped = (int)Math.Max(Units.GetBitLength() - 62, 0);
        return Math.ScaleB((long)(Units >> dropped), dropped + LeastExponent);
    }

    /// <summary>"MpE" for M·2^E, both in decimal.</summary>
    public override string ToString()
    {
        int zeros = Units.IsZero ? -LeastExponent : (int)BigInteger.TrailingZeroCount(Units);
        return FormattableString.Invariant($"{Units >> zeros}p{zeros + LeastExponent}");
    }
}

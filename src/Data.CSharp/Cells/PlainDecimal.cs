using System.Runtime.CompilerServices;

namespace ArSelect.Data;

/// <summary>
/// Reads the commonest cell, a sign and up to 18 significant digits with one decimal mark, several times faster than
/// <see cref="double.Parse(string)"/> and to the same double. Anything else is left to the general parser.
/// </summary>
internal static class PlainDecimal
{
    // The powers of ten that a double holds exactly.
    private static ReadOnlySpan<double> Powers =>
        [
            1,
            1e1,
            1e2,
            1e3,
            1e4,
            1e5,
            1e6,
            1e7,
            1e8,
            1e9,
            1e10,
            1e11,
            1e12,
            1e13,
            1e14,
            1e15,
            1e16,
            1e17,
            1e18,
            1e19,
            1e20,
            1e21,
            1e22,
        ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<char> cell, char mark, out double value)
    {
        value = 0;
        long digits = 0;
        int start = cell is ['-', ..] ? 1 : 0,
            point = cell.Length - 1;
        for (int i = start; i < cell.Length; i++)
        {
            if (char.IsAsciiDigit(cell[i]) && digits < 100_000_000_000_000_000)
                digits = (10 * digits) + (cell[i] - '0');
            else if (cell[i] == mark && point == cell.Length - 1 && i < point)
                point = i;
            else
                return false;
        }

        int decimals = cell.Length - 1 - point;
        if (cell.Length == start || decimals >= Powers.Length)
            return false;

        // digits/power is the quotient plus a correction that is good to 15 digits. If nudging the correction changes
        // the rounded sum, the number is too near a tie between two doubles to call.
        double power = Powers[decimals],
            high = digits,
            quotient = high / power;
        double correction = (Math.FusedMultiplyAdd(-quotient, power, high) + (digits - (long)high)) / power;
        double sum = quotient + (correction * (1 + 1e-9));
        value = start == 0 ? sum : -sum;
        return sum == quotient + (correction * (1 - 1e-9));
    }
}

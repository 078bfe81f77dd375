using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace ArSelect.Data;

/// <summary>
/// Numbers as people write them, whatever the machine's locale. Thousands must be grouped properly, so 1,5 is never 15.
/// </summary>
internal static partial class NumberText
{
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private const int Longest = 400;

    private static readonly SearchValues<char> Separators = SearchValues.Create(",. '\u2019\u00A0\u2009\u202F");

    public static bool IsNumber(string cell) => IsNumber(cell.AsSpan());

    public static bool IsNumber(ReadOnlySpan<char> cell) => !double.IsNaN(Value(cell));

    /// <summary>
    /// The value with a decimal point or, failing that, a decimal comma; NaN if neither. Good enough to tell a column's role.
    /// </summary>
    public static double Value(ReadOnlySpan<char> cell) =>
        TryParse(cell, DecimalMark.Point, out double value) || TryParse(cell, DecimalMark.Comma, out value) ? value : double.NaN;

    /// <summary>Reads a finite number, with any currency sign, percent sign or flag left off.</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, DecimalMark mark, out double value) =>
        TryParseBare(cell, mark, out value) || (Ornaments.Bare(cell) is string bare && TryParseBare(bare, mark, out value));

    /// <summary>Reads a finite number that has nothing around it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParseBare(ReadOnlySpan<char> cell, DecimalMark mark, out double value) =>
        PlainDecimal.TryParse(cell, mark == DecimalMark.Point ? '.' : ',', out value) || TryParseAny(cell, mark, out value);

    private static bool TryParseAny(ReadOnlySpan<char> cell, DecimalMark mark, out double value)
    {
        if (mark == DecimalMark.Point && double.TryParse(cell, Plain, NumberFormatInfo.InvariantInfo, out value))
            return double.IsFinite(value);
        value = double.NaN;
        return cell.Length <= Longest
            && (mark == DecimalMark.Point ? WithPoint() : WithComma()).IsMatch(cell)
            && TryParseGrouped(cell, mark, out value);
    }

    /// <summary>Whether a cell that is no number was probably meant as one, as 7B1, &lt;0.5, 12k and Inf were.</summary>
    public static bool IsNearMiss(ReadOnlySpan<char> cell) => NearMiss().IsMatch(cell);

    /// <summary>Whether a cell is a number, perhaps with a unit, or a near miss of one.</summary>
    public static bool IsMeantAsNumber(ReadOnlySpan<char> cell) => IsNumber(Quantities.NumberIn(cell)) || IsNearMiss(cell);

    private static bool TryParseGrouped(ReadOnlySpan<char> cell, DecimalMark mark, out double value)
    {
        Span<char> plain = stackalloc char[cell.Length];
        int length = 0;
        foreach (char c in cell)
        {
            if (c == (mark == DecimalMark.Point ? '.' : ','))
                plain[length++] = '.';
            else if (!Separators.Contains(c))
                plain[length++] =
                    c is '\u2212' or '\u2013' ? '-'
                    : c is 'd' or 'D' ? 'e'
                    : c;
        }

        return double.TryParse(plain[..length], Plain, NumberFormatInfo.InvariantInfo, out value) && double.IsFinite(value);
    }

    // Groups are of three digits, or of two before the last as in India. Fortran writes D for the exponent.
    [GeneratedRegex(
        @"^[-+\u2212\u2013]?([1-9][0-9]{0,2}([, '\u2019\u00A0\u2009\u202F][0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3}|[0-9]*)"
            + @"(\.[0-9]*)?([eE][-+\u2212]?[0-9]+|[dD][-+][0-9]+)?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex WithPoint();

    [GeneratedRegex(
        @"^[-+\u2212\u2013]?([1-9][0-9]{0,2}([. '\u2019\u00A0\u2009\u202F][0-9]{3})+|[0-9]*)(,[0-9]+)?([eE][-+\u2212]?[0-9]+)?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex WithComma();

    [GeneratedRegex(
        @"^(([-+\u2212<>~(\p{Sc}.]{0,2} ?|[lIOo](?=\d\d))\d[^\s:]{0,24}( \S{1,6})?|[-+]?((?i)inf|(?i)infinity|\u221E)"
            + @"|#[\p{Lu}/0¡¿]+[!?]|#N/D|#{4,12})$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex NearMiss();
}

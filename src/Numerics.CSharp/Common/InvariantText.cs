using System.Globalization;
using System.Runtime.CompilerServices;

namespace ArSelect;

/// <summary>An interpolated string, or a sum of several, whose numbers read the same in every locale.</summary>
[InterpolatedStringHandler]
internal ref struct InvariantText(int literalLength, int formattedCount)
{
    private DefaultInterpolatedStringHandler text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    public static string Of(InvariantText text) => text.ToStringAndClear();

    public void AppendLiteral(string literal) => text.AppendLiteral(literal);

    public void AppendFormatted<T>(T value, int alignment = 0, string? format = null) =>
        text.AppendFormatted(value, alignment, format);

    private string ToStringAndClear() => text.ToStringAndClear();
}

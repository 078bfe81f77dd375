using System.Globalization;
using System.Text;

namespace ArSelect.Reports;

internal static class PlainText
{
    /// <summary>Writes control characters, which could move a terminal's cursor or reorder a line, as visible escapes.</summary>
    public static string Of(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;
        var plain = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            bool hidden =
                Rune.IsControl(rune) || rune.Value is (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF;
            plain.Append(hidden ? "\\u" + rune.Value.ToString("x4", CultureInfo.InvariantCulture) : rune.ToString());
        }

        return plain.ToString();
    }
}

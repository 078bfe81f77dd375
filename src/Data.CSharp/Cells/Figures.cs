namespace ArSelect.Data;

/// <summary>The cells that make a line data and not prose.</summary>
internal static class Figures
{
    /// <summary>Whether a cell is a number or a date.</summary>
    public static bool Is(ReadOnlySpan<char> cell) => NumberText.IsNumber(cell) || DateText.IsDate(cell);
}

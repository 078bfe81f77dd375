namespace ArSelect.Selecting;

internal static class Rounding
{
    /// <summary>
    /// The floor of a product or power that may have been rounded to just below a whole number:
    /// 100 × 0.29 is 28.999999999999996 in binary and must give 29. 4e-15 covers the error of n^ι up to n = 10⁸.
    /// </summary>
    public static int Floor(double value) => (int)Math.Floor(value * (1 + 4e-15));
}

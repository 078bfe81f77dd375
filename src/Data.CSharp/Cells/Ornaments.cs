using System.Text.RegularExpressions;

namespace ArSelect.Data;

/// <summary>What stands around a number without changing it: a currency or percent sign, and a provider's flag.</summary>
internal static partial class Ornaments
{
    private const string Currency = @"[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|CNY|INR|SEK|NOK|DKK|PLN";

    // Eurostat's letters, the usual capitals, and footnote marks. None is a multiplier such as k, m or bn.
    private const string Flag =
        @"\s(?!bn)[bcdefinprsuz]{1,3}|\s?[EPR]|\s[AF]|[epr]|\s?[*†‡#]{1,3}|\s?[(\[]([a-jln-zACEFPRS]|YR[0-9]{4})[)\]]";

    /// <summary>The number inside a cell, with its sign; null if nothing known stands around it.</summary>
    public static string? Bare(ReadOnlySpan<char> cell) => Parts(cell)?.Number;

    /// <summary>A cell without its flag, as ": c" is Eurostat's mark of a missing value.</summary>
    public static ReadOnlySpan<char> Unflagged(ReadOnlySpan<char> cell) =>
        cell.LastIndexOf(' ') is > 0 and int space && OnlyFlag().IsMatch(cell[space..]) ? cell[..space].TrimEnd() : cell;

    public static bool IsFlag(string word) => OnlyFlag().IsMatch($" {word}");

    /// <summary>The refusal of two cells whose units cannot be brought together.</summary>
    public static UserError Unlike(Strip cells, int one, int other)
    {
        (one, other) = (Math.Min(one, other), Math.Max(one, other));
        static string Signs(string cell) => string.Concat(cell.Where(c => c is not ((>= '0' and <= '9') or '.' or ',' or '-')));
        string first = Signs(cells[0].ToString());
        bool mayBeHeader = one == 0 && !cells.All().Skip(1).Any(cell => Signs(cell) == first);
        string orSkip = mayBeHeader && cells.FirstLine is int line ? $", or give --skip {line} if the first is a header" : "";
        return new(
            $"At {cells.Where(one, other)}, {UserError.Quote(cells[one])} and {UserError.Quote(cells[other])} may be in "
                + $"different units. Write all values alike{orSkip}."
        );
    }

    /// <summary>
    /// Says what was left off the values. Units of one kind are converted in place, and those of several are refused.
    /// </summary>
    public static void Account(Strip cells, double[] values, Remarks remarks)
    {
        if (Quantities.Convert(cells, values, remarks))
            return;
        var units = new Dictionary<string, int>();
        var flagged = new List<int>();
        int plain = -1;
        int pence = -1;
        for (int i = 0; i < cells.Count; i++)
        {
            if (double.IsNaN(values[i]))
                continue;
            var (_, unit, flag) = Parts(cells[i]) ?? ("", "", "");
            if (unit.Length > 0)
                units.TryAdd(unit, i);
            else if (plain < 0 && values[i] != 0)
                plain = i;
            if (flag.Length > 0)
                flagged.Add(i);
            pence = unit.Length == 0 && flag == "p" ? i : pence;
        }

        // Beside 5%, a plain 0.07 may be 7%; beside £1.20, 95p is not 95.
        int[] unlike = [.. units.Values, units.ContainsKey("%") ? plain : -1, units.ContainsKey("£") ? pence : -1];
        if (unlike.Where(cell => cell >= 0).Order().ToArray() is [int one, int other, ..])
            throw Unlike(cells, one, other);
        foreach (var (unit, cell) in units)
            remarks.Notes.Add($"Left off the sign {unit}: {UserError.Quote(cells[cell])} was read as {values[cell]}.");
        if (flagged.Count > 0)
            remarks.Notes.Add($"Left off flags, as in {UserError.Quote(cells[flagged[0]])}, at {cells.Where(flagged)}.");
    }

    private static (string Number, string Unit, string Flag)? Parts(ReadOnlySpan<char> cell)
    {
        if (
            cell.Length is < 2 or > 60
            || !cell.ContainsAnyInRange('0', '9')
            || (char.IsAsciiDigit(cell[0]) && char.IsAsciiDigit(cell[^1]))
            || Ornate().Match(cell.ToString()) is not { Success: true, Groups: var parts }
        )
            return null;

        // Accountants put a loss in brackets. Without a unit, (7) may as well be a footnote.
        bool isLoss = parts["open"].Success;
        var units = parts["unit"].Captures;
        if (isLoss != parts["close"].Success || units.Count > 1 || parts["sign"].Captures.Count + (isLoss ? 1 : 0) > 1)
            return null;
        if (units.Count == 0 && (isLoss || !parts["flag"].Success))
            return null;
        return ((isLoss ? "-" : parts["sign"].Value) + parts["number"].Value, parts["unit"].Value, parts["flag"].Value);
    }

    [GeneratedRegex(
        @"^(?<open>\()?(?<sign>[-+\u2212])?((?<unit>"
            + Currency
            + @")\s*((?<sign>[-+\u2212])|(?<open>\())?)?(?<number>\.?[0-9]([0-9.,'\u2019\s]*[0-9])?)(\s?(?<unit>%|"
            + Currency
            + @"))?(?<close>\))?(?<flag>"
            + Flag
            + ")?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Ornate();

    [GeneratedRegex("^(" + Flag + ")$", RegexOptions.ExplicitCapture)]
    private static partial Regex OnlyFlag();
}

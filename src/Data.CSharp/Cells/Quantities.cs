namespace ArSelect.Data;

/// <summary>
/// Numbers with a unit, as in "885 ms" beside "1.01 s". They count as numbers only among values, since a label or a
/// column's name may read "10 m" too.
/// </summary>
internal static class Quantities
{
    public static bool Is(string cell) => Split(cell).Unit is not null;

    /// <summary>A cell without its unit; the whole cell if it has none.</summary>
    public static ReadOnlySpan<char> NumberIn(ReadOnlySpan<char> cell) => cell[..Split(cell).Length];

    /// <summary>
    /// Brings the values, which hold the cells' numbers as written, to one unit. False if the cells have no units.
    /// </summary>
    public static bool Convert(Strip cells, double[] values, Remarks remarks)
    {
        var units = new Unit?[values.Length];
        var firstCells = new Dictionary<Unit, int>();
        int plain = -1;
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsNaN(values[i]))
                continue;
            units[i] = Split(cells[i]).Unit;
            if (units[i] is { } unit)
                firstCells.TryAdd(unit, i);
            else if (plain < 0 && values[i] != 0)
                plain = i;
        }

        if (firstCells.Values.All(cell => Ornaments.Bare(cells[cell]) is not null) && AreFlags([.. firstCells.Keys], plain >= 0))
        {
            if (plain < 0 && firstCells.Count > 1 && firstCells.Keys.DistinctBy(unit => unit.Base).Count() == 1)
                remarks.Warnings.Add(
                    $"The letters in {UserError.Some([.. firstCells.Values.Select(cell => UserError.Quote(cells[cell]))])} were "
                        + "taken as flags. If they are units, leave out the space before them."
                );
            return false;
        }

        var (first, firstCell) = firstCells.MinBy(pair => pair.Value);
        if (firstCells.Keys.FirstOrDefault(unit => unit.Base != first.Base) is { } otherKind)
            throw Ornaments.Unlike(cells, firstCell, firstCells[otherKind]);
        if (plain >= 0 && !(first.Base.Length == 0 && AreShortenedCounts(cells, values, units)))
            throw Ornaments.Unlike(cells, firstCell, plain);

        if (plain < 0 && firstCells.Keys.All(unit => unit.Size == first.Size))
        {
            remarks.Notes.Add($"Left off the unit {first.Name}: {Example(cells, values, firstCell)}.");
            return true;
        }

        for (int i = 0; i < values.Length; i++)
            values[i] *= units[i]?.Size ?? 1;
        if (Array.FindIndex(values, double.IsInfinity) is >= 0 and int huge)
            throw new UserError($"At {cells.Where(huge)}, {UserError.Quote(cells[huge])} is not a finite number. Correct it.");
        string examples = string.Join(", ", firstCells.Values.Order().Select(cell => Example(cells, values, cell)));
        remarks.Notes.Add($"Converted the values to {(first.Base.Length > 0 ? first.Base : "plain numbers")}: {examples}.");
        if (firstCells.Keys.Any(unit => unit.Name is "KB" or "KB/s"))
            remarks.Warnings.Add("KB was taken as 1,000 bytes. If it stands for 1,024, write KiB, MiB and so on.");
        return true;
    }

    private static (int Length, Unit? Unit) Split(ReadOnlySpan<char> cell)
    {
        int length = cell.LastIndexOfAnyInRange('0', '9') + 1;
        if (length == 0 || length == cell.Length || UnitNames.Find(cell[length..].TrimStart()) is not { } unit)
            return (cell.Length, null);

        // A letter that touches a number, as in 5k, may as well be a slip of the finger.
        bool isSlip = unit.Base.Length == 0 && unit.Name.Length == cell.Length - length;
        var number = cell[..length];
        bool isNumber =
            NumberText.TryParseBare(number, DecimalMark.Point, out _)
            || NumberText.TryParseBare(number, DecimalMark.Comma, out _);
        return isNumber && !isSlip ? (length, unit) : (cell.Length, null);
    }

    /// <summary>
    /// Some units, such as s, d and b, are providers' flags too, after a space. They are then units only if every value has
    /// one, and they are of one kind and not all single letters, as ns beside us.
    /// </summary>
    private static bool AreFlags(Unit[] units, bool besidePlain)
    {
        if (!units.All(unit => Ornaments.IsFlag(unit.Name)))
            return false;
        bool areOfOneKind = units.Length > 1 && units.DistinctBy(unit => unit.Base).Count() == 1;
        bool areScaled = areOfOneKind && units.Any(unit => unit.Name.Length > 1);
        return besidePlain || !areScaled;
    }

    /// <summary>
    /// Whether letters beside plain numbers are multipliers. In 980 beside 1.02 K they bring the values together; in 291
    /// beside 290 K they would part them, and K is likelier a unit or a flag.
    /// </summary>
    private static bool AreShortenedCounts(Strip cells, double[] values, Unit?[] units)
    {
        var known = Enumerable.Range(0, values.Length).Where(i => !double.IsNaN(values[i]) && values[i] != 0);
        int[] plain = [.. known.Where(i => units[i] is null)];
        int[] marked = [.. known.Where(i => units[i] is not null)];
        if (marked.Length == 0 || plain.Any(i => Ornaments.Bare(cells[i]) is not null))
            return false;
        int least = marked.MinBy(i => Math.Abs(values[i]) * units[i]!.Size);

        // With r the ratio as written and s the multiplier, the ratio becomes s/r, which is less than r if r² > s.
        double ratio = plain.Max(i => Math.Abs(values[i])) / Math.Abs(values[least]);
        return ratio * ratio > units[least]!.Size;
    }

    private static string Example(Strip cells, double[] values, int cell) =>
        $"{UserError.Quote(cells[cell])} was read as {values[cell]:G15}";
}

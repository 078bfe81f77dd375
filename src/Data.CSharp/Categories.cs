using System.Text.RegularExpressions;

namespace ArSelect.Data;

/// <summary>
/// The regressor that is 1 where a column holds one category, and 0 elsewhere. Its name says all that, as in
/// "offer=coupon (vs none)", so a saved model finds its column and its categories by the name alone.
/// </summary>
/// <param name="Column">The column's name.</param>
/// <param name="Category">The category.</param>
/// <param name="Baseline">The category that has no regressor, and that the effects are measured from.</param>
internal sealed partial record Dummy(string Column, string Category, string Baseline)
{
    public static Dummy? Parse(string name) =>
        Form().Match(name) is { Success: true, Groups: var parts } ? new(parts[1].Value, parts[2].Value, parts[3].Value) : null;

    public override string ToString() => $"{Column}={Category} (vs {Baseline})";

    [GeneratedRegex(@"^(.+?)=(.+) \(vs (.+)\)$", RegexOptions.Singleline)]
    private static partial Regex Form();
}

/// <summary>A column of words as regressors: one for true and false, or one for each category but the commonest.</summary>
internal static class Categories
{
    // Each category costs a coefficient. A column with more is likelier to hold notes or names.
    private const int Most = 60;

    // The category of the empty cells, in a column that names only its few special rows.
    private const string Blank = "(empty)";

    private static readonly StringComparer Alike = StringComparer.OrdinalIgnoreCase;
    private static readonly string[] True = ["true", "t", "yes", "y", "on", "wahr", "ja", "vrai", "oui", "verdadero", "sí", "1"];
    private static readonly string[] False = ["false", "f", "no", "n", "off", "falsch", "nein", "faux", "non", "falso", "0"];

    /// <summary>Whether a column holds words. One of numbers with a few typing errors does not, and is refused by line.</summary>
    public static bool AreIn(FoundTable table, int column, MissingMarkers missing)
    {
        string[] cells = [.. table.Column(column).Sample().Where(cell => !missing.Has(cell))];
        bool mixesTruthAndDigits = cells.All(IsTruth) && !cells.All(NumberText.IsNumber);
        return table.Kinds[column] == Kind.Text || mixesTruthAndDigits;
    }

    /// <summary>Each regressor's name, and its value at every cell: 1, 0, or NaN where the cell is missing.</summary>
    /// <param name="column">The column.</param>
    /// <param name="cells">Its cells.</param>
    /// <param name="observed">The cells beside the series' values, which are all that an effect can be learnt from.</param>
    /// <param name="future">The cells after its last value.</param>
    /// <param name="context">How the file is read.</param>
    /// <param name="remarks">Told what was done.</param>
    public static (string Name, double[] Cells)[] Read(
        RegressorColumn column,
        Strip cells,
        int[] observed,
        int[] future,
        ReadContext context,
        Remarks remarks
    )
    {
        string?[] words = Words(column, cells, observed, context.Missing);
        double[] Marking(Func<string, bool> isOne) =>
            Array.ConvertAll(words, word => word is null ? double.NaN : Convert.ToDouble(isOne(word)));
        if (column.Dummies.Length == 0 && words.OfType<string>().All(word => word == Blank || IsTruth(word)))
            return [(column.Name, Marking(word => True.Contains(word, Alike)))];
        if (column.Dummies.Length == 0 && context.Options.IsForSavedModel)
            throw new UserError(
                $"The saved model was fitted to numbers, or to true and false, in {UserError.Quote(column.Name)}, and that "
                    + "column now holds other words. Write it as it was."
            );

        string[] seen = [.. observed.Select(cell => words[cell]).OfType<string>()];
        Dummy[] dummies = column.Dummies.Length > 0 ? column.Dummies : DummiesOf(column.Name, seen);
        HashSet<string> known = new([dummies[0].Baseline, .. dummies.Select(dummy => dummy.Category)], Alike);
        foreach (int cell in observed.Concat(future))
        {
            if (words[cell] is string word && !known.Contains(word))
                throw new UserError(
                    $"At {cells.Where(cell)}, {UserError.Quote(column.Name)} is {UserError.Quote(word)}, which the fitted values "
                        + $"never had, so its effect is unknown. Use one of {UserError.Some(known)}."
                );
        }

        if (column.Dummies.Length == 0 && !context.Options.IsBatch)
            remarks.Notes.Add(
                $"Took {UserError.Quote(column.Name)} as {dummies.Length + 1} categories. Each effect is measured from the "
                    + $"commonest, {UserError.Quote(dummies[0].Baseline)}."
            );
        return Array.ConvertAll(dummies, dummy => (dummy.ToString(), Marking(word => Alike.Equals(word, dummy.Category))));
    }

    private static bool IsTruth(string word) => True.Contains(word, Alike) || False.Contains(word, Alike);

    /// <summary>Each cell's word; null if it is missing. Where most cells are empty, that is a category and no gap.</summary>
    private static string?[] Words(RegressorColumn column, Strip cells, int[] observed, MissingMarkers missing)
    {
        bool hasBlank =
            column.Dummies.Length > 0
                ? Array.Exists(column.Dummies, dummy => dummy.Baseline == Blank || dummy.Category == Blank)
                : 2 * observed.Count(cell => cells[cell].IsEmpty) >= observed.Length;
        string? Word(string cell) => missing.Has(cell) ? null : cell;
        return [.. cells.All().Select(cell => hasBlank && cell.Length == 0 ? Blank : Word(cell))];
    }

    private static Dummy[] DummiesOf(string column, string[] seen)
    {
        string[] words = [.. seen.CountBy(word => word, Alike).OrderByDescending(word => word.Value).Select(word => word.Key)];
        if (words.Length < 2)
            throw new UserError(
                $"The regressor {UserError.Quote(column)} has only one category beside the series' values, so its effect cannot "
                    + "be estimated. Leave it out."
            );
        if (words.Length > Most || 2 * words.Length > seen.Length)
            throw new UserError(
                $"The regressor {UserError.Quote(column)} is not numbers, and has {words.Length} different texts in "
                    + $"{seen.Length} rows, such as {UserError.Quote(words[^1])}: too many for categories. Merge them, or write "
                    + "numbers."
            );
        return [.. words.Skip(1).Order(Alike).Select(word => new Dummy(column, word, words[0]))];
    }
}

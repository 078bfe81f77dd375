namespace ArSelect.Data;

/// <summary>
/// Finds the decimal mark of the values. Only cells such as 1,120 and 1.120 read both ways; one such as 963,5 settles it.
/// </summary>
internal static class DecimalDetection
{
    public static DecimalMark Detect(IReadOnlyList<Strip> strips, ReadContext context)
    {
        if (context.Options.Decimal is DecimalMark given)
            return given;
        Strip[] written = [.. strips.Select(strip => strip.Written())];
        if (Vote(written.SelectMany(strip => strip.Sample()).Take(2000), context) is DecimalMark sampled)
            return sampled;
        return written.Any(HasMarks)
            ? Vote(written.SelectMany(strip => strip.All()), context) ?? Settle(written, context)
            : DecimalMark.Point;
    }

    private static string WithoutUnit(string cell) => Quantities.NumberIn(cell).ToString();

    private static bool HasMarks(Strip strip)
    {
        for (int i = 0; i < strip.Count; i++)
        {
            if (strip[i].ContainsAny('.', ',') && NumberText.IsNumber(Quantities.NumberIn(strip[i])))
                return true;
        }

        return false;
    }

    /// <summary>The mark under which more cells are numbers; the odd ones out are refused later, with their lines.</summary>
    private static DecimalMark? Vote(IEnumerable<string> cells, ReadContext context)
    {
        int lead = cells
            .Where(cell => !context.Missing.Has(cell))
            .Select(WithoutUnit)
            .Sum(cell =>
                (NumberText.TryParse(cell, DecimalMark.Point, out _) ? 1 : 0)
                - (NumberText.TryParse(cell, DecimalMark.Comma, out _) ? 1 : 0)
            );
        return lead == 0 ? null
            : lead > 0 ? DecimalMark.Point
            : DecimalMark.Comma;
    }

    /// <summary>Every marked cell has exactly three digits after its mark.</summary>
    private static DecimalMark Settle(Strip[] strips, ReadContext context)
    {
        var numbers = strips
            .SelectMany(strip => strip.All())
            .Select(WithoutUnit)
            .Where(cell => !context.Missing.Has(cell) && NumberText.IsNumber(cell))
            .Select(cell => Ornaments.Bare(cell) ?? cell);
        var marked = numbers.Where(cell => cell.AsSpan().ContainsAny('.', ','));
        var delimiter = context.Grid.Delimiter;
        if (marked.FirstOrDefault() is not string example)
            return DecimalMark.Point;

        // Decimals come to a fixed length or without trailing zeros, and seldom lie beside numbers a hundred times their
        // size: 1,120 beside 963 is unlikely to be one.
        bool mixed = numbers.Count() > marked.Count();
        bool grouped = mixed && (marked.Any(cell => cell.EndsWith('0')) || numbers.Any(cell => cell.TrimStart('-').Length == 3));
        bool comma = example.Contains(',', StringComparison.Ordinal);
        if (!comma && !grouped && delimiter != Delimiter.Semicolon)
            return DecimalMark.Point;
        if (comma && grouped && delimiter == Delimiter.Comma)
            return DecimalMark.Point;

        DecimalMark? likely =
            !comma ? (grouped && delimiter != Delimiter.Comma ? null : DecimalMark.Point)
            : delimiter == Delimiter.Semicolon && !grouped ? DecimalMark.Comma
            : delimiter == Delimiter.Comma || grouped ? DecimalMark.Point
            : null;
        string doubt =
            $"In {UserError.Quote(example)} the {(comma ? "comma" : "point")} may mark decimals or thousands, and no other value "
                + "tells which.";
        const string Remedy = "Give --decimal point or --decimal comma to say which is the decimal mark.";
        if (likely is not DecimalMark mark)
            throw new UserError($"{doubt} {Remedy}");
        NumberText.TryParse(example, mark, out double value);
        context.Remarks.Warnings.Add($"{doubt} It was read as {value}. {Remedy}");
        return mark;
    }
}

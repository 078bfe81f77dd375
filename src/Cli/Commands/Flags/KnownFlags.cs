using System.CommandLine;
using ArSelect.Data;

namespace ArSelect.Cli.Commands;

/// <summary>What is known of a series beside its values, for any kind of model: holidays, events and bounds.</summary>
internal sealed class KnownFlags
{
    private readonly Option<string[]> holidays = Flag.Texts(
        "--holidays",
        "COUNTRY",
        "Allow for the public holidays of a country or a region, such as US, GB or DE-BY. Repeats."
    );
    private readonly Option<string[]> events = Flag.Texts(
        "--events",
        "FILE",
        "Allow for events, past and future: rows of a date, a name and perhaps a last date. Repeats."
    );
    private readonly Option<string?> bounds = Flag.Text(
        "--bounds",
        "LOW,HIGH",
        "The range that the series cannot leave, such as 0,100. Either end may be empty."
    );

    public Option[] All => [holidays, events, bounds];

    public string[] Files(ParseResult parsed) => parsed.GetValue(events) ?? [];

    public SpecialDay[] Days(ParseResult parsed, Terminal terminal, DateOrder? order)
    {
        SpecialDay[] EventsIn(string path)
        {
            using var stream = terminal.Open(Flag.NotAFlag(path));
            return EventFile.Read(Path.GetFileName(path), stream, order);
        }

        return SpecialDays.Joined([
            .. (parsed.GetValue(holidays) ?? []).SelectMany(SpecialDays.OfCountry),
            .. Files(parsed).SelectMany(EventsIn),
        ]);
    }

    public Bounds Bounds(ParseResult parsed)
    {
        if (parsed.GetValue(bounds) is not string text)
            return ArSelect.Bounds.None;
        string[] ends = text.Split(',', StringSplitOptions.TrimEntries);
        if (ends is not [string low, string high] || Array.Exists(ends, end => end.Length > 0 && Flag.ToNumber(end) is null))
            throw new UserError(
                $"--bounds is {UserError.Quote(text)}; it must be two numbers parted by a comma, as in 0,100. Either may be "
                    + "empty, as in 0, or ,100."
            );
        return new(Flag.ToNumber(low), Flag.ToNumber(high));
    }
}

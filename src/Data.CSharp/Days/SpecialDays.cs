namespace ArSelect.Data;

/// <summary>
/// Holidays and events, for <see cref="AutoOptions.SpecialDays"/> and <see cref="Link.Of"/>. What cannot be read throws a
/// <see cref="FormatException"/> that names the cause and the remedy.
/// </summary>
/// <example>
/// <code>
/// var options = new AutoOptions { SpecialDays = [.. SpecialDays.OfCountry("US"), .. SpecialDays.Read("events.csv")] };
/// </code>
/// </example>
public static class SpecialDays
{
    /// <summary>The public holidays from 1950 to 2075, each on its own date and on the day that it is moved to.</summary>
    /// <param name="country">An ISO code such as US or DE, perhaps with a region, as in DE-BY or GB-SCT.</param>
    public static IReadOnlyList<SpecialDay> OfCountry(string country)
    {
        ArgumentNullException.ThrowIfNull(country);
        return Invariantly.Run(() => CountryHolidays.Of(country)).AsReadOnly();
    }

    /// <summary>Reads a file whose rows have a date, a name and perhaps a last date. Rows with one name are one event.</summary>
    /// <param name="path">A text file or a workbook.</param>
    /// <param name="order">How to read dates such as 01/02/2024, if the file itself does not show it.</param>
    public static IReadOnlyList<SpecialDay> Read(string path, DateOrder? order = null) =>
        Invariantly.Run(() => EventFile.Read(path, order)).AsReadOnly();

    /// <summary>Days from several sources, with those of one name joined.</summary>
    internal static SpecialDay[] Joined(IEnumerable<SpecialDay> days) =>
        [
            .. days.GroupBy(day => day.Name, StringComparer.OrdinalIgnoreCase)
                .Select(group => new SpecialDay(group.Key, group.SelectMany(day => day.Dates))),
        ];
}

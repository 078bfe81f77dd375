using System.Globalization;
using System.Text.Json;
using ArSelect.Links;

namespace ArSelect.Saving;

/// <summary>The causes of saved effects, and the special days that they refer to.</summary>
internal static class EffectFormat
{
    private const int MostPairs = 1_000;
    private const int MostShift = 366;

    // No fit gives a coefficient this large, and below it their sums stay finite.
    private const double Largest = 1e160;

    private enum Form
    {
        Waves,
        Regressor,
        Given,
        Found,
    }

    /// <summary>Writes the fields of some effects. A given day is written by its name.</summary>
    public static void Write(Utf8JsonWriter json, Effects effects)
    {
        json.WriteObjects("causes", effects.Causes, cause => Write(json, cause));
        json.WriteObjects("sets", effects.Coefficients, set => json.WriteNumbers("coefficients", set));
    }

    /// <param name="saved">The object that holds the fields.</param>
    /// <param name="days">The given days.</param>
    /// <param name="backdrop">What is known of the fitted series' times.</param>
    public static Effects Read(JsonElement saved, IReadOnlyList<SpecialDay> days, Backdrop backdrop)
    {
        Cause[] causes = [.. saved.Items("causes").Select(cause => ReadCause(cause, days, backdrop))];
        double[][] sets = [.. saved.Items("sets").Select(set => set.Numbers("coefficients"))];
        int count = causes.Sum(cause => cause.Count);
        bool IsSound(double[] set) => set.Length == 0 || (set.Length == count && set.Max(Math.Abs) < Largest);
        if (sets.Length is not (1 or Rows.Hours) || !Array.TrueForAll(sets, IsSound))
            throw JsonFields.Damaged("sets");
        var effects = new Effects(causes, sets);
        return effects.NeedDates && backdrop.Days is null ? throw JsonFields.Damaged("clock") : effects;
    }

    public static void WriteDays(Utf8JsonWriter json, IEnumerable<SpecialDay> days) =>
        json.WriteObjects("specialDays", days, day =>
        {
            json.WriteString("name", day.Name);
            json.WriteString("dates", string.Join(' ', day.Dates.Select(date => InvariantText.Of($"{date:O}"))));
        });

    public static SpecialDay[] ReadDays(JsonElement owner)
    {
        static DateOnly Date(string text) =>
            DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
                ? date
                : throw JsonFields.Damaged("dates");
        static SpecialDay Day(JsonElement saved) =>
            new(saved.Text("name"), saved.Text("dates").Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Date));
        return [.. owner.OptionalItems("specialDays").Select(Day)];
    }

    private static void Write(Utf8JsonWriter json, Cause cause)
    {
        switch (cause)
        {
            case Waves waves:
                json.WriteChoice("form", Form.Waves);
                json.WriteChoice("cycle", waves.Kind);
                json.WriteNumber("pairs", waves.Pairs);
                json.WriteBoolean("onWeekends", waves.OnWeekends);
                break;
            case Response response:
                json.WriteChoice("form", Form.Regressor);
                json.WriteString("name", response.Name);
                json.WriteNumbers("range", [response.Least, response.Greatest]);
                json.WriteNumber("centre", response.Centre);
                json.WriteNumber("scale", response.Scale);
                json.WriteNumbers("bends", response.Bends);
                json.WriteNumbers("memories", response.Memories);
                break;
            case GivenDay given:
                json.WriteChoice("form", Form.Given);
                json.WriteString("name", given.Name);
                json.WriteNumber("daysBack", given.DaysBack);
                json.WriteBoolean("seen", given.IsSeen);
                break;
            case FoundDay(var rule, bool isPlain):
                json.WriteChoice("form", Form.Found);
                json.WriteChoice("rule", rule.Kind);
                json.WriteNumber("month", rule.Month);
                json.WriteNumber("number", rule.Number);
                json.WriteNumber("weekday", rule.Weekday);
                json.WriteNumber("shift", rule.Shift);
                json.WriteBoolean("plain", isPlain);
                break;
        }
    }

    private static Cause ReadCause(JsonElement saved, IReadOnlyList<SpecialDay> days, Backdrop backdrop) =>
        saved.Choice<Form>("form") switch
        {
            Form.Waves when saved.Choice<EffectKind>("cycle") is (EffectKind.Year or EffectKind.Month) and var cycle =>
                new Waves(cycle, saved.Whole("pairs", 1, MostPairs), saved.Truth("onWeekends")),
            Form.Regressor when backdrop.Regressors.Any(regressor => regressor.Name == saved.Text("name")) => ReadResponse(saved),
            Form.Given when days.FirstOrDefault(day => day.Name == saved.Text("name")) is { } day =>
                new GivenDay(day, saved.Whole("daysBack", 0, MostShift)) { IsSeen = saved.Truth("seen") },
            Form.Found => new FoundDay(ReadRule(saved), saved.Truth("plain")),
            _ => throw JsonFields.Damaged("causes"),
        };

    private static Response ReadResponse(JsonElement saved)
    {
        double[] range = saved.Numbers("range", 2);
        double[] memories = saved.Numbers("memories");
        if (Array.Exists(memories, memory => memory is < 0 or > 1))
            throw JsonFields.Damaged("memories");
        var (centre, scale) = (saved.Number("centre"), saved.Number("scale", double.Epsilon));
        return new(saved.Text("name"), range[0], range[1], centre, scale, saved.Numbers("bends"), memories);
    }

    private static DayRule ReadRule(JsonElement saved)
    {
        var kind = saved.Choice<RuleKind>("rule");
        int month = saved.Whole("month", 1, 12);
        int number = saved.Whole("number", 1, kind == RuleKind.Weekday ? DayRule.Last : DateTime.DaysInMonth(2001, month));
        return new(kind, month, number, saved.Whole("weekday", 0, 6), saved.Whole("shift", -MostShift, MostShift));
    }
}

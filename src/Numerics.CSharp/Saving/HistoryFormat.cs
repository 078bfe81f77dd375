using System.Globalization;
using System.Text.Json;
using ArSelect.Models;
using ArSelect.Series;

namespace ArSelect.Saving;

/// <summary>The fields that every kind of saved model has: its labels, and where the fitted series ended in time.</summary>
internal static class HistoryFormat
{
    private const string ScaleLabel = "timeScale";
    private const string StepLabel = "timeStep";
    private const string LastLabel = "lastTime";

    /// <summary>
    /// A clock as labels. Version 1 kept it so, and the command line still adds them for programs that read them.
    /// </summary>
    public static Dictionary<string, string> LabelsOf(Clock? clock) =>
        clock is null
            ? []
            : new()
            {
                [ScaleLabel] = clock.Scale.ToString(),
                [StepLabel] = clock.Step.ToString("R", CultureInfo.InvariantCulture),
                [LastLabel] = clock.Last.ToString("R", CultureInfo.InvariantCulture),
            };

    /// <summary>Writes all but the series, which is long and so comes last.</summary>
    public static void Write(Utf8JsonWriter json, History history)
    {
        json.WriteStartObject("labels");
        foreach (var (name, value) in history.Labels.OrderBy(label => label.Key, StringComparer.Ordinal))
            json.WriteString(name, value ?? "");
        json.WriteEndObject();
        if (history.Clock is not { } clock)
        {
            json.WriteNull("clock");
            return;
        }

        json.WriteStartObject("clock");
        json.WriteChoice("scale", clock.Scale);
        json.WriteNumber("step", clock.Step);
        json.WriteNumber("last", clock.Last);
        json.WriteEndObject();
    }

    public static History Read(JsonElement root, int version)
    {
        var saved = root.Field("labels", JsonValueKind.Object);
        var labels = saved.EnumerateObject().ToDictionary(label => label.Name, label => saved.Text(label.Name));
        var clock = version == 1 ? ClockOf(labels) : ClockOf(root);
        return new(root.Numbers("series", gaps: true), clock) { Labels = labels.AsReadOnly() };
    }

    private static Clock? ClockOf(JsonElement root)
    {
        if (root.IsNull("clock"))
            return null;
        var saved = root.Field("clock", JsonValueKind.Object);
        return new(saved.Choice<TimeScale>("scale"), saved.Number("step", double.Epsilon), saved.Number("last"));
    }

    private static Clock? ClockOf(Dictionary<string, string> labels)
    {
        double? Number(string name) =>
            double.TryParse(labels.GetValueOrDefault(name), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
                ? number
                : null;
        return
            Enum.TryParse(labels.GetValueOrDefault(ScaleLabel), out TimeScale scale)
            && Enum.IsDefined(scale)
            && (Number(StepLabel), Number(LastLabel)) is ( > 0 and double step, double last)
            ? new(scale, step, last)
            : null;
    }
}

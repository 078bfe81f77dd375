using System.Text.Json;
using ArSelect.Models;

namespace ArSelect.Saving;

/// <summary>The fields that every kind of saved model has: its labels, and where the fitted series ended in time.</summary>
internal static class HistoryFormat
{
    /// <summary>Writes all but the series, which is long and so comes last.</summary>
    public static void Write(Utf8JsonWriter json, History history)
    {
        json.WriteStartObject("labels");
        foreach (var (name, value) in history.Labels.OrderBy(label => label.Key, StringComparer.Ordinal))
            json.WriteString(name, value ?? "");
        json.WriteEndObject();
        ClockFormat.Write(json, history.Clock);
    }

    public static History Read(JsonElement root, int version)
    {
        var saved = root.Field("labels", JsonValueKind.Object);
        var labels = saved.EnumerateObject().ToDictionary(label => label.Name, label => saved.Text(label.Name));
        var clock = version == 1 ? ClockLabels.Read(labels) : ClockFormat.Read(root);
        return new(root.Numbers("series", gaps: true), clock) { Labels = labels.AsReadOnly() };
    }
}

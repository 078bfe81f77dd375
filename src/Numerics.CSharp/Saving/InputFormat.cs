using System.Text.Json;

namespace ArSelect.Saving;

/// <summary>What a saved model of either kind was told beside its series: regressors and bounds.</summary>
internal static class InputFormat
{
    public static void Write(Utf8JsonWriter json, IEnumerable<Regressor> regressors, Bounds bounds)
    {
        json.WriteObjects("regressors", regressors, regressor =>
        {
            json.WriteString("name", regressor.Name);
            json.WriteNumbers("values", regressor.Values);
        });
        if (bounds != Bounds.None)
            json.WriteNumbers("bounds", new[] { bounds.Low, bounds.High }.Select(end => double.IsFinite(end) ? end : double.NaN));
    }

    public static Regressor[] Regressors(IEnumerable<JsonElement> saved) =>
        [.. saved.Select(regressor => new Regressor(regressor.Text("name"), regressor.Numbers("values")))];

    public static Bounds ReadBounds(JsonElement root)
    {
        double[] ends = root.Has("bounds") ? root.Numbers("bounds", 2, gaps: true) : [double.NaN, double.NaN];
        return new(double.IsNaN(ends[0]) ? null : ends[0], double.IsNaN(ends[1]) ? null : ends[1]);
    }
}

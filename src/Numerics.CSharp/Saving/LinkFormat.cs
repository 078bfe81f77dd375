using System.Text.Json;
using ArSelect.Links;

namespace ArSelect.Saving;

/// <summary>The links of a saved chain. Each is its name and its estimates, or else its effects of the calendar.</summary>
internal static class LinkFormat
{
    public static void Write(Utf8JsonWriter json, IEnumerable<FittedLink> links) =>
        json.WriteObjects("links", links, fitted =>
        {
            json.WriteString("name", fitted.Link.Name);
            json.WriteNumbers("estimates", fitted.Estimates);
            if (fitted.Link is not EffectLink dated)
                return;
            json.WriteNumber("parameters", dated.Parameters);
            EffectFormat.Write(json, dated.Effects);
            EffectFormat.WriteDays(json, dated.Days);
        });

    /// <param name="owner">The object that holds them.</param>
    /// <param name="parse">Makes a link from its name.</param>
    /// <param name="setting">The fitted series, for the links that follow the calendar.</param>
    public static FittedLink[] Read(JsonElement owner, Func<string, Link> parse, LinkSetting? setting = null)
    {
        FittedLink Fitted(JsonElement saved)
        {
            var days = EffectFormat.ReadDays(saved);
            bool isGiven = setting is not null && saved.Text("name") == EffectLink.OfGivenDays;
            var link = isGiven ? Link.Of(days) : Known(saved.Text("name"), parse);
            if (link is EffectLink dated)
            {
                var effects = EffectFormat.Read(saved, days, setting!.Backdrop with { Regressors = [] });
                link = dated.On(setting).With(effects, saved.Whole("parameters", 0, Limits.Values));
            }

            return new(link, saved.Numbers("estimates", link.EstimateCount));
        }

        return [.. owner.Items("links").Select(Fitted)];
    }

    private static Link Known(string name, Func<string, Link> parse)
    {
        try
        {
            return parse(name);
        }
        catch (FormatException error)
        {
            throw new FormatException(
                $"The saved model has the link '{name}', which this release does not know. Upgrade ArSelect, or fit and save it "
                    + $"again.",
                error
            );
        }
    }
}

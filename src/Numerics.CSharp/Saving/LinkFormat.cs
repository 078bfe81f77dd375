using System.Text.Json;
using ArSelect.Links;

namespace ArSelect.Saving;

/// <summary>The links of a saved chain. Each is its name and its estimates, so a new kind of link needs nothing here.</summary>
internal static class LinkFormat
{
    public static void Write(Utf8JsonWriter json, IEnumerable<FittedLink> links) =>
        json.WriteObjects("links", links, fitted =>
        {
            json.WriteString("name", fitted.Link.Name);
            json.WriteNumbers("estimates", fitted.Estimates);
        });

    /// <param name="owner">The object that holds them.</param>
    /// <param name="parse">Makes a link from its name.</param>
    public static FittedLink[] Read(JsonElement owner, Func<string, Link> parse) =>
        [
            .. owner.Items("links")
                .Select(saved =>
                {
                    var link = Known(saved.Text("name"), parse);
                    return new FittedLink(link, saved.Numbers("estimates", link.EstimateCount));
                }),
        ];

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

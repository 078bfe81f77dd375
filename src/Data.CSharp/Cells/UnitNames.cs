namespace ArSelect.Data;

/// <summary>A unit as it is written, and how many of its kind's base unit it holds. Plain counts have no base unit.</summary>
internal sealed record Unit(string Name, string Base, double Size);

/// <summary>The units that may follow a number, as dashboards and loggers write them.</summary>
internal static class UnitNames
{
    private static readonly Dictionary<string, Unit>.AlternateLookup<ReadOnlySpan<char>> Known = All()
        .ToDictionary(unit => unit.Name, StringComparer.Ordinal)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    public static Unit? Find(ReadOnlySpan<char> name) => Known.TryGetValue(name, out var unit) ? unit : null;

    private static List<Unit> All()
    {
        // The micro sign and the Greek mu look alike, and both are in use.
        (string Prefix, double Size)[] small = [("n", 1e-9), ("\u00B5", 1e-6), ("\u03BC", 1e-6), ("u", 1e-6), ("m", 1e-3)];
        (string Prefix, double Size)[] large = [("", 1), ("k", 1e3), ("M", 1e6), ("G", 1e9), ("T", 1e12), ("P", 1e15)];
        (string Prefix, double Size)[] binary = [.. "KMGTP".Select((letter, i) => ($"{letter}i", Math.Pow(1024, i + 1)))];
        (string Prefix, double Size)[] data = [.. large, ("K", 1e3), .. binary];
        List<Unit> units = [];
        void Scaled(string bases, (string Prefix, double Size)[] prefixes) =>
            units.AddRange(bases.Split(' ').SelectMany(_ => prefixes, (name, by) => new Unit(by.Prefix + name, name, by.Size)));
        void Named(string names, string baseUnit, double size) =>
            units.AddRange(names.Split(' ').Select(name => new Unit(name, baseUnit, size)));

        Scaled("s", small);
        Named("s sec secs second seconds", "s", 1);
        Named("min mins minute minutes", "s", 60);
        Named("h hr hrs hour hours", "s", 3600);
        Named("d day days", "s", 86_400);
        Named("week weeks", "s", 7 * 86_400);

        Scaled("B B/s b b/s bit bit/s bps", data);
        Named("byte bytes", "B", 1);
        Scaled("W Wh VA var V A Ah J Hz Pa \u03A9 g L m", [.. small, .. large]);
        Named("hPa", "Pa", 100);
        Named("cm", "m", 0.01);
        Named("t", "g", 1e6);
        Scaled("°C °F", [("", 1)]);

        // Counts, as in 1.2 K and 3.4 Mil, and their rates, as in 1.2K req/s.
        Named("k K", "", 1e3);
        Named("M Mil", "", 1e6);
        Named("G Bil", "", 1e9);
        Named("T Tri", "", 1e12);
        Scaled("req/s ops/s io/s rd/s wr/s c/s rps ops iops", [("", 1), ("K ", 1e3), ("M ", 1e6), ("B ", 1e9)]);
        return units;
    }
}

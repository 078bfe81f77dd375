using System.Globalization;
using PublicHoliday;
using Calendar = (string Code, System.Func<PublicHoliday.IPublicHolidays> Make);

namespace ArSelect.Data;

/// <summary>The calendars of the PublicHoliday package, by their codes.</summary>
internal static class CountryHolidays
{
    // The Islamic calendar that Turkey's holidays need ends in 2077.
    private const int FirstYear = 1950;
    private const int LastYear = 2075;

    private static readonly Calendar[] Countries =
    [
        ("AT", () => new AustriaPublicHoliday()),
        ("AU", () => new AustraliaPublicHoliday()),
        ("BE", () => new BelgiumPublicHoliday()),
        ("BR", () => new BrazilPublicHoliday()),
        ("CA", () => new CanadaPublicHoliday()),
        ("CH", () => new SwitzerlandPublicHoliday()),
        ("CZ", () => new CzechRepublicPublicHoliday()),
        ("DE", () => new GermanPublicHoliday()),
        ("DK", () => new DenmarkPublicHoliday()),
        ("EE", () => new EstoniaPublicHoliday()),
        ("ES", () => new SpainPublicHoliday()),
        ("FI", () => new FinlandPublicHoliday()),
        ("FR", () => new FrancePublicHoliday()),
        ("GB", () => new UKBankHoliday()),
        ("GR", () => new GreecePublicHoliday()),
        ("HR", () => new CroatiaPublicHoliday()),
        ("HU", () => new HungaryPublicHoliday()),
        ("IE", () => new IrelandPublicHoliday()),
        ("IT", () => new ItalyPublicHoliday()),
        ("JP", () => new JapanPublicHoliday()),
        ("KZ", () => new KazakhstanPublicHoliday()),
        ("LT", () => new LithuaniaPublicHoliday()),
        ("LU", () => new LuxembourgPublicHoliday()),
        ("LV", () => new LatviaPublicHoliday()),
        ("ME", () => new MontenegroPublicHoliday()),
        ("MX", () => new MexicoPublicHoliday()),
        ("NL", () => new DutchPublicHoliday()),
        ("NO", () => new NorwayPublicHoliday()),
        ("NZ", () => new NewZealandPublicHoliday()),
        ("PL", () => new PolandPublicHoliday()),
        ("PT", () => new PortugalPublicHoliday()),
        ("RO", () => new RomanianPublicHoliday()),
        ("RS", () => new SerbianPublicHoliday()),
        ("SE", () => new SwedenPublicHoliday()),
        ("SI", () => new SloveniaPublicHoliday()),
        ("SK", () => new SlovakiaPublicHoliday()),
        ("TR", () => new TurkeyPublicHoliday()),
        ("US", () => new USAPublicHoliday()),
        ("ZA", () => new SouthAfricaPublicHoliday()),
        ("ECB", () => new EcbTargetClosingDay()),
        ("NYSE", () => new USANewYorkStockExchangeHoliday()),
    ];

    private static IEnumerable<Calendar> Regions =>
        [
            .. Enum.GetValues<AustraliaPublicHoliday.States>()
                .Where(state => state != AustraliaPublicHoliday.States.All)
                .Select(state => new Calendar($"AU-{state}", () => new AustraliaPublicHoliday { State = state })),
            .. "AB BC MB NB NL NS NT NU ON PE QC SK YT"
                .Split(' ')
                .Select(province => new Calendar($"CA-{province}", () => new CanadaPublicHoliday(province))),
            .. Enum.GetValues<GermanPublicHoliday.States>()
                .Where(state => state != GermanPublicHoliday.States.ALL)
                .Select(state => new Calendar($"DE-{state}", () => new GermanPublicHoliday { State = state })),
            ("GB-ENG", () => new UKBankHoliday()),
            ("GB-NIR", () => new UKBankHoliday { UkCountry = UKBankHoliday.UkCountries.NorthernIreland }),
            ("GB-SCT", () => new UKBankHoliday { UkCountry = UKBankHoliday.UkCountries.Scotland }),
            ("GB-WLS", () => new UKBankHoliday { UkCountry = UKBankHoliday.UkCountries.Wales }),
        ];

    /// <summary>Every code that is known.</summary>
    public static IEnumerable<string> Codes => Countries.Concat(Regions).Select(calendar => calendar.Code);

    public static SpecialDay[] Of(string country)
    {
        string code = country.Trim().ToUpperInvariant().Replace('_', '-');
        code = code == "UK" ? "GB" : code;
        var make = Countries.Concat(Regions).FirstOrDefault(calendar => calendar.Code == code).Make;
        if (make is null)
            throw Unknown(country, code);
        try
        {
            var calendar = make();
            var holidays = Enumerable.Range(FirstYear, LastYear - FirstYear + 1).SelectMany(calendar.PublicHolidaysInformation);
            return SpecialDays.Joined(holidays.Where(holiday => holiday.IsPublic).Select(DayOf));
        }
        catch (Exception error) when ((error.InnerException ?? error) is CultureNotFoundException)
        {
            throw new UserError(
                "The holiday calendars need cultures by name, which this program has turned off. Set PredefinedCulturesOnly to "
                    + "false in its project."
            );
        }
    }

    private static SpecialDay DayOf(Holiday holiday) =>
        new(holiday.EnglishName, [DateOnly.FromDateTime(holiday.HolidayDate), DateOnly.FromDateTime(holiday.ObservedDate)]);

    private static UserError Unknown(string country, string code)
    {
        bool IsOfSameCountry(string region) => code.StartsWith(region[..3], StringComparison.Ordinal);
        string[] near = [.. Regions.Select(region => region.Code).Where(IsOfSameCountry)];
        string regions = near.Length > 0 ? string.Join(", ", near) : "those of AU, CA, DE and GB, as in DE-BY";
        return new(
            $"There is no holiday calendar for {UserError.Quote(country)}. The known ones are "
                + $"{string.Join(", ", Countries.Select(calendar => calendar.Code))}; and regions: {regions}. For another, list "
                + "its holidays in a file for --events."
        );
    }
}

namespace ArSelect.Tests;

/// <summary>Where a message names a flag, doing as it says works, and the message is then gone.</summary>
public class RemedyTests
{
    private static readonly DateTimeOffset[] Months =
    [
        .. Enumerable.Range(0, 72).Select(Shop.Days("2015-01-01", 1)[0].AddMonths),
    ];
    private static readonly DateTimeOffset[] Autumn = Shop.Instants("2023-10-22 00:00", 240, "Europe/Berlin");

    // An input, a command, part of the message that it gets, and the commands that the message advises, parted by bars.
    public static TheoryData<string, string, string, string> Advice =>
        new()
        {
            { "empty", "select", "--missing model to fit", "+--missing model|+--missing drop|+--missing interpolate" },
            { "empty", "compare --auto --origins 4", "--missing model to fit", "+--missing model|+--missing interpolate" },
            { "empty", "forecast --auto --missing refuse", "--missing model to", "forecast --auto --missing model" },
            { "empty", "select --estimator burg", "Give --missing drop to", "+--missing drop|+--missing interpolate" },
            {
                "empty",
                "select --missing drop",
                "In its place, --missing model",
                "select --missing model|select --missing interpolate"
            },
            {
                "absent",
                "forecast",
                "give --missing model",
                "+--missing model|+--missing interpolate|+--auto|+--seasonal dummies"
            },
            { "absent", "forecast --estimator burg", "give --missing interpolate", "+--missing interpolate" },
            { "absent", "forecast --auto --missing drop", "in place of drop", "forecast --auto --missing model" },
            {
                "absent",
                "compare --criterion bic --period 12",
                "give --missing model",
                "+--missing model|+--missing interpolate"
            },
            { "holidays", "forecast", "give --missing model", "+--missing model|+--missing interpolate|+--seasonal dummies" },
            { "repeated hour", "forecast", "--time-zone then tells", "+--time-zone Europe/Berlin" },
            { "utc", "forecast --auto", "give --time-zone", "+--time-zone Europe/Berlin" },
            { "utc", "forecast --time-zone Berlin", "such as Europe/Berlin", "forecast --time-zone Europe/Berlin" },
            { "midnights", "forecast", "Give --time-zone if", "+--time-zone UTC|+--time-zone Asia/Seoul" },
            { "two keys", "forecast", "give --id-column.", "+--id-column area --id-column item" },
            { "two keys", "forecast --id-column area", "--id-column again", "+--id-column item" },
            { "two keys", "forecast --id-column area --layout rows", "Give one or the other", "forecast --id-column area" },
            { "two columns", "forecast", "with --layout columns", "+--column z|+--layout columns" },
            { "two columns", "compare --origins 4", "with --layout columns", "+--column z|+--layout columns" },
            { "two keys", "compare --origins 4", "give --id-column.", "+--id-column area --id-column item" },
            { "two columns", "select --regressor q", "Give --regressor the name", "select --regressor z" },
            {
                "two columns",
                "select --regressor z --layout rows",
                "Leave out --regressor",
                "select --layout columns"
            },
            { "regressor gap", "select --regressor z", "give --missing interpolate.", "+--missing interpolate" },
            {
                "regressor gap",
                "select --regressor z --missing model",
                "in place of",
                "select --regressor z --missing interpolate"
            },
            { "marker", "select", "--missing-value 'none'", "+--missing-value none --missing model" },
            { "error cell", "select", "--missing-value '#REF!'", "+--missing-value #REF! --missing model" },
            { "plain", "select --decimal comma", "give --decimal point", "select --decimal point" },
            { "two orders", "forecast", "Give --date-order dmy or mdy", "+--date-order dmy|+--date-order mdy" },
            { "undated", "forecast --seasonal dummies", "--period 12", "+--period 12" },
            { "plain", "forecast --seasonal dummies", "Give --period for another", "+--period 6" },
            { "plain", "forecast", "so --auto is", "+--auto" },
            { "plain", "forecast --criterion bic", "--auto, in place of", "forecast --auto" },
            { "plain", "forecast --auto --difference 1", "Leave one out", "forecast --auto|forecast --difference 1" },
            {
                "plain",
                "forecast --period 12",
                "Add --seasonal",
                "+--seasonal dummies|+--seasonal fourier:2|+--seasonal-difference"
            },
            { "plain", "forecast --period 1 --seasonal dummies", "Give another", "forecast --period 2 --seasonal dummies" },
            { "plain", "forecast --period 4 --period 6 --seasonal-difference", "add --seasonal", "+--seasonal dummies" },
            { "plain", "select --period 4 --seasonal dummies --seasonal fourier:1", "Give --seasonal once", "+--period 12" },
            {
                "plain",
                "select --period 12.5 --seasonal dummies",
                "fourier:J in its",
                "select --period 12.5 --seasonal fourier:2"
            },
            { "plain", "forecast --paths 50", "Add --intervals bootstrap", "+--intervals bootstrap" },
            { "plain", "forecast --lags 1,2 --order 2", "Give one or the other", "forecast --lags 1,2|forecast --order 2" },
            { "plain", "forecast --order 1 --criterion bic", "use arselect compare", "compare --criterion bic --criterion aic" },
            { "plain", "select --sheet 1", "Leave it out", "select" },
            { "", "theory --n 100", "--ar and/or --ma, or --decay", "+--ar 0|+--ma 0.5|+--decay exponential:1,1" },
            { "", "theory --n 100 --decay steep", "exponential:C,BETA", "theory --n 100 --decay algebraic:1,3" },
            { "", "theory --ar 0.5 --n 100 --separation 1", "as in 0.5,0,1", "theory --ar 0.5 --n 100 --separation 0.5,0,1" },
            { "", "equivalent", "either --delta or --penalty", "+--delta 0.5|+--penalty 3" },
            { "", "equivalent --delta 0.5 --max-order 5", "goes with --n", "+--n 100" },
            { "", "simulate --ar 0.5 --replications 20", "--n 200", "+--n 200" },
            { "", "simulate --ar 0.5 --n 1e12 --replications 200", "with --large-sample", "+--large-sample" },
            { "", "forecast", "--example sunspots", "+--example sunspots" },
        };

    [Theory]
    [MemberData(nameof(Advice))]
    public void Following_the_advice_succeeds(string input, string command, string advice, string remedies)
    {
        Tool Run(string line) => Tool.Piped(Input(input), input.Length == 0 ? line : $"{line} -");
        Expect.Mentions(Run(command).Error, advice);
        foreach (string remedy in remedies.Split('|'))
        {
            var run = Run(remedy.StartsWith('+') ? $"{command} {remedy[1..]}" : remedy).Succeeded();
            Assert.DoesNotContain(advice, run.Error, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("empty", "select --estimator burg", "--missing model")]
    [InlineData("uneven", "select", "--missing")]
    [InlineData("uneven", "select --missing model", "--missing")]
    [InlineData("uneven", "forecast --auto", "--missing")]
    [InlineData("mixed marks", "select --decimal point", "give --decimal")]
    [InlineData("marker", "select", "--skip")]
    public void A_flag_that_would_not_help_is_not_advised(string input, string command, string flag)
    {
        string said = Tool.Piped(Input(input), $"{command} -").Error;
        Assert.Matches("warning|error", said);
        Assert.DoesNotContain(flag, said, StringComparison.Ordinal);
    }

    private static string Input(string name)
    {
        string Monthly(string header, Func<int, double, string?> rest) =>
            $"time,{header}\n" + Reading.Lines(Months, (month, t) => $"{month:yyyy-MM},{rest(t, Math.Round(Value(month), 2))}");
        string With(string cell) => Monthly("y", (t, value) => t == 30 ? cell : $"{value}");
        var days = Shop.Days("2024-01-01", 140);
        return name switch
        {
            "empty" => With(""),
            "marker" => With("none"),
            "error cell" => With("#REF!"),
            "mixed marks" => With("\"1,5\""),
            "absent" => Shop.Csv(Months.Where((_, t) => t != 30), Shop.ByMonth, Shop.Local),
            "holidays" => Shop.Csv(days.Where((day, t) => t % 7 < 5 && t % 44 != 30), Shop.ByWeekday, Shop.Local),
            "uneven" => Shop.Csv(days.Select((day, t) => day.AddDays(t).AddHours(t * t % 43)), Shop.ByWeekday, Shop.Local),
            "repeated hour" => Shop.Csv(Autumn, Shop.ByHour, Shop.Local),
            "utc" => Shop.Csv(Autumn, Shop.ByHour, Shop.Utc),
            "midnights" => Shop.Csv(days.Select(day => Shop.Midnight(day.Date, "Asia/Tokyo")), Shop.ByWeekday, Shop.Utc),
            "two keys" => File.ReadAllText(Samples.PathOf("calendar/two-keys.csv")),
            "two columns" => Monthly("y,z", (t, value) => $"{value},{Samples.Nile[t]}"),
            "regressor gap" => Monthly("y,z", (t, value) => $"{value},{(t == 30 ? null : Samples.Nile[t])}"),
            "two orders" => Shop.Csv(Months[..12], Shop.ByMonth, month => $"01/{month:MM/yyyy}"),
            "undated" => Reading.Lines(Months, (month, _) => $"{Value(month)}"),
            _ => Monthly("y", (_, value) => $"{value}"),
        };
    }

    private static double Value(DateTimeOffset month) => Shop.ByMonth(month.DateTime) + Shop.Noise(month);
}

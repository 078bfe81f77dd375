using System.CommandLine;
using ArSelect.Data;
using ArSelect.Reports;

namespace ArSelect.Cli.Hosting;

/// <summary>What a host sends in place of files.</summary>
/// <param name="Frame">The data; null if the command takes none, or a saved model is to use its own.</param>
/// <param name="Files">The contents of each file that a flag names.</param>
/// <param name="FirstRow">The number that the host gives a first row.</param>
internal sealed record Attachments(Frame? Frame, IReadOnlyDictionary<string, byte[]> Files, int FirstRow);

/// <summary>
/// A host's call as a command line. An option is a flag with underscores for hyphens, so the flags' checks and defaults are the
/// only ones.
/// </summary>
internal sealed class Request(Fields fields, Dialect dialect)
{
    /// <summary>The options that describe the frame, and are no flags.</summary>
    public static readonly string[] FrameOptions = ["--time-column", "--future"];

    // These flags read or write files, or say how their text is laid out.
    private static readonly string[] OfFiles =
    [
        .. "--format --output --report --save --shard --example --sheet --table --skip --delimiter --decimal".Split(' '),
    ];

    private readonly Fields options = (Fields)fields["options"]!;

    public string Command => fields.Text("command")!;

    /// <summary>A name that no other call of this host has.</summary>
    public string Token => fields.Text("token")!;

    /// <summary>The parts of the result that are wanted.</summary>
    public string[] Parts => fields.Texts("parts");

    /// <summary>Further parts, which are wanted unless the result is a batch's.</summary>
    public string[] PartsOfOne => fields.Texts("partsOfOne");

    /// <summary>The flags of a command that a host may give.</summary>
    public static IEnumerable<Option> Offered(Command command) => command.Options.Where(flag => !OfFiles.Contains(flag.Name));

    public (string[] Arguments, Attachments Attached) For(Command command)
    {
        Dictionary<string, byte[]> files = [];
        List<string> arguments = [];
        bool takesData = command.Options.Any(flag => flag.Name == "--column");
        foreach (var (name, value) in options)
        {
            string spelt = Dialect.FlagOf(name);
            if (takesData && FrameOptions.Contains(spelt))
                continue;
            var flag = Offered(command).FirstOrDefault(each => each.Name == spelt) ?? throw Unknown(name, command, takesData);
            if (value is Fields attached)
                files = files.Concat(attached.Select(file => KeyValuePair.Create(file.Key, (byte[])file.Value!))).ToDictionary();
            else if (flag.HelpName is "FILE" or "MODEL.json")
                throw Unknown(name, command, takesData);
            arguments.AddRange(Words(flag, value is Fields named ? [.. named.Keys] : options.Texts(name)));
        }

        var data = fields.GetValueOrDefault("data") as Fields;
        if (UsesPeriod(arguments))
            arguments.AddRange(data?.Texts("periods").Select(period => $"--period={period}") ?? []);
        arguments.AddRange(fields.Texts("names").Select(Commands.Flag.NotAFlag));
        return ([.. arguments], new(FrameOf(data), files, dialect.FirstRow));
    }

    private static IEnumerable<string> Words(Option flag, string[] values)
    {
        if (flag.ValueType == typeof(bool))
        {
            if (values is not [string text] || !bool.TryParse(text, out bool isOn))
                throw new UserError($"{flag.Name} is {UserError.Quote(string.Join(',', values))}; it must be true or false.");
            return isOn ? [flag.Name] : [];
        }

        // An infinite bound is no bound.
        if (flag.Name == "--bounds")
            values = Array.ConvertAll(values, end => end.Contains("inf", StringComparison.OrdinalIgnoreCase) ? "" : end);
        string[] each = flag.ValueType == typeof(string[]) || values.Length == 0 ? values : [string.Join(',', values)];
        return each.Contains("")
            ? throw new UserError($"{flag.Name} is empty or missing. Give it a value, or leave it out.")
            : each.Select(value => $"{flag.Name}={value}");
    }

    /// <summary>Whether the periods that the data state, as R's ts does, would be used and none was given.</summary>
    private bool UsesPeriod(List<string> arguments)
    {
        bool Has(string flag) => arguments.Exists(word => word.Split('=')[0] == flag);
        return !Has("--period") && (Command == "compare" || Has("--auto") || Has("--seasonal") || Has("--seasonal-difference"));
    }

    private UserError Unknown(string name, Command command, bool takesData)
    {
        var flags = Offered(command).Select(flag => flag.Name).Except(["--model"]).Concat(takesData ? FrameOptions : []);
        string known = string.Join(", ", flags.Select(Dialect.OptionOf).Order(StringComparer.Ordinal));
        return new($"There is no option {UserError.Quote(name)} for {dialect.FunctionOf(Command)}. The options are {known}.");
    }

    private Frame? FrameOf(Fields? data)
    {
        var future = options.GetValueOrDefault("future") as Fields;
        if (data is null && future is not null)
            throw new UserError(
                $"A loaded model has only the future values that it was saved with. To give --future, first put the model on the "
                    + $"data with {dialect.FunctionOf("apply")}."
            );
        return data is null
            ? null
            : new(SentColumns.Of(data))
            {
                TimeColumn = options.Text("time_column"),
                Future = future is not null && SentColumns.Of(future) is [_, ..] later ? new(later) : null,
                KeepsEnd = data.ContainsKey("keepsEnd"),
                FirstRow = dialect.FirstRow,
            };
    }
}

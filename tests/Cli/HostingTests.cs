using ArSelect.Cli.Hosting;
using ArSelect.Reports;

namespace ArSelect.Tests;

/// <summary>
/// The engine's side of Python and R. The packages' own tests do the rest, where those languages are installed.
/// </summary>
public class HostingTests
{
    private static readonly Dialect Python = Dialect.Of("python")!;

    [Theory]
    [InlineData("Give --missing drop to close them up.", "Give `missing=\"drop\"` to close them up.")]
    [InlineData("Give --period, such as --period 12 for months.", "Give `period`, such as `period=12` for months.")]
    [InlineData(
        "Add --seasonal fourier:J or --seasonal-difference.",
        "Add `seasonal=\"fourier:J\"` or `seasonal_difference=True`."
    )]
    [InlineData("--max-order is '-- --auto'; use --auto.", "`max_order` is '-- --auto'; use `auto=True`.")]
    [InlineData("The series' last needs --time-zone, as 'a' does.", "The series' last needs `time_zone`, as 'a' does.")]
    [InlineData("--exclude 2020-04..2020-07 matches no value.", "`exclude=\"2020-04..2020-07\"` matches no value.")]
    [InlineData(
        "To try them, run arselect simulate --large-sample",
        "To try them, run arselect.simulate() with `large_sample=True`"
    )]
    public void A_message_names_the_hosts_arguments(string ours, string theirs) => Assert.Equal(theirs, Python.Translated(ours));

    [Fact]
    public void No_flag_is_left_in_a_message()
    {
        var flags = Server.Commands.Subcommands.SelectMany(command => command.Options).Select(flag => flag.Name);
        Assert.All(flags.Concat(Request.FrameOptions), flag =>
            Assert.DoesNotContain("--", Python.Translated($"Give {flag} too."))
        );
    }

    [Fact]
    public void Each_request_gets_its_reply_with_the_command_lines_numbers()
    {
        using MemoryStream requests = new(), replies = new();
        var writer = new BinaryWriter(requests);
        Wire.Write(writer, Forecasting("refused", horizon: 0));
        Wire.Write(writer, Forecasting("answered", horizon: 3));
        requests.Position = 0;

        Assert.Equal(0, Server.Run(requests, replies, Python));

        var reader = new BinaryReader(new MemoryStream(replies.ToArray()));
        Assert.StartsWith("`horizon` is 0", ((string[])Next(reader)["error"]!)[0], StringComparison.Ordinal);
        var expected = Tool.Run("forecast --example nile --horizon 3 --format json").Json["forecasts"]!.AsArray();
        Assert.Equal(expected.Select(step => (double)step!["upper"]!), (double[])((Fields)Next(reader)["forecasts"]!)["upper"]!);
    }

    private static Fields Next(BinaryReader reader)
    {
        long end = reader.ReadInt64() + reader.BaseStream.Position;
        var reply = (Fields)Wire.Read(reader);
        Assert.Equal(end, reader.BaseStream.Position);
        return reply;
    }

    private static Fields Forecasting(string token, double horizon)
    {
        var column = new Fields { ["name"] = "y", ["type"] = "number", ["cells"] = Samples.Nile };
        return new()
        {
            ["command"] = "forecast",
            ["token"] = token,
            ["parts"] = "forecasts",
            ["options"] = new Fields { ["horizon"] = horizon },
            ["data"] = new Fields { ["columns"] = new Fields { ["0"] = column } },
        };
    }
}

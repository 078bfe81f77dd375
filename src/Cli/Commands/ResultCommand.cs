using System.CommandLine;
using ArSelect.Reports;

namespace ArSelect.Cli.Commands;

/// <summary>A command that computes a result, and then writes it in the chosen format and, if asked, as a report.</summary>
internal abstract class ResultCommand(string name, string summary, string example)
    : Command(name, $"{summary}\nExample: arselect {name} {example}")
{
    private readonly Option<Format?> format = Flag.Choice<Format>("--format", "Default: table.");
    private readonly Option<string?> output = Flag.Text("--output", "FILE", "Write the result to a file, whole or not at all.");
    private readonly Option<string?> report = Flag.Text("--report", "FILE.html", "Also write a self-contained page with plots.");

    public int Execute(ParseResult parsed, Terminal terminal)
    {
        // A file that cannot be written is refused before the work, not after it.
        string? outputPath = parsed.GetValue(output),
            reportPath = parsed.GetValue(report);
        OutputFile.RequireWritable(
            [.. new[] { outputPath, reportPath }.Concat(Outputs(parsed)).OfType<string>()],
            Inputs(parsed),
            alsoStandardOutput: outputPath is null
        );

        var result = Compute(parsed, terminal);
        foreach (var (kind, message) in result.Messages)
            terminal.Tell(kind, message);
        if (reportPath is not null && result is View view)
            OutputFile.Write(reportPath, stream => HtmlReport.Write(view, stream));
        void Write(Stream stream) => result.Write(FormatOf(parsed), stream);
        if (outputPath is null)
            Write(terminal.Output);
        else
            OutputFile.Write(outputPath, Write);
        return result.HasFailures ? Application.Failed : 0;
    }

    public abstract Result Compute(ParseResult parsed, Terminal terminal);

    /// <summary>The files that the command reads, which no output may replace.</summary>
    protected virtual IEnumerable<string?> Inputs(ParseResult parsed) => [];

    /// <summary>The files that the command writes itself.</summary>
    protected virtual IEnumerable<string?> Outputs(ParseResult parsed) => [];

    protected Format FormatOf(ParseResult parsed) => parsed.GetValue(format) ?? Format.Table;

    protected bool WantsReport(ParseResult parsed) => parsed.GetValue(report) is not null;

    /// <summary>Adds the command's own flags, and after them those that all commands share.</summary>
    protected void AddFlags(bool reports, params Option[] own)
    {
        foreach (var option in (Option[])[.. own, format, output, .. reports ? [report] : (Option[])[]])
            Add(option);
    }
}

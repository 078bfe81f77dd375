using System.Diagnostics.CodeAnalysis;
using ArSelect.Data;

namespace ArSelect.Reports;

/// <summary>
/// .NET notebooks know this attribute and the members of <see cref="Notebook"/> by their names, so no reference to them is
/// needed.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class TypeFormatterSourceAttribute(Type formatterSourceType) : Attribute
{
    public Type FormatterSourceType => formatterSourceType;

    public string[] PreferredMimeTypes { get; } = [Notebook.Html];
}

/// <summary>Shows a report in a notebook's cell.</summary>
[SuppressMessage("Performance", "CA1822", Justification = "The notebook looks for instance members.")]
internal sealed class Notebook
{
    public const string Html = "text/html";

    public string MimeType => Html;

    public IEnumerable<object> CreateTypeFormatters() => [this];

    public bool Format(object instance, TextWriter writer) =>
        instance is Report report
        && Invariantly.Run(() =>
        {
            HtmlReport.WriteFragment(report.View, writer);
            return true;
        });
}

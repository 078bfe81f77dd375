using System.Text.RegularExpressions;
using OxyPlot;

namespace ArSelect.Reports;

/// <summary>A chart as SVG that can stand inline beside others.</summary>
internal static partial class Svg
{
    public static string Of(Chart chart, int number) => Drawn(chart, number, $"aria-labelledby=\"caption{number}\"");

    /// <summary>A chart that stands alone.</summary>
    public static string Document(Chart chart, int number)
    {
        string svg = Drawn(chart, number, "xmlns=\"http://www.w3.org/2000/svg\" style=\"background: white\"");
        return svg.Insert(
            svg.IndexOf('>') + 1,
            $"<title>{System.Security.SecurityElement.Escape(PlainText.Of(chart.Caption))}</title>"
        );
    }

    private static string Drawn(Chart chart, int number, string attributes)
    {
        int width = chart.IsWide ? 1080 : 530;
        int height = 340;

        var exporter = new SvgExporter
        {
            Width = width,
            Height = height,
            IsDocument = false,
            UseVerticalTextAlignmentWorkaround = true,
            TextMeasurer = new Helvetica(),
        };
        string svg = exporter.ExportToString(chart.Model);
        svg = svg[svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal))..];

        // Every plot numbers its clip paths from the same start, and a page has one space of names.
        svg = ClipName().Replace(svg, $"${{1}}plot{number}-clipPath");
        return $"<svg role=\"img\" {attributes} viewBox=\"0 0 {width} {height}\"{svg}";
    }

    [GeneratedRegex("( id=\"|\"url\\(#)clipPath")]
    private static partial Regex ClipName();

    /// <summary>Measures text by Helvetica's average widths, without needing a font on the machine.</summary>
    private sealed class Helvetica : RenderContextBase
    {
        public override int ClipCount => 0;

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(
                fontSize
                    * (text ?? "").Sum(c =>
                        " .,:;il'[]()-tfr/*".Contains(c) ? 0.32
                        : c is 'm' or 'w' or '%' ? 0.84
                        : char.IsUpper(c) ? 0.72
                        : c > 0x2E00 ? 1
                        : 0.56
                    ),
                fontSize
            );

        public override void DrawLine(
            IList<ScreenPoint> points,
            OxyColor stroke,
            double thickness,
            EdgeRenderingMode edgeRenderingMode,
            double[] dashArray,
            LineJoin lineJoin
        ) => throw new NotSupportedException();

        public override void DrawPolygon(
            IList<ScreenPoint> points,
            OxyColor fill,
            OxyColor stroke,
            double thickness,
            EdgeRenderingMode edgeRenderingMode,
            double[] dashArray,
            LineJoin lineJoin
        ) => throw new NotSupportedException();

        public override void DrawText(
            ScreenPoint p,
            string text,
            OxyColor fill,
            string fontFamily,
            double fontSize,
            double fontWeight,
            double rotate,
            HorizontalAlignment halign,
            VerticalAlignment valign,
            OxySize? maxSize
        ) => throw new NotSupportedException();

        public override void PushClip(OxyRect clippingRectangle) => throw new NotSupportedException();

        public override void PopClip() => throw new NotSupportedException();
    }
}

using ArSelect.Series;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace ArSelect.Reports;

/// <summary>
/// One plot with its caption. Lines differ in dash as well as in colour, and the colours are Okabe and Ito's, which colour-
/// blind readers can tell apart.
/// </summary>
internal sealed class Chart
{
    public static readonly OxyColor Blue = OxyColor.Parse("#0072B2");
    public static readonly OxyColor Vermilion = OxyColor.Parse("#D55E00");
    public static readonly OxyColor Ink = OxyColor.Parse("#333333");

    private const int MostPoints = 1600;

    private static readonly OxyColor[] Colours =
    [
        Blue,
        Vermilion,
        OxyColor.Parse("#009E73"),
        OxyColor.Parse("#CC79A7"),
        OxyColor.Parse("#E69F00"),
        OxyColor.Parse("#56B4E9"),
        Ink,
    ];
    private static readonly double[]?[] Dashes = [null, [9, 4], [10, 3, 3, 3], [4, 3], [16, 4], [2, 4]];

    // The usual criteria keep their style from one plot to the next. L_n is the curve of AIC.
    private static readonly string[][] Styles =
    [
        ["aic", "L_n"],
        ["ape"],
        ["hq"],
        ["bic"],
        ["two-stage"],
        ["aicc"],
    ];

    private readonly HashSet<int> taken = [];

    public Chart(string caption, string xLabel, string yLabel, bool logY = false, bool logX = false, Timeline? times = null)
    {
        Caption = caption;
        X = Styled(times is null ? NewAxis(logX) : new TimeAxis(times), AxisPosition.Bottom, xLabel);
        Y = Styled(NewAxis(logY), AxisPosition.Left, yLabel);
        Model.Axes.Add(X);
        Model.Axes.Add(Y);
        Model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendSymbolLength = 26,
                LegendItemSpacing = 14,
                LegendLineSpacing = 3,
                LegendMargin = 2,
            }
        );
    }

    public string Caption { get; }

    public PlotModel Model { get; } =
        new()
        {
            DefaultFont = "Arial, Helvetica, sans-serif",
            DefaultFontSize = 12,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new(8, 10, 24, 8),
        };

    public Axis X { get; }

    public Axis Y { get; }

    public bool IsWide { get; init; }

    /// <summary>The selections whose scores are plotted, if that is what the chart shows.</summary>
    public IReadOnlyList<Selection> Selections { get; init; } = [];

    /// <summary>The colour of the line drawn last.</summary>
    public OxyColor Colour { get; private set; } = Blue;

    /// <summary>The horizontal axis counts something: its ticks are whole and not negative.</summary>
    public Chart WholeX() => Whole(X);

    public Chart WholeY() => Whole(Y);

    public Chart Line(string? name, IEnumerable<(double X, double Y)> points, OxyColor? colour = null, double thickness = 1.8)
    {
        int style = colour is null ? NextStyle(name) : 0;
        Colour = colour ?? Colours[style % Colours.Length];
        var line = new LineSeries
        {
            Title = Label(name),
            Color = Colour,
            StrokeThickness = thickness,
            Dashes = colour is null ? Dashes[style % Dashes.Length] : null,
        };
        line.Points.AddRange(Thinned(Drawable(points)));
        return Add(line);
    }

    public Chart Points(
        string? name,
        IEnumerable<(double X, double Y)> points,
        OxyColor colour,
        double size = 4.5,
        MarkerType shape = MarkerType.Circle
    )
    {
        var marks = new ScatterSeries
        {
            Title = Label(name),
            MarkerType = shape,
            MarkerSize = size,
            MarkerFill = colour,
        };
        marks.Points.AddRange(Drawable(points).Select(point => new ScatterPoint(point.X, point.Y)));
        return Add(marks);
    }

    /// <summary>Vertical strokes from zero.</summary>
    public Chart Stems(IEnumerable<(double X, double Y)> points)
    {
        var stems = new StemSeries { Color = Blue };
        stems.Points.AddRange(Thinned(Drawable(points)));
        stems.StrokeThickness = Math.Clamp(200.0 / stems.Points.Count, 1, 6);
        return Add(stems);
    }

    public Chart Band(string name, IReadOnlyList<(double X, double Low, double High)> points, byte opacity)
    {
        var band = new AreaSeries
        {
            Title = name,
            Fill = OxyColor.FromAColor(opacity, Blue),
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
        };
        band.Points.AddRange(Thinned(Drawable(points.Select(point => (point.X, point.Low)))));
        band.Points2.AddRange(Thinned(Drawable(points.Select(point => (point.X, point.High)))));
        return Add(band);
    }

    /// <summary>A thin reference line across the plot, which the axis is stretched to include.</summary>
    public Chart Rule(double? x = null, double? y = null)
    {
        Model.Annotations.Add(
            new LineAnnotation
            {
                Type = x is null ? LineAnnotationType.Horizontal : LineAnnotationType.Vertical,
                X = x ?? 0,
                Y = y ?? 0,
                Color = Ink,
                LineStyle = LineStyle.Dash,
                StrokeThickness = 1.5,
            }
        );
        var drawn = Model.Series.OfType<DataPointSeries>().SelectMany(series => series.Points).Where(point => point.IsDefined());
        return Points(null, drawn.Take(1).Select(point => (x ?? point.X, y ?? point.Y)), OxyColors.Transparent);
    }

    /// <summary>Named estimates, one to a row, each with some standard errors either side.</summary>
    public Chart Estimates(IReadOnlyList<string> names, IReadOnlyList<Estimate> estimates, double reference, double errors = 2)
    {
        foreach (var (row, (value, error)) in estimates.Index())
            Line(null, [(value - (errors * error), -row), (value + (errors * error), -row)], Blue);
        return Rows(names)
            .Points(null, estimates.Select((estimate, row) => (estimate.Value, (double)-row)), Blue, 4)
            .Rule(x: reference);
    }

    /// <summary>Horizontal bars from zero, one to a row.</summary>
    public Chart Bars(IEnumerable<double> lengths)
    {
        var bars = new RectangleBarSeries { FillColor = Blue, StrokeThickness = 0 };
        foreach (var (row, length) in lengths.Index())
            bars.Items.Add(new RectangleBarItem(0, -row - 0.35, length, -row + 0.35));
        Y.MajorGridlineStyle = LineStyle.None;
        return Add(bars);
    }

    /// <summary>Names the rows at y = 0, −1, −2, ….</summary>
    public Chart Rows(IReadOnlyList<string> names)
    {
        Y.Minimum = 0.4 - names.Count;
        Y.Maximum = 0.6;
        Y.MajorStep = 1;
        Y.MinorStep = 1;
        Y.LabelFormatter = y => Label(names.ElementAtOrDefault(-(int)Math.Round(y))) ?? "";
        return this;
    }

    private static Axis NewAxis(bool log) => log ? new LogarithmicAxis() : new LinearAxis();

    private static Axis Styled(Axis axis, AxisPosition position, string label)
    {
        bool isLeft = position == AxisPosition.Left;
        axis.Position = position;
        axis.Title = Label(label);
        axis.AxisTitleDistance = 14;
        axis.MinorTickSize = 0;
        axis.MinimumPadding = isLeft ? 0.05 : 0.02;
        axis.MaximumPadding = axis.MinimumPadding;
        axis.IntervalLength = isLeft ? 40 : 70;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#EBEBEB");
        axis.LabelFormatter = axis switch
        {
            TimeAxis times => times.LabelAt,
            LogarithmicAxis => value => value.ToString("g5", null),
            _ => value => Words.Of(Math.Round(value / axis.ActualMajorStep) * axis.ActualMajorStep, 13),
        };
        return axis;
    }

    /// <summary>OxyPlot reads _{…} and ^{…} as markup, and does not wrap a long label.</summary>
    private static string? Label(string? text) =>
        text is null
            ? null
            : PlainText.Of(text.Length > 64 ? text[..61] + "..." : text).Replace("{", "\u200B{", StringComparison.Ordinal);

    /// <summary>
    /// Keeps the lowest and highest point of each narrow slice, so that a long series looks the same and stays small.
    /// </summary>
    private static IEnumerable<DataPoint> Thinned(List<DataPoint> points) =>
        points.Count <= MostPoints
            ? points
            : points
                .Chunk((2 * points.Count / MostPoints) + 1)
                .SelectMany(slice =>
                    new[] { slice.MinBy(point => point.Y), slice.MaxBy(point => point.Y) }.OrderBy(point => point.X)
                );

    /// <summary>The points that an axis can hold: finite with room to spare, and positive on a logarithmic one.</summary>
    private List<DataPoint> Drawable(IEnumerable<(double X, double Y)> points) =>
        [
            .. points
                .Where(point =>
                    Math.Abs(point.X) < 1e305 && Math.Abs(point.Y) < 1e305 && (point.Y > 0 || Y is not LogarithmicAxis)
                )
                .Select(point => new DataPoint(point.X, point.Y)),
        ];

    private int NextStyle(string? name)
    {
        int style = Math.Max(Array.FindIndex(Styles, names => names.Contains(name?.Split(' ', ',')[0])), 0);
        while (!taken.Add(style))
            style++;
        return style;
    }

    private Chart Whole(Axis axis)
    {
        axis.MinimumMajorStep = 1;
        axis.MinimumRange = 2;
        var format = axis.LabelFormatter;
        axis.LabelFormatter = value => value < -0.5 ? "" : format(value);
        return this;
    }

    private Chart Add(OxyPlot.Series.Series series)
    {
        Model.Series.Add(series);
        return this;
    }
}

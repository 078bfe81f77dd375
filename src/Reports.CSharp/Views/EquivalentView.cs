using ArSelect.Theory;

namespace ArSelect.Reports;

/// <summary>A matching δ and P. A rate that varies with n is given as text, and its number is null.</summary>
internal sealed class EquivalentView(Rate delta, Rate penalty, Design? design) : View
{
    private static readonly string[] Columns = ["delta", "penalty", "deltaRate", "penaltyRate", "n", "maxOrder"];

    public override string Title => "Equivalent criteria";

    private object?[] Row =>
        [Number(delta), Number(penalty), delta.ToString(), penalty.ToString(), design?.SampleSize, design?.MaxOrder];

    public override Fields Json() => Fields.Of(Columns, Row);

    public override Table Csv() => new(Columns, [Row]);

    public override IEnumerable<Block> Blocks() =>
        [
            new Table(
                ["delta", "penalty"],
                [
                    [delta.ToString(), penalty.ToString()],
                ]
            ),
            new Paragraph(
                design is null
                    ? "(4.8) pairs these. Where Theorems 1 and 3 both apply, APE and IC then predict equally well as n grows."
                    : $"At {design}, this is APE's penalty D of (2.14), with its factor N/n."
            ),
        ];

    private static double? Number(Rate rate) => rate.IsConstant ? rate.Limit : null;
}

using ArSelect.Data;
using static ArSelect.Tests.Reading;
using static ArSelect.Tests.Sheets;

namespace ArSelect.Tests;

/// <summary>Formulas that were never computed are refused, and results that are really 0 are data.</summary>
public class FormulaTests
{
    private const string Due = "<calcPr fullCalcOnLoad='1'/>";
    private const string Zero = "<c><f>B2*1.01</f><v>0</v></c>";

    [Fact]
    public void Zeros_that_XlsxWriter_stored_are_refused() =>
        Expect.Mentions(Refusal(Sample("formulas-stored-as-zero")), "formula");

    [Theory]
    [InlineData(Zero, Due)]
    [InlineData(Zero, "<calcPr calcMode='manual' calcOnSave='0'/>")]
    [InlineData("<c><f t='shared' si='0'/><v>0.0</v></c>", Due)]
    [InlineData("<c t='str'><f>B2</f><v></v></c>", Due)]
    [InlineData("<c><f>B2</f><v/></c>", "")]
    [InlineData("<c><f t='shared' si='0'/></c>", "")]
    [InlineData("<c t='str'><f>B2</f></c>", "")]
    public void A_formula_that_was_never_computed_is_refused_wherever_it_stands(string formula, string settings)
    {
        foreach (var (first, last) in new[] { (0, 0), (3, 4), (7, 7), (1, 7), (0, 7) })
        {
            string Cell(int i) => i >= first && i <= last ? formula : Number(Values[i]);
            Expect.Mentions(Refusal(Xlsx(Dated(Cell), settings: settings)), "formula", "no stored result");
            string years = Header("year", "x") + Rows(8, i => Number(2001 + i) + Cell(i));
            Expect.Mentions(Refusal(Xlsx(years, settings: settings)), "formula", "no stored result");
        }
    }

    [Fact]
    public void A_sheet_may_ask_for_its_own_calculation() =>
        Expect.Mentions(Refusal(Xlsx(WithZeros(), after: "<sheetCalcPr fullCalcOnLoad='true'/>")), "formula");

    [Fact]
    public void Every_cell_of_an_array_formula_counts()
    {
        string rows = Dated(i => (i == 0 ? "<c><f t='array' ref='B2:C9'>X</f><v>0</v></c>" : Number(0)) + Number(0));
        Expect.Mentions(Refusal(Xlsx(rows, settings: Due), new() { Column = "3" }), "formula");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void Dates_that_were_never_computed_are_left_out_and_their_values_kept(int first)
    {
        string rows = Rows(8, i => (i < first ? Serial(45_000 + i) : "<c s='1'><f>A1+1</f><v>0</v></c>") + Number(Values[i]));
        var file = Read(Xlsx(rows, settings: Due));
        Assert.Equal(Values, file.Series[0].Values);
        Assert.Null(file.Series[0].Times);
        Expect.Mentions(Assert.Single(file.Remarks.Warnings), $"A{first + 1}", "never computed", "oldest first");
    }

    [Theory]
    [InlineData("")]
    [InlineData(Due)]
    public void A_zero_among_computed_results_is_data(string settings)
    {
        var file = Read(Xlsx(Dated(i => $"<c><f>X</f><v>{Values[i] % 3}</v></c>"), settings: settings));
        Assert.Equal(Values.Select(value => value % 3), file.Series[0].Values);
        Assert.Empty(file.Remarks.Warnings);
    }

    [Theory]
    [InlineData(true, "", 0)]
    [InlineData(true, Due, 1)]
    [InlineData(false, "", 1)]
    public void Results_that_are_all_zero_get_a_warning_unless_known_to_be_computed(bool hasChain, string settings, int warnings)
    {
        (string, string)[] chain = hasChain ? [("xl/calcChain.xml", "<calcChain/>")] : [];
        var file = Read(Zip([.. Unzip(Xlsx(WithZeros(), settings: settings)), .. chain]));
        Assert.Equal([5, 7, 2, 9, 4, 8, 0, 0], file.Series[0].Values);
        Assert.Equal(warnings, file.Remarks.Warnings.Count);
    }

    [Fact]
    public void A_typed_zero_and_a_result_of_empty_text_are_what_they_seem()
    {
        Assert.Equal(0, Read(Xlsx(Dated(i => Number(Values[i] % 3)), settings: Due)).Series[0].Values[^1]);
        string rows = Dated(i => i < 7 ? Number(Values[i]) : "<c t='str'><f>X</f><v/></c>");
        Assert.Equal(Values[..7], Read(Xlsx(rows)).Series[0].Values);
    }

    [Fact]
    public void Formulas_outside_the_series_do_not_stop_it_being_read()
    {
        var total = Read(Xlsx(Dated(i => Number(Values[i])) + Rows(1, _ => Text("Total") + Zero), settings: Due));
        Assert.Equal(Values, total.Series[0].Values);
        Assert.Empty(total.Remarks.Warnings);

        byte[] beside = Xlsx(Dated(i => Number(Values[i]) + Zero), settings: Due);
        Assert.Equal(Values, Read(beside).Series[0].Values);
        Expect.Mentions(Assert.Single(Read(beside).Remarks.Warnings), "C2", "never computed");
        Expect.Mentions(Refusal(beside, new ReadOptions { Column = "3" }), "formula");
    }

    private static string Dated(Func<int, string> cells) => Header("date", "x") + Rows(8, i => Serial(45_000 + i) + cells(i));

    private static string WithZeros() => Dated(i => i < 6 ? Number(Values[i]) : Zero);
}

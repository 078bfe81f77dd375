using ArSelect.Data;

namespace ArSelect.Tests;

/// <summary>The XML of a sheet's cells, and the grid that it gives.</summary>
internal static class Sheets
{
    public static readonly double[] Values = [5, 7, 2, 9, 4, 8, 3, 6];

    public static string Number(double value) => $"<c><v>{value}</v></c>";

    public static string Serial(double value) => $"<c s='1'><v>{value}</v></c>";

    public static string Text(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";

    public static string Header(params string[] names) => $"<row>{string.Concat(names.Select(Text))}</row>";

    /// <summary>So many rows, each with the cells for its index.</summary>
    public static string Rows(int count, Func<int, string> cells) =>
        string.Concat(Enumerable.Range(0, count).Select(i => $"<row>{cells(i)}</row>"));

    public static Grid GridOf(byte[] workbook) => Workbook.Read(new MemoryStream(workbook), new(), new());

    public static string[] Column(this Grid grid, int column) =>
        [.. Enumerable.Range(0, grid.Rows).Select(row => grid.Name(row, column))];

    public static byte[] Sample(string name) => File.ReadAllBytes(Samples.PathOf($"inputs/formats/{name}.xlsx"));

    /// <summary>A workbook with some text replaced in its parts and in their names.</summary>
    public static byte[] Replacing(this byte[] workbook, string old, string text)
    {
        string Changed(string part) => part.Replace(old, text, StringComparison.Ordinal);
        return Reading.Zip([.. Reading.Unzip(workbook).Select(part => (Changed(part.Name), Changed(part.Text)))]);
    }
}

using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace ArSelect.Data;

/// <summary>The binary format of Excel 2003 and earlier. The library gives an error cell as an empty one.</summary>
internal sealed class XlsFile : IWorkbookFile
{
    private readonly IExcelDataReader reader;

    public XlsFile(Stream stream)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        reader = ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
    }

    public List<Sheet> Sheets()
    {
        var sheets = new List<Sheet>();
        do sheets.Add(new XlsSheet(reader, sheets.Count));
        while (reader.NextResult());
        return sheets;
    }

    public void Dispose() => reader.Dispose();

    private static SheetCell Cell(object? value) =>
        value switch
        {
            null => SheetCell.Empty,
            double number => SheetCell.Of(number),
            int number => SheetCell.Of(number),
            bool truth => SheetCell.Of(truth),
            TimeSpan duration => SheetCell.Of(duration.TotalHours),
            DateTime { Year: 1899, Month: 12, Day: >= 30 } clock => SheetCell.OfClock(clock),
            DateTime date => SheetCell.OfDate(date),
            _ => new(Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim()),
        };

    /// <summary>The sheet at which the reader stands, which is so many from the first.</summary>
    private sealed class XlsSheet(IExcelDataReader reader, int index) : Sheet(reader.Name, reader.VisibleState == "visible")
    {
        public override IEnumerable<PlacedCell> Cells()
        {
            reader.Reset();
            for (int i = 0; i < index; i++)
                reader.NextResult();
            Merged.Clear();
            foreach (var area in reader.MergeCells ?? [])
                Merged.Add(new(area.FromRow + 1, area.FromColumn, area.ToRow + 1, area.ToColumn));
            for (int row = 1; reader.Read(); row++)
            {
                for (int column = 0; column < reader.FieldCount; column++)
                {
                    var cell = Cell(reader.GetValue(column));
                    if (cell.Text.Length > 0)
                        yield return new(row, column, cell);
                }
            }
        }
    }
}

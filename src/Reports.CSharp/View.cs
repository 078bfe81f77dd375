namespace ArSelect.Reports;

/// <summary>A result in each of the forms that it can take. Only the form asked for is built.</summary>
internal abstract class View : Result
{
    /// <summary>The report's heading.</summary>
    public abstract string Title { get; }

    public abstract Fields Json();

    public abstract Table Csv();

    /// <summary>The result for people: paragraphs and tables.</summary>
    public abstract IEnumerable<Block> Blocks();

    public virtual IEnumerable<Chart> Charts() => [];

    public sealed override void Write(Format format, Stream stream)
    {
        if (format == Format.Json)
            JsonFormat.Write(Json(), stream);
        else if (format == Format.Csv)
            CsvFormat.Write(Csv(), stream);
        else
            TextFormat.Write(Blocks(), stream);
    }
}

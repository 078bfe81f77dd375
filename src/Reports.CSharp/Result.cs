namespace ArSelect.Reports;

internal enum Format
{
    Table,
    Json,
    Csv,
}

/// <summary>What a command has to write.</summary>
internal abstract class Result
{
    /// <summary>Notes, warnings and a batch's errors, for the error stream and the report.</summary>
    public virtual IEnumerable<(string Kind, string Text)> Messages => [];

    /// <summary>Whether a check or a series failed.</summary>
    public virtual bool HasFailures => false;

    public abstract void Write(Format format, Stream stream);
}

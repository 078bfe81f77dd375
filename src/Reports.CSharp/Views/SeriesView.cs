using ArSelect.Data;

namespace ArSelect.Reports;

/// <summary>A result about one series. It says what was read, and passes on the reader's remarks with its own warnings.</summary>
internal abstract class SeriesView(DataFile file, SourceSeries series) : View
{
    public DataFile File => file;

    public SourceSeries Series => series;

    /// <summary>Views of one kind have the same columns, and so can share a batch's table.</summary>
    public virtual object Kind => GetType();

    /// <summary>How many of its last CSV columns follow a batch's column of errors, whose place programs rely on.</summary>
    public virtual int ColumnsAfterError => 0;

    public override IEnumerable<(string Kind, string Text)> Messages => MessagesOf(file.Remarks).Concat(OwnMessages);

    /// <summary>The messages about this series alone, without those about its file.</summary>
    public IEnumerable<(string Kind, string Text)> OwnMessages =>
        MessagesOf(series.Remarks).Union(Warnings.Select(warning => ("warning", warning.Message)));

    public virtual IEnumerable<ArWarning> Warnings => [];

    protected string WhatWasRead =>
        $"Read {series.Values.Length} values of {UserError.Quote(series.Name)} from {file.Source}"
        + (series.Times?.Label(0) is string first ? $", {first} to {series.Times.Label(series.Values.Length - 1)}." : ".");

    public static IEnumerable<(string Kind, string Text)> MessagesOf(Remarks remarks) =>
        [
            .. remarks.Notes.Select(note => ("note", note)),
            .. remarks.Warnings.Select(warning => ("warning", warning)),
            .. remarks.Hints.Select(hint => ("hint", hint)),
        ];

    public sealed override Fields Json() => new Fields { ["column"] = series.Name }.With(Json(Messages));

    public Fields Json(IEnumerable<(string Kind, string Text)> messages) =>
        new Fields { ["n"] = series.Values.Length }
            .With(Results())
            .With(Lists(messages));

    public static Fields Lists(IEnumerable<(string Kind, string Text)> messages) =>
        new()
        {
            ["notes"] = messages.Where(message => message.Kind == "note").Select(message => message.Text),
            ["warnings"] = messages.Where(message => message.Kind == "warning").Select(message => message.Text),
        };

    /// <summary>The series' rows in a batch's table.</summary>
    public virtual Table Summary() => Csv();

    public abstract Fields Results();
}

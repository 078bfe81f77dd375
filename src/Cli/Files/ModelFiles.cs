using System.Text;
using ArSelect.Data;
using ArSelect.Models;
using ArSelect.Reports;
using ArSelect.Saving;

namespace ArSelect.Cli;

/// <summary>The files of --save and --model.</summary>
internal static class ModelFiles
{
    public const string ColumnLabel = "column";
    public const string LastDateLabel = "lastDate";

    private const string ExcludeLabel = "exclude";

    public static SavedModels Read(string path, Terminal terminal)
    {
        using var reader = new StreamReader(terminal.Open(path));
        try
        {
            return ModelFile.Read(reader.ReadToEnd());
        }
        catch (FormatException error)
        {
            throw new UserError($"Cannot use '{path}'. {error.Message}");
        }
    }

    public static void Write(Stream stream, ModelView view, ReadOptions read) =>
        stream.Write(Encoding.UTF8.GetBytes(ModelFile.Write(view.Model, LabelsOf(view, read))));

    public static void WriteBatch(Stream stream, IEnumerable<ModelView> views, ReadOptions read) =>
        ModelFile.Write(views.Select(view => new NamedModel(view.Series.Name, view.Model, LabelsOf(view, read))), stream);

    /// <summary>Refuses a batch whose models could not be told apart by name.</summary>
    public static void RequireDistinctNames(DataFile file)
    {
        if (file.Series.GroupBy(series => series.Name).FirstOrDefault(group => group.Count() > 1) is { } repeated)
            throw new UserError(
                $"Several series are named {UserError.Quote(repeated.Key)}, and a batch's models are saved by name. Rename them."
            );
    }

    /// <summary>The options that read the column, the regressors and the times that some models were fitted to.</summary>
    public static ReadOptions Suiting(ReadOptions options, SavedModels models) =>
        options with
        {
            PreferredColumn = models.Only?.History.Labels.GetValueOrDefault(ColumnLabel),
            HasSeasons = models.All.Any(model => model.HasSeasons),
            Regressors = [.. models.All.SelectMany(model => model.Regressors).Distinct()],
            IsAutomatic = models.All.Any(model => model.FillsGaps),
            IsForSavedModel = true,
            ExcludedEarlier =
            [
                .. models.All.SelectMany(each => each.History.Labels.GetValueOrDefault(ExcludeLabel)?.Split(';') ?? []),
            ],
        };

    public static Model ModelOf(SourceSeries series, SavedModels models)
    {
        if (models.For(series.Name) is { } model)
            return model;
        string others = UserError.Some([.. models.ByName.Keys.Select(name => UserError.Quote(name))]);
        throw new UserError(
            $"The saved batch has no model for {UserError.Quote(series.Name)}, only for {others}. Fit and save one for it."
        );
    }

    /// <summary>Excluded times are kept only if they are dates, since a newer file's rows may be numbered otherwise.</summary>
    private static Dictionary<string, string> LabelsOf(ModelView view, ReadOptions read)
    {
        Dictionary<string, string> labels = new(ClockLabels.Of(view.Model.History.Clock)) { [ColumnLabel] = view.Series.Name };
        if (view.Series.Times?.DateAt(view.Series.Values.Length - 1) is not string last)
            return labels;
        labels[LastDateLabel] = last;
        if (read.Exclude.Count > 0)
            labels[ExcludeLabel] = string.Join(';', read.Exclude);
        return labels;
    }
}

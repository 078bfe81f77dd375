using System.Text;
using ArSelect.Data;
using ArSelect.Models;
using ArSelect.Reports;
using ArSelect.Saving;

namespace ArSelect.Cli;

/// <summary>The files of --save and --model.</summary>
internal static class ModelFiles
{
    private const string ColumnLabel = "column";
    private const string ExcludeLabel = "exclude";

    public static SavedModels Read(string path)
    {
        using var reader = new StreamReader(Sources.OfFile(path));
        try
        {
            return ModelFile.Read(reader.ReadToEnd());
        }
        catch (FormatException error)
        {
            throw new UserError($"Cannot use '{path}'. {error.Message}");
        }
    }

    public static void Write(string path, ForecastView view, ReadOptions read) =>
        OutputFile.Write(path, stream =>
            stream.Write(Encoding.UTF8.GetBytes(ModelFile.Write(view.Model, LabelsOf(view, read))))
        );

    public static void WriteBatch(string path, IEnumerable<ForecastView> views, ReadOptions read) =>
        OutputFile.Write(path, stream =>
            ModelFile.Write(views.Select(view => new NamedModel(view.Series.Name, view.Model, LabelsOf(view, read))), stream)
        );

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
    private static Dictionary<string, string> LabelsOf(ForecastView view, ReadOptions read)
    {
        Dictionary<string, string> labels = new(ClockLabels.Of(view.Model.History.Clock)) { [ColumnLabel] = view.Series.Name };
        if (read.Exclude.Count > 0 && view.Series.Times?.DateAt(0) is not null)
            labels[ExcludeLabel] = string.Join(';', read.Exclude);
        return labels;
    }
}

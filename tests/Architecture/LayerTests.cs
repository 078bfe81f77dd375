using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using NetArchTest.Rules;

namespace ArSelect.Tests;

/// <summary>
/// The layers of docs/architecture.md, against the compiled code. A type belongs to the folder that declares it.
/// </summary>
public partial class LayerTests
{
    // Each may use only those before it. The last is the project's own folder, which holds the entry points.
    private static readonly string[] Layers =
    [
        "Common",
        "Kernels",
        "Series",
        "Links",
        "Selection",
        "Estimation",
        "Models",
        "Automatic",
        "Evaluation",
        "Saving",
        "Simulation",
        "",
    ];

    private static readonly Dictionary<string, string> FolderOf = Declarations();

    private static Type[] Own => TypesOf(typeof(Autoregression).Assembly);

    [Fact]
    public void Every_folder_is_a_layer_and_every_type_has_a_folder()
    {
        Assert.Equal(Layers.Order(), FolderOf.Values.Distinct().Order());
        Assert.All(Own, type => Assert.Contains(NameOf(type), FolderOf.Keys));
    }

    [Fact]
    public void No_layer_uses_a_later_one() =>
        Assert.Empty(Layers[..^1].SelectMany((layer, i) => Users(In(layer), In(Layers[(i + 1)..]))));

    /// <summary>A constant leaves no trace in the compiled code, but its namespace must be imported.</summary>
    [Fact]
    public void No_file_imports_a_later_layer()
    {
        static IEnumerable<string> Imports(string folder) =>
            Layers[(Array.IndexOf(Layers, folder) + 1)..]
                .Select(layer => $"using ArSelect.{(layer == "Selection" ? "Selecting" : layer)};");
        Assert.DoesNotContain(Sources(), file => Imports(file.Folder).Any(file.Text.Contains));
    }

    [Theory]
    [InlineData("Models", "Estimation", "ChainModel")]
    [InlineData("Automatic", "Links", "Proposals")]
    [InlineData("Saving", "Selection", "ChainFormat")]
    public void A_use_of_an_earlier_layer_is_seen(string layer, string used, string user) =>
        Assert.Contains(user, Users(In(layer), In(used)));

    [Fact]
    public void The_reader_knows_no_model() =>
        Assert.Empty(Users(TypesOf(typeof(Data.SeriesFile).Assembly), In(Layers[Array.IndexOf(Layers, "Links")..])));

    private static Type[] TypesOf(Assembly assembly) =>
        Array.FindAll(
            assembly.GetTypes(),
            type => !type.IsNested && type.Namespace?.StartsWith("ArSelect", StringComparison.Ordinal) == true
        );

    private static Type[] In(params string[] layers) => Array.FindAll(Own, type => layers.Contains(FolderOf[NameOf(type)]));

    private static string NameOf(Type type) => type.Name.Split('`')[0];

    /// <summary>The names of those of some types that use any of some others, also in their nested types and lambdas.</summary>
    private static string[] Users(Type[] types, Type[] used) =>
        [
            .. Types
                .InAssembly(types[0].Assembly)
                .That()
                .HaveDependencyOnAny([.. used.Select(type => type.FullName)])
                .GetTypes()
                .Select(Outermost)
                .Intersect(types)
                .Select(NameOf),
        ];

    private static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    private static Dictionary<string, string> Declarations() =>
        Sources()
            .SelectMany(file => Declaration().Matches(file.Text).Select(type => (type.Groups[1].Value, file.Folder)))
            .ToDictionary();

    private static IEnumerable<(string Folder, string Text)> Sources([CallerFilePath] string here = "")
    {
        string project = Path.GetFullPath(Path.Combine(here, "../../../src/Numerics.CSharp"));
        foreach (string file in Directory.EnumerateFiles(project, "*.cs", SearchOption.AllDirectories))
        {
            string folder = Path.GetDirectoryName(Path.GetRelativePath(project, file))!.Split(Path.DirectorySeparatorChar)[0];
            if (folder is not ("obj" or "bin"))
                yield return (folder, File.ReadAllText(file));
        }
    }

    [GeneratedRegex(@"^(?:public|internal) [a-z ]*(?:class|struct|record|enum|interface) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}

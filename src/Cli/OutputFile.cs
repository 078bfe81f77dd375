using ArSelect.Data;

namespace ArSelect.Cli;

/// <summary>Writes a file whole or not at all: to a new name beside it first, and then by renaming.</summary>
internal static class OutputFile
{
    public static void RequireWritable(string[] paths, IEnumerable<string?> inputs)
    {
        var taken = new HashSet<string>(paths.Length == 0 ? [] : inputs.Where(File.Exists).Select(path => Target(path!)));
        foreach (string path in paths)
        {
            if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
                throw new UserError($"Cannot write '{path}': it is not a file's name. Give one, such as result.html.");
            if (!taken.Add(Target(path)))
                throw new UserError($"Writing '{path}' would replace an input or another output. Give another name.");
            if (!MayBeDevice(path))
                Guarded(path, draft => File.Create(draft).Dispose());
        }
    }

    public static void Write(string path, Action<Stream> write) => Guarded(path, draft =>
        {
            using (
                var device = MayBeDevice(path) ? new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite) : null
            )
            {
                if (device is not null && (!device.CanSeek || InDeviceFolder(path)))
                {
                    write(device);
                    return;
                }
            }

            using (var stream = File.Create(draft))
                write(stream);
            File.Move(draft, Target(path), overwrite: true);
        });

    /// <summary>Renaming would replace a device or a named pipe itself, so those are written directly. Both look like an empty file.</summary>
    private static bool MayBeDevice(string path) =>
        InDeviceFolder(path) || new FileInfo(Target(path)) is { Exists: true, Length: 0 };

    private static bool InDeviceFolder(string path) => Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd";

    private static string Target(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    private static void Guarded(string path, Action<string> work)
    {
        string draft = Path.Combine(Path.GetDirectoryName(Target(path))!, $".arselect-{Guid.NewGuid():N}.tmp");
        try
        {
            work(draft);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause =
                error is DirectoryNotFoundException
                    ? "its folder does not exist."
                    : error.Message.Replace(draft, path, StringComparison.Ordinal);
            throw new UserError($"Cannot write '{path}': {cause} Choose a folder that exists, has room and may be written to.");
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }
}

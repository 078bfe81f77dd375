namespace ArSelect.Cli;

/// <summary>Where a path leads once every symbolic link on it is followed.</summary>
/// <param name="Path">The file itself, which need not exist.</param>
/// <param name="Descriptor">If the path leads through one of this process's open files, as /dev/stdout does, its number.</param>
internal readonly record struct RealPath(string Path, int? Descriptor)
{
    // Linux gives up at the same count.
    private const int MostLinks = 40;

    public static StringComparer Comparer =>
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static RealPath Of(string path)
    {
        var left = new Stack<string>();
        string reached = Push(System.IO.Path.GetFullPath(path), left);
        int? descriptor = null;
        for (int links = 0; left.TryPop(out string? name);)
        {
            if (left.Count == 0 && HoldsDescriptors(reached) && int.TryParse(name, out int number))
                descriptor ??= number;
            string next = System.IO.Path.GetFullPath(name, reached);
            if (new FileInfo(next).LinkTarget is not string target)
                reached = next;
            else if (++links > MostLinks)
                throw new IOException("Its symbolic links form a loop.");
            else if (Push(target, left) is { Length: > 0 } root)
                reached = root;
        }

        return new(reached, descriptor);
    }

    private static bool HoldsDescriptors(string folder) => folder == "/dev/fd" || folder == $"/proc/{Environment.ProcessId}/fd";

    /// <summary>
    /// Puts a path's names before those left to follow, and returns its root, which is empty if it is relative.
    /// </summary>
    private static string Push(string path, Stack<string> left)
    {
        string root = System.IO.Path.GetPathRoot(path) ?? "";
        string[] names = path[root.Length..]
            .Split([System.IO.Path.DirectorySeparatorChar, '/'], StringSplitOptions.RemoveEmptyEntries);
        for (int i = names.Length - 1; i >= 0; i--)
            left.Push(names[i]);
        return root;
    }
}

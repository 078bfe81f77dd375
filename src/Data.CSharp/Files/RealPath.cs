namespace ArSelect.Data;

/// <summary>
/// Where a path leads once every symbolic link on it is followed. .NET strikes "link/.." from a path before the system sees
/// it, whereas Unix goes to the folder above the link's target. So no path from a user goes to .NET as it is.
/// </summary>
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
        string reached = Push(Rooted(path), left);
        int? descriptor = null;
        for (int links = 0; left.TryPop(out string? name);)
        {
            if (left.Count == 0 && HoldsDescriptors(reached) && int.TryParse(name, out int number))
                descriptor ??= number;
            if (name is "." or ".." && !Directory.Exists(reached))
                throw new DirectoryNotFoundException($"'{reached}' is not a folder.");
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

    /// <summary>
    /// A path under which .NET finds the file that the system would. Links after the last ".." are left to the system, since
    /// some, such as /dev/stdin, lead to a pipe that has no name.
    /// </summary>
    public static string ForOpening(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string[] names = path.Split('/');
        int count = Array.LastIndexOf(names, "..") + 1;
        if (count == 0)
            return path;
        string folder = Of(string.Join('/', names[..count])).Path;
        return System.IO.Path.Join(folder, string.Join('/', names[count..]));
    }

    /// <summary>Windows itself strikes ".." from a path before it follows any link.</summary>
    private static string Rooted(string path)
    {
        if (OperatingSystem.IsWindows())
            return System.IO.Path.GetFullPath(path);
        return System.IO.Path.IsPathRooted(path) ? path : System.IO.Path.Join(Environment.CurrentDirectory, path);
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

namespace Conic;

/// <summary>Tells which file a path leads to.</summary>
internal static class RealPath
{
    /// <summary>The absolute path with every symbolic link followed. The file need not exist.</summary>
    public static string Of(string path)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } folder)
            return path;

        var file = new FileInfo(Path.Combine(Of(folder), Path.GetFileName(path)));
        return file.LinkTarget is null ? file.FullName : Of(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}

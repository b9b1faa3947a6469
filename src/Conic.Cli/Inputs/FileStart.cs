namespace Conic.Cli;

/// <summary>Tells a file's kind by its first bytes.</summary>
internal static class FileStart
{
    /// <summary>False for a pipe, whose bytes are left for its reader.</summary>
    public static bool Is(string path, ReadOnlySpan<byte> magic)
    {
        if (new FileInfo(RealPath.Of(path)) is not { Exists: true, Length: > 0 })
            return false;

        using FileStream file = File.OpenRead(path);
        Span<byte> start = stackalloc byte[magic.Length];
        return file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length
            && start.SequenceEqual(magic);
    }
}

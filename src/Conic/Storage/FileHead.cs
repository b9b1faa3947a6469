namespace Conic;

/// <summary>Looks at the first bytes of whatever a path leads to, and leaves it undisturbed.</summary>
internal static class FileHead
{
    /// <summary>Up to so many bytes, or none of a pipe, a device or a file that is absent, locked or private.</summary>
    public static byte[] Read(string path, int count)
    {
        try
        {
            // Pipes and devices have no length.
            if (new FileInfo(RealPath.Of(path)) is not { Exists: true, Length: > 0 and var length })
                return [];

            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            byte[] head = new byte[Math.Min(count, length)];
            file.ReadExactly(head);
            return head;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}

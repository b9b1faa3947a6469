namespace Conic;

/// <summary>An unbuffered file to write and read back, which says its name when it may grow no further.</summary>
/// <remarks>.NET reports that as an argument out of range. A derived stream's writes all reach one method.</remarks>
internal sealed class WrittenFile(string path, FileMode mode, FileShare share, string shownName)
    : FileStream(path, mode, FileAccess.ReadWrite, share, bufferSize: 0)
{
    public override void Write(byte[] buffer, int offset, int count)
    {
        ValidateBufferArguments(buffer, offset, count);
        try
        {
            base.Write(buffer, offset, count);
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new IOException(
                $"{shownName}: the file is larger than the file system or the limit of 'ulimit -f' allows.", error);
        }
    }
}

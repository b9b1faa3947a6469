using System.IO.MemoryMappedFiles;

namespace Conic.Kernels;

/// <summary>
/// A whole file, mapped read-only. A span does not keep the mapping alive: hold this object while using one.
/// </summary>
internal sealed unsafe class MappedFile : IDisposable
{
    // An empty file cannot be mapped, and has no view.
    private readonly MemoryMappedViewAccessor? _view;
    private bool _disposed;

    private MappedFile(FileStream file)
    {
        Length = file.Length;
        if (Length == 0)
            return;

        using var mapping = MemoryMappedFile.CreateFromFile(
            file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: true);
        _view = mapping.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
    }

    /// <summary>The file's size in bytes.</summary>
    public long Length { get; }

    public static MappedFile Open(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
        return file.CanSeek
            ? new MappedFile(file)
            : throw new IOException($"{path}: not a regular file, so it cannot be mapped into memory.");
    }

    public ReadOnlySpan<byte> Slice(long byteOffset, int length) => Slice<byte>(byteOffset, length);

    /// <summary><paramref name="count"/> elements in the machine's byte order.</summary>
    public ReadOnlySpan<T> Slice<T>(long byteOffset, int count)
        where T : unmanaged => new(Pointer(byteOffset, (long)count * sizeof(T)), count);

    /// <summary>The address of a range of bytes, checked to lie in the file.</summary>
    public byte* Pointer(long byteOffset, long byteCount)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        Require.Range(byteOffset, byteCount, Length);
        return _view is null ? null : (byte*)_view.SafeMemoryMappedViewHandle.DangerousGetHandle() + byteOffset;
    }

    public void Dispose()
    {
        _disposed = true;
        _view?.Dispose();
    }
}

using System.Runtime.InteropServices;

namespace Conic.Native;

/// <summary>An opaque pointer from the caller, with its name in conic.h.</summary>
internal readonly struct Handle<T>(nint handle, string name)
    where T : class
{
    public T Target => TargetOrNull ?? throw Handle.Null(name);

    public T? TargetOrNull => handle == 0
        ? null
        : GCHandle.FromIntPtr(handle).Target as T ?? throw new ArgumentException($"{name} is another kind of handle.");
}

/// <summary>Hands objects to the caller, and takes them back.</summary>
internal static class Handle
{
    public static ArgumentException Null(string name) => new($"{name} is a null pointer.");

    public static nint Make(object target) => GCHandle.ToIntPtr(GCHandle.Alloc(target));

    public static void Destroy(nint handle)
    {
        var root = GCHandle.FromIntPtr(handle);
        object? target = root.Target;
        root.Free();
        (target as IDisposable)?.Dispose();
    }
}

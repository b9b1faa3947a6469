namespace Conic.Native;

/// <summary>One array of each type for each thread, which is kept so that later calls allocate nothing.</summary>
internal static class Scratch<T>
    where T : unmanaged
{
    [ThreadStatic]
    private static T[]? t_array;

    public static ArraySegment<T> Take(int count)
    {
        if (t_array is null || t_array.Length < count)
            t_array = GC.AllocateUninitializedArray<T>(count);
        return new ArraySegment<T>(t_array, 0, count);
    }
}

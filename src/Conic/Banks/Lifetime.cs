namespace Conic;

/// <summary>Puts off freeing native memory until the last call that reads it has returned.</summary>
/// <remarks>Without this, disposing of a bank on one thread while another evaluates it would crash.</remarks>
internal sealed class Lifetime(IDisposable resource, Type owner)
{
    private const int Ended = 1;
    private const int OneUse = 2;

    private int _state;

    public bool HasEnded => (Volatile.Read(ref _state) & Ended) != 0;

    /// <exception cref="ObjectDisposedException">The lifetime has ended.</exception>
    public Use Begin()
    {
        int state;
        do
        {
            state = Volatile.Read(ref _state);
            ObjectDisposedException.ThrowIf((state & Ended) != 0, owner);
        }
        while (Interlocked.CompareExchange(ref _state, state + OneUse, state) != state);
        return new Use(this);
    }

    public void End()
    {
        if (Interlocked.Or(ref _state, Ended) == 0)
            resource.Dispose();
    }

    private void Release()
    {
        if (Interlocked.Add(ref _state, -OneUse) == Ended)
            resource.Dispose();
    }

    /// <summary>Keeps the memory valid, and out of the finalizer's reach, until it is disposed.</summary>
    public readonly ref struct Use(Lifetime lifetime)
    {
        public void Dispose() => lifetime.Release();
    }
}

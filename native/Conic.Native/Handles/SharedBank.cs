namespace Conic.Native;

/// <summary>A conic_bank. Its evaluators and detectors own it too, so handles can be destroyed in any order.</summary>
internal sealed class SharedBank(ConicBank bank) : IDisposable
{
    private int _owners = 1;

    public ConicBank Bank => bank;

    public SharedBank Share()
    {
        Interlocked.Increment(ref _owners);
        return this;
    }

    public void Dispose()
    {
        if (Interlocked.Decrement(ref _owners) == 0)
            bank.Dispose();
    }
}

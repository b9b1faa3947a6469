namespace Conic.Native;

/// <summary>An int64_t from the caller, with its name in conic.h. It can be read only by giving its range.</summary>
internal readonly struct Integer(long value, string name)
{
    public long AtLeast(long least) => value >= least ? value : throw OutOfRange($"at least {least}");

    public int Within(int least, int most = int.MaxValue) =>
        value >= least && value <= most ? (int)value : throw OutOfRange($"from {least} to {most}");

    private ArgumentException OutOfRange(string range) => new($"{name} is {value}, but must be {range}.");
}

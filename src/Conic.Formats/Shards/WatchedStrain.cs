using System.IO.Hashing;
using System.Runtime.InteropServices;
using Conic.Search;

namespace Conic.Formats;

/// <summary>The hash of the samples from <paramref name="First"/> up to <paramref name="End"/>.</summary>
internal readonly record struct StrainReceipt(long First, long End, ulong Hash);

/// <summary>Hashes strain as a search reads through it, so that a checkpoint knows what it rests on.</summary>
internal sealed class WatchedStrain(StrainSource strain)
    : StrainSource(strain.Detector, strain.StartTime, strain.SampleRate, strain.Length)
{
    private readonly XxHash3 _hash = new();
    private long _first, _end;

    public static void Append(XxHash3 hash, StrainSource strain, long first, long end)
    {
        Span<double> buffer = stackalloc double[1 << 13];
        for (long next = first; next < end; next += buffer.Length)
        {
            Span<double> piece = buffer[..(int)Math.Min(buffer.Length, end - next)];
            strain.Read(next, piece);
            hash.Append(MemoryMarshal.AsBytes(piece));
        }
    }

    /// <summary>Whether the strain still holds the samples that a receipt was given for.</summary>
    public bool Honours(StrainReceipt receipt)
    {
        var hash = new XxHash3();
        Append(hash, strain, receipt.First, receipt.End);
        return hash.GetCurrentHashAsUInt64() == receipt.Hash;
    }

    /// <summary>The receipt for all that was read since the last one.</summary>
    public StrainReceipt TakeReceipt()
    {
        var receipt = new StrainReceipt(_first, _end, _hash.GetCurrentHashAsUInt64());
        _hash.Reset();
        _first = _end;
        return receipt;
    }

    protected override void ReadCore(long first, Span<double> samples)
    {
        if (_first == _end)
            _first = first;
        else if (first != _end)
            throw new InvalidOperationException("Watched strain must be read in order.");

        strain.Read(first, samples);
        _hash.Append(MemoryMarshal.AsBytes(samples));
        _end = first + samples.Length;
    }
}

using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Conic.Search;

/// <summary>Follows a stream of raw strain, and keeps the spans between its gaps that whitening leaves whole.</summary>
/// <remarks>
/// A gap is a sample that is not finite, a run of zeros, or what lies beyond either end. Times are seconds from the
/// start of the strain. The last span is open-ended until the next gap comes.
/// </remarks>
internal sealed class GapFinder
{
    /// <summary>Seconds. No detector's noise stays at zero for so long.</summary>
    private const double ShortestZeros = 1.0 / 16;

    private const int Padding = Whitener.Padding;

    private readonly int _rate;
    private readonly long _fewestZeros;
    private readonly List<(double Start, double End)> _spans = new(256);
    private long _zeros;

    public GapFinder(int sampleRate, bool keepZeros)
    {
        _rate = sampleRate;
        _fewestZeros = keepZeros ? long.MaxValue : FewestZeros(sampleRate);
        Restart(0);
    }

    /// <summary>The number of the next sample.</summary>
    public long Position { get; private set; }

    /// <summary>Whether a span has been seen for certain.</summary>
    public bool HasSpan => _spans.Count > 1 || _spans[0].Start < (double)(Position - _zeros) / _rate - Padding;

    /// <summary>Whether some strain is free of gaps.</summary>
    public static bool IsWhole(ReadOnlySpan<double> strain, int sampleRate)
    {
        if (!TensorPrimitives.IsFiniteAll(strain))
            return false;
        if (!TensorPrimitives.IsZeroAny(strain))
            return true;

        int zeros = 0, fewest = FewestZeros(sampleRate);
        for (int i = 0; i < strain.Length && zeros < fewest; i++)
            zeros = strain[i] == 0 ? zeros + 1 : 0;
        return zeros < fewest;
    }

    /// <summary>Forgets everything, and takes the strain to begin at sample <paramref name="first"/>.</summary>
    public void Restart(long first)
    {
        (Position, _zeros) = (first, 0);
        _spans.Clear();
        _spans.Add(((double)first / _rate + Padding, double.PositiveInfinity));
    }

    public void Scan(ReadOnlySpan<double> strain)
    {
        if (strain.IsEmpty)
            return;

        if (TensorPrimitives.IsFiniteAll(strain) && !TensorPrimitives.IsZeroAny(strain))
        {
            _zeros = 0;
        }
        else if (TensorPrimitives.IsNaNAll(strain))
        {
            _zeros = 0;
            AddGap(Position, Position + strain.Length);
        }
        else if (TensorPrimitives.IsZeroAll(strain))
        {
            AddZeros(strain.Length, Position + strain.Length);
        }
        else
        {
            ScanEach(strain);
        }

        Position += strain.Length;
    }

    public void End() => AddGap(Position, double.PositiveInfinity);

    /// <summary>The spans that hold any time from <paramref name="from"/> to <paramref name="to"/>, uncut.</summary>
    public ReadOnlySpan<(double Start, double End)> SpansWithin(double from, double to)
    {
        // Callers ask about the latest strain, so a walk from the end is short.
        int end = _spans.Count;
        while (end > 0 && _spans[end - 1].Start > to)
            end--;
        int first = end;
        while (first > 0 && _spans[first - 1].End > from)
            first--;
        return CollectionsMarshal.AsSpan(_spans)[first..end];
    }

    private static int FewestZeros(int sampleRate) => (int)Math.Ceiling(ShortestZeros * sampleRate);

    private void ScanEach(ReadOnlySpan<double> strain)
    {
        for (int i = 0; i < strain.Length; i++)
        {
            if (strain[i] == 0)
                AddZeros(1, Position + i + 1);
            else
                _zeros = 0;
            if (!double.IsFinite(strain[i]))
                AddGap(Position + i, Position + i + 1);
        }
    }

    private void AddZeros(int count, long end)
    {
        if ((_zeros += count) >= _fewestZeros)
            AddGap(end - _zeros, end);
    }

    /// <summary>Closes the open span, or drops it if the padding leaves nothing, and opens the next.</summary>
    private void AddGap(double firstSample, double endSample)
    {
        (double, double) next = (endSample / _rate + Padding, double.PositiveInfinity);
        double start = _spans[^1].Start, end = firstSample / _rate - Padding;
        _spans[^1] = start < end ? (start, end) : next;
        if (start < end)
            _spans.Add(next);
    }
}

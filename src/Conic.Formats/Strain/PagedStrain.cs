namespace Conic.Formats;

/// <summary>Strain that is decoded a page at a time.</summary>
internal abstract class PagedStrain(StrainLabel label, int pageLength) : StoredStrain(label)
{
    /// <summary>Samples in a page where the format has no say: 32 s at 16384 Hz.</summary>
    protected const int UsualPage = 1 << 19;

    /// <summary>The latest even page and the latest odd one, so that overlapping reads do not turn back.</summary>
    private readonly (long Number, double[]? Samples)[] _pages = [(-1, null), (-1, null)];

    public override void Rest() => Array.Fill(_pages, (-1, null));

    protected abstract void Load(long first, ArraySegment<double> samples);

    protected sealed override void ReadCore(long first, Span<double> samples)
    {
        while (!samples.IsEmpty)
        {
            int offset = (int)(first % pageLength), count = Math.Min(samples.Length, pageLength - offset);
            Page(first / pageLength).AsSpan(offset, count).CopyTo(samples);
            samples = samples[count..];
            first += count;
        }
    }

    private double[] Page(long number)
    {
        ref (long Number, double[]? Samples) page = ref _pages[number % 2];
        page.Samples ??= new double[Math.Min(pageLength, Length)];
        if (page.Number != number)
        {
            // A read that fails leaves no page behind.
            long first = number * pageLength;
            page.Number = -1;
            Load(first, new ArraySegment<double>(page.Samples, 0, (int)Math.Min(pageLength, Length - first)));
            page.Number = number;
        }

        return page.Samples;
    }
}

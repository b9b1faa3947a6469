namespace Conic.Formats;

/// <summary>Strain under a GWOSC quality mask, which has a word for each second. Flagged seconds read as NaN.</summary>
internal sealed class MaskedStrain(StoredStrain strain, double maskStart, int[] mask) : StoredStrain(strain.Label)
{
    /// <summary>The length of the longest mask: 194 days.</summary>
    public const int MostSeconds = 1 << 24;

    /// <summary>Bit 0: there is data. Bit 1: it passes category 1 of the searches for compact binaries.</summary>
    private const int Required = 0b11;

    private readonly long _offset = (long)Math.Round((maskStart - strain.StartTime) * strain.SampleRate);

    public override void Rest() => strain.Rest();

    protected override void ReadCore(long first, Span<double> samples)
    {
        strain.Read(first, samples);
        long from = first - _offset, to = from + samples.Length;
        for (long second = Math.Max(0, from / SampleRate); second < mask.Length && second * SampleRate < to; second++)
        {
            if ((mask[second] & Required) == Required)
                continue;

            long start = Math.Max(from, second * SampleRate), end = Math.Min(to, (second + 1) * SampleRate);
            samples[(int)(start - from)..(int)(end - from)].Fill(double.NaN);
        }
    }
}

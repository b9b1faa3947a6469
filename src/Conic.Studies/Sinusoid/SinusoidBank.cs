using System.Buffers;
using Conic.Kernels;

namespace Conic.Studies;

/// <summary>Templates sin 2πft at evenly spaced frequencies, in white noise: the paper's Sec. III A.</summary>
internal sealed class SinusoidBank : BankModel, IDisposable
{
    /// <summary>δf, in cycles per observation. Neighbours then overlap by sinc 2πδf = 0.97.</summary>
    public const double Spacing = 0.06783;

    /// <summary>High enough for an overlap to depend, within 0.005, on the difference of frequencies alone.</summary>
    public const double LowestFrequency = 20;

    private const int SamplesPerCycle = 4;

    private readonly ConicBank _templates;
    private readonly float[] _overlaps;

    public SinusoidBank(int templateCount)
        : base(templateCount)
    {
        int length = SamplesPerCycle * (int)Math.Ceiling(LowestFrequency + templateCount * Spacing);
        float[] samples = new float[templateCount * length];
        for (int template = 0; template < templateCount; template++)
        {
            double frequency = LowestFrequency + template * Spacing;
            for (int i = 0; i < length; i++)
                samples[template * length + i] = (float)double.SinPi(2 * frequency * (i + 0.5) / length);
        }

        _templates = ConicBank.Build(samples, length, Scheme.Partition(templateCount, 1));
        _overlaps = new float[templateCount * templateCount];
        for (int template = 0; template < templateCount; template++)
            _templates.Template(template).CopyTo(samples.AsSpan(template * length));
        _templates.Evaluate(samples, _overlaps);
    }

    /// <summary>One template's overlap with each of the N.</summary>
    public ReadOnlySpan<float> Overlaps(int template) => _overlaps.AsSpan(template * TemplateCount, TemplateCount);

    public override void DrawNoise(RandomStream random, Span<float> rows)
    {
        int samples = rows.Length / TemplateCount * _templates.Length;
        using IMemoryOwner<float> room = MemoryPool<float>.Shared.Rent(samples);
        Span<float> segments = room.Memory.Span[..samples];
        random.Gaussians(segments);
        _templates.Evaluate(segments, rows);
    }

    public override int AddSignal(RandomStream random, float snr, Span<float> row)
    {
        int signal = random.Below(TemplateCount);
        RowSum.Add(Overlaps(signal), snr, row);
        return signal;
    }

    public void Dispose() => _templates.Dispose();
}

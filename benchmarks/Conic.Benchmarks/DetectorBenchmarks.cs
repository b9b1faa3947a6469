using System.Diagnostics.CodeAnalysis;
using System.Numerics.Tensors;
using BenchmarkDotNet.Attributes;

namespace Conic.Benchmarks;

/// <summary>What detection and identification add to X_m, when one segment in eight holds a signal.</summary>
[SuppressMessage("Design", "CA1001", Justification = "BenchmarkDotNet calls the cleanup method.")]
public class DetectorBenchmarks
{
    private const int Groups = 1024, GroupSize = 4, Length = 4096, Segments = 48, SignalSpacing = 8;
    private const float Snr = 30;

    private readonly float[] _segments = Noise.Draw(Segments * Length, seed: 2);
    private readonly float[] _statistics = new float[Segments * Groups];
    private readonly Candidate[] _candidates = new Candidate[Segments];
    private ConicBank _bank = null!;
    private Detector _detector = null!;

    [GlobalSetup]
    public void Build()
    {
        float[] templates = Noise.Draw(Groups * GroupSize * Length, seed: 1);
        for (int s = 0; s < Segments; s += SignalSpacing)
        {
            Span<float> signal = templates.AsSpan(s * Length, Length), segment = _segments.AsSpan(s * Length, Length);
            TensorPrimitives.MultiplyAdd(signal, Snr / TensorPrimitives.Norm(signal), segment, segment);
        }

        _bank = ConicBank.Build(templates, Length, Scheme.Partition(Groups * GroupSize, GroupSize));
        _detector = new Detector(_bank, falseAlarmRate: 1e-4);
        if (_candidates.Take(Search()).Count(found => found.Template == found.Segment) != Segments / SignalSpacing)
            throw new InvalidOperationException("The detector missed a signal.");
    }

    [GlobalCleanup]
    public void Release()
    {
        _detector.Dispose();
        _bank.Dispose();
    }

    [Benchmark(Baseline = true)]
    public void Evaluate() => _bank.Evaluate(_segments, _statistics);

    [Benchmark]
    public int Search() => _detector.Search(_segments, _candidates);
}

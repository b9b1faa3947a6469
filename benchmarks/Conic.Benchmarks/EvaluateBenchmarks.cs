using System.Numerics.Tensors;
using BenchmarkDotNet.Attributes;

namespace Conic.Benchmarks;

/// <summary>X_m for a batch of segments, against a library inner product for each segment and template.</summary>
public class EvaluateBenchmarks
{
    private const int Groups = 1024;
    private const int Length = 16384;

    private ConicBank _bank = null!;
    private float[] _templates = [], _segments = [], _statistics = [];

    [Params(1, 12, 48)]
    public int Segments { get; set; }

    [GlobalSetup]
    public void Build()
    {
        // In groups of one, the conic templates are the unit templates themselves, so both sides do the same sums.
        _templates = Noise.Draw(Groups * Length, seed: 1);
        for (int m = 0; m < Groups; m++)
        {
            var template = _templates.AsSpan(m * Length, Length);
            TensorPrimitives.Divide(template, TensorPrimitives.Norm(template), template);
        }

        _bank = ConicBank.Build(_templates, Length, Scheme.Partition(Groups, groupSize: 1));
        _segments = Noise.Draw(Segments * Length, seed: 2);
        _statistics = new float[Segments * Groups];

        DotInALoop();
        float[] expected = [.. _statistics];
        Array.Clear(_statistics);
        Evaluate();
        if (!expected.Zip(_statistics).All(pair => Math.Abs(pair.First - pair.Second) < 1e-4))
            throw new InvalidOperationException("Evaluate disagrees with its peer.");
    }

    [GlobalCleanup]
    public void Release() => _bank.Dispose();

    /// <summary>As a pipeline would call it: each segment in turn, against every template.</summary>
    [Benchmark(Baseline = true)]
    public void DotInALoop()
    {
        for (int s = 0; s < Segments; s++)
        {
            for (int m = 0; m < Groups; m++)
                Dot(s, m);
        }
    }

    /// <summary>The kinder order, which reads each template from memory once.</summary>
    [Benchmark]
    public void DotTemplateByTemplate()
    {
        for (int m = 0; m < Groups; m++)
        {
            for (int s = 0; s < Segments; s++)
                Dot(s, m);
        }
    }

    [Benchmark]
    public void Evaluate() => _bank.Evaluate(_segments, _statistics);

    private void Dot(int s, int m) => _statistics[s * Groups + m] =
        TensorPrimitives.Dot(_segments.AsSpan(s * Length, Length), _templates.AsSpan(m * Length, Length));
}

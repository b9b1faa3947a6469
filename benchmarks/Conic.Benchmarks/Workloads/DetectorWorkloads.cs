using System.Numerics.Tensors;
using Conic.Interop;
using Conic.Kernels;

namespace Conic.Benchmarks;

/// <summary>What ranking and identification add to X_m, when one segment in eight holds a signal.</summary>
internal static class DetectorWorkloads
{
    public const string Evaluate = "Evaluator.Evaluate", FindLoudest = "Evaluator.FindLoudest";
    public const string Search = "Detector.Search";

    private const int Groups = 1024, GroupSize = 4, Length = 4096, Segments = 48, SignalSpacing = 8;
    private const float Snr = 30;

    private static readonly Lazy<(ConicBank Bank, AlignedBuffer<float> Segments)> Injected = new(Inject);

    private static ConicBank Bank => Injected.Value.Bank;

    private static ReadOnlySpan<float> Data => Injected.Value.Segments.Span;

    /// <summary>The back ends that are installed, each on one thread and on two.</summary>
    private static IEnumerable<EvaluatorOptions> Choices =>
        from blas in new[] { BlasBackend.Managed, BlasBackend.Mkl }
        where blas != BlasBackend.Mkl || MklLibrary.Found.Library is not null
        from threads in Enumerable.Range(1, 2)
        select new EvaluatorOptions { Blas = blas, Threads = threads };

    public static string Work(EvaluatorOptions options) => $"Detection {options.Blas} x{options.Threads}";

    public static IEnumerable<Workload> All() => Choices.SelectMany(options => new Workload[]
    {
        new(Work(options), Evaluate, trial => EvaluateAll(trial, options)),
        new(Work(options), FindLoudest, trial => Rank(trial, options)),
        new(Work(options), Search, trial => Identify(trial, options)),
    });

    private static void EvaluateAll(Trial trial, EvaluatorOptions options)
    {
        var evaluator = trial.Own(new Evaluator(Bank, options));
        var statistics = new float[Segments * Groups];
        trial.Time(() => evaluator.Evaluate(Data, statistics));
        RequireSignals(s => TensorPrimitives.IndexOfMax(statistics.AsSpan(s * Groups, Groups)) == s / GroupSize);
    }

    private static void Rank(Trial trial, EvaluatorOptions options)
    {
        var evaluator = trial.Own(new Evaluator(Bank, options));
        var loudest = new LoudGroup[Segments];
        trial.Time(() => evaluator.FindLoudest(Data, loudest));
        RequireSignals(s => loudest[s].Group == s / GroupSize);
    }

    private static void Identify(Trial trial, EvaluatorOptions options)
    {
        var choice = new DetectorOptions { Blas = options.Blas, Threads = options.Threads };
        var detector = trial.Own(new Detector(Bank, falseAlarmRate: 1e-4, choice));
        var candidates = new Candidate[Segments];
        int count = 0;
        trial.Time(() => count = detector.Search(Data, candidates));
        RequireSignals(s => candidates.Take(count).Any(found => found.Segment == s && found.TemplateId == s));
    }

    private static void RequireSignals(Func<int, bool> isFoundIn)
    {
        if (!Enumerable.Range(0, Segments).Where(s => s % SignalSpacing == 0).All(isFoundIn))
            throw new InvalidOperationException("A signal was missed.");
    }

    private static (ConicBank, AlignedBuffer<float>) Inject()
    {
        using var templates = Noise.Draw(Groups * GroupSize * Length, seed: 1);
        var segments = Noise.Draw(Segments * Length, seed: 2);
        for (int s = 0; s < Segments; s += SignalSpacing)
        {
            Span<float> signal = templates.Slice(s * Length, Length), segment = segments.Slice(s * Length, Length);
            TensorPrimitives.MultiplyAdd(signal, Snr / TensorPrimitives.Norm(signal), segment, segment);
        }

        return (ConicBank.Build(templates.Span, Length, Scheme.Partition(Groups * GroupSize, GroupSize)), segments);
    }
}
